#include "tree/errors.h"

#include <stdarg.h>

#include "text/message.h"
#include "tree/activity.h"

static const mt_error no_tree = {.kind = MT_ERROR_MEMORY, .file = "", .message = "out of memory"};

/* Its message has room for `length` bytes, and is empty. */
static mt_error *new_error(mt_tree *tree, mt_error_kind kind, uint32_t start, uint32_t end,
                           size_t length) {
    mti_error_record *record = mti_data(&tree->arena, sizeof *record + length + 1);
    if (!record) {
        return NULL;
    }
    *record = (mti_error_record){.error = {.kind = kind,
                                           .file = tree->source.name,
                                           .range = mti_range_of(&tree->source, start, end),
                                           .message = memset(record + 1, 0, length + 1)},
                                 .source = &tree->source,
                                 .order = start};
    return &record->error;
}

static mt_error *error_saying(mt_tree *tree, mt_error_kind kind, uint32_t start, uint32_t end,
                              const char *message) {
    mt_error *error = new_error(tree, kind, start, end, strlen(message));
    if (error) {
        memcpy((char *)error->message, message, strlen(message));
    }
    return error;
}

mt_error *mti_add_error(mt_tree *tree, mt_error_kind kind, uint32_t start, uint32_t end,
                        const char *message) {
    mt_error *error = error_saying(tree, kind, start, end, message);
    tree->latest = NULL;
    return error && mti_push_pointer(tree->heap, &tree->errors, error) ? error : NULL;
}

static void chain_note(mt_error *error, const mt_error *note) {
    while (error->note) {
        error = (mt_error *)error->note;
    }
    error->note = note;
}

void mti_add_note(mt_tree *tree, mt_error *error, uint32_t start, uint32_t end, const char *text) {
    if (error) {
        chain_note(error, error_saying(tree, error->kind, start, end, text));
    }
}

/* The tree that a message at this node goes to, or NULL. */
static mt_tree *tree_to_tell(const void *node) {
    const mti_activity *activity = mti_current_activity();
    return node ? mti_tree_of(node) : activity ? activity->tree : NULL;
}

MTI_PRINTF(3, 0)
static mt_error *format_at(mt_tree *tree, const mti_node *node, const char *format,
                           va_list values) {
    va_list again;
    va_copy(again, values);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    size_t size = length > 0 ? (size_t)length : 0;
    node = node ? node : mti_current_activity()->node;
    /* A node that a pass made has no place, so it borrows the nearest one around it. */
    while (node && node->mti_start == MTI_NO_OFFSET) {
        node = mt_parent(node);
    }
    mt_error *error = new_error(tree, MT_ERROR_REPORTED, node ? node->mti_start : MTI_NO_OFFSET,
                                node ? mti_end_of(node) : 0, size);
    if (error) {
        vsnprintf((char *)error->message, size + 1, format, values);
    }
    return error;
}

void mti_list_error(mt_tree *tree, mti_vector *list, mt_error *error) {
    if (error) {
        mti_record_of(error)->errors_before = tree->errors.count;
        mti_push_pointer(tree->heap, list, error);
    }
}

void mt_report(const void *node, const char *format, ...) {
    mt_tree *tree = tree_to_tell(node);
    va_list values;
    va_start(values, format);
    if (tree) {
        tree->latest = format_at(tree, node, format, values);
        mti_list_error(tree, &tree->errors, tree->latest);
    }
    va_end(values);
}

void mt_warn(const void *node, const char *format, ...) {
    mt_tree *tree = tree_to_tell(node);
    va_list values;
    va_start(values, format);
    if (tree) {
        tree->latest = format_at(tree, node, format, values);
        mti_list_error(tree, &tree->warnings, tree->latest);
    }
    va_end(values);
}

void mt_note(const void *node, const char *format, ...) {
    mt_tree *tree = tree_to_tell(node);
    va_list values;
    va_start(values, format);
    if (tree && (tree->latest || tree->errors.count > 0)) {
        chain_note(tree->latest ? tree->latest
                                : mti_pointer_at(&tree->errors, tree->errors.count - 1),
                   format_at(tree, node, format, values));
    }
    va_end(values);
}

void mti_go_too_deep(mt_tree *tree, const void *node) {
    if (mti_once_begin(&tree->has_gone_too_deep)) {
        tree->too_deep = (mt_error){.kind = MT_ERROR_LIMIT,
                                    .file = tree->source.name,
                                    .range = mt_span(node),
                                    .message = "this is nested too deeply"};
        mti_once_finish(&tree->has_gone_too_deep);
    }
}

/* Those at one place stay in their order. */
MTI_OUT_OF_LINE void merge_sort(mti_heap *heap, mti_vector *list) {
    size_t count = list->count;
    if (count < 2 || !mti_reserve(heap, list, count, sizeof(void *))) {
        return;
    }
    mti_error_record **records = list->items;
    mti_error_record **spare = records + count;
    for (size_t width = 1; width < count; width *= 2) {
        memcpy(spare, records, count * sizeof(void *));
        for (size_t at = 0; at + width < count;) {
            size_t middle = at + width;
            size_t end = middle + width < count ? middle + width : count;
            for (size_t a = at, b = middle; at < end; at++) {
                bool is_first = a < middle && (b == end || spare[a]->order <= spare[b]->order);
                records[at] = spare[is_first ? a++ : b++];
            }
        }
    }
}

void mt_sort_errors(mt_tree *tree) {
    if (!tree) {
        return;
    }
    merge_sort(tree->heap, &tree->errors);
    merge_sort(tree->heap, &tree->warnings);
    mti_error_record *const *errors = tree->errors.items;
    for (size_t i = 0, before = 0; i < tree->warnings.count; i++) {
        mti_error_record *warning = mti_pointer_at(&tree->warnings, i);
        while (before < tree->errors.count && errors[before]->order <= warning->order) {
            before++;
        }
        warning->errors_before = before;
    }
}

void mti_sort_errors(mt_tree *tree) {
    mti_vector *errors = &tree->errors;
    size_t kept = 0;
    for (size_t i = 0; i < errors->count; i++) {
        mti_error_record *record = mti_pointer_at(errors, i);
        ((mti_error_record **)errors->items)[kept] = record;
        kept += !record->is_withdrawn;
    }
    errors->count = kept;
    mt_sort_errors(tree);
}

size_t mt_error_count(const mt_tree *tree) {
    return tree ? tree->errors.count + mti_once_is_finished(&tree->has_gone_too_deep) +
                      mti_is_out_of_memory(tree)
                : 1;
}

bool mt_ok(const mt_tree *tree) {
    return mt_error_count(tree) == 0;
}

bool mt_is_incomplete(const mt_tree *tree) {
    size_t count = 0;
    while (tree && count < tree->errors.count &&
           mti_record_of(mti_pointer_at(&tree->errors, count))->is_at_end) {
        count++;
    }
    return count > 0 && count == mt_error_count(tree);
}

const mt_error *mt_error_at(const mt_tree *tree, size_t index) {
    if (index >= mt_error_count(tree)) {
        return NULL;
    }
    if (!tree) {
        return &no_tree;
    }
    if (index < tree->errors.count) {
        return mti_pointer_at(&tree->errors, index);
    }
    return index == tree->errors.count && mti_once_is_finished(&tree->has_gone_too_deep)
               ? &tree->too_deep
               : &tree->no_memory;
}

static void print_with_notes(const mt_tree *tree, FILE *stream, bool color, const mt_error *error,
                             mti_severity severity) {
    bool is_record = error != &tree->too_deep && error != &tree->no_memory;
    for (; error; error = error->note, severity = MTI_NOTE) {
        mt_range range = mti_shown_range(error);
        uint32_t start = range.line > 0 ? (uint32_t)range.start : MTI_NO_OFFSET;
        mti_print_message(stream, color,
                          is_record ? mti_record_of((mt_error *)error)->source : &tree->source,
                          (mti_message){severity, start, (uint32_t)range.end, error->message});
    }
}

void mti_print_errors(const mt_tree *tree, FILE *stream, bool color) {
    if (!tree) {
        fprintf(stream, "error: %s\n", no_tree.message);
        return;
    }
    size_t count = mt_error_count(tree);
    for (size_t errors = 0, warnings = 0; errors < count || warnings < tree->warnings.count;) {
        const mti_error_record *warning =
            warnings < tree->warnings.count ? mti_pointer_at(&tree->warnings, warnings) : NULL;
        bool is_due = warning && (warning->errors_before <= errors || errors == count);
        print_with_notes(tree, stream, color, is_due ? &warning->error : mt_error_at(tree, errors),
                         is_due ? MTI_WARNING : MTI_ERROR);
        warnings += is_due;
        errors += !is_due;
    }
}

void mt_print_errors(const mt_tree *tree, FILE *stream) {
    mti_print_errors(tree, stream, false);
}
