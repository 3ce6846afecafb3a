/* The errors of a tree. */
#include <stdarg.h>

#include "message.h"
#include "tree.h"

static const mt_error no_tree = {.kind = MT_ERROR_MEMORY, .file = "", .message = "out of memory"};

static mt_error *new_error(mt_tree *tree, mt_error_kind kind, uint32_t start, uint32_t end,
                           size_t length) {
    mt_error *error = mti_data(tree, sizeof *error + length + 1);
    if (error) {
        *error = (mt_error){.kind = kind,
                            .file = tree->source.name,
                            .range = mti_range_of(&tree->source, start, end),
                            .message = (char *)(error + 1)};
    }
    return error;
}

mt_error *mti_add_error(mt_tree *tree, mt_error_kind kind, uint32_t start, uint32_t end,
                        const char *message) {
    mt_error *error = new_error(tree, kind, start, end, strlen(message));
    if (!error || !mti_push_pointer(tree, &tree->errors, error)) {
        return NULL;
    }
    memcpy(error + 1, message, strlen(message) + 1);
    return error;
}

static void chain_note(mt_error *error, const mt_error *note) {
    while (error->note) {
        error = (mt_error *)error->note;
    }
    error->note = note;
}

void mti_add_note(mt_tree *tree, mt_error *error, uint32_t start, uint32_t end, const char *text) {
    mt_error *note = error ? new_error(tree, error->kind, start, end, strlen(text)) : NULL;
    if (note) {
        memcpy(note + 1, text, strlen(text) + 1);
        chain_note(error, note);
    }
}

MTI_PRINTF(2, 0)
static mt_error *format_at(const mti_node *node, const char *format, va_list values) {
    va_list again;
    va_copy(again, values);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    size_t size = length > 0 ? (size_t)length : 0;
    /* A node that a pass made has no place, so it borrows the nearest one around it. */
    while (node->mti_start == MTI_NO_OFFSET && mt_parent(node)) {
        node = mt_parent(node);
    }
    mt_error *error =
        new_error(mt_tree_of(node), MT_ERROR_REPORTED, node->mti_start, node->mti_end, size);
    if (error) {
        *(char *)(error + 1) = '\0';
        vsnprintf((char *)(error + 1), size + 1, format, values);
    }
    return error;
}

void mt_report(const void *node, const char *format, ...) {
    va_list values;
    va_start(values, format);
    mt_error *error = node ? format_at(node, format, values) : NULL;
    va_end(values);
    if (error) {
        mti_push_pointer(mt_tree_of(node), &mt_tree_of(node)->errors, error);
    }
}

void mt_note(const void *node, const char *format, ...) {
    const mt_tree *tree = mt_tree_of(node);
    va_list values;
    va_start(values, format);
    mt_error *note = tree && tree->errors.count > 0 ? format_at(node, format, values) : NULL;
    va_end(values);
    if (note) {
        chain_note(((mt_error **)tree->errors.items)[tree->errors.count - 1], note);
    }
}

static void fail_once(const mt_tree *tree, const mti_failure *which, mt_error error) {
    mti_failure *failure = (mti_failure *)which;
    if (mti_once_begin(&failure->state)) {
        failure->error = error;
        failure->error.file = tree->source.name;
        mti_once_finish(&failure->state);
    }
}

void mti_run_out_of_memory(const mt_tree *tree) {
    fail_once(tree, &tree->no_memory, no_tree);
}

void mti_go_too_deep(const mt_tree *tree, const void *node) {
    fail_once(tree, &tree->too_deep,
              (mt_error){.kind = MT_ERROR_LIMIT,
                         .range = mt_span(node),
                         .message = "this nests too deeply for a walk with case hooks, which is "
                                    "limited by max_depth and by the stack"});
}

size_t mt_error_count(const mt_tree *tree) {
    return tree ? tree->errors.count + mti_once_is_finished(&tree->too_deep.state) +
                      mti_is_out_of_memory(tree)
                : 1;
}

bool mt_ok(const mt_tree *tree) {
    return mt_error_count(tree) == 0;
}

const mt_error *mt_error_at(const mt_tree *tree, size_t index) {
    if (index >= mt_error_count(tree)) {
        return NULL;
    }
    if (!tree) {
        return &no_tree;
    }
    if (index < tree->errors.count) {
        return ((mt_error **)tree->errors.items)[index];
    }
    return index == tree->errors.count && mti_once_is_finished(&tree->too_deep.state)
               ? &tree->too_deep.error
               : &tree->no_memory.error;
}

void mti_print_errors(const mt_tree *tree, FILE *stream, bool color) {
    if (!tree) {
        fprintf(stream, "error: %s\n", no_tree.message);
    }
    for (size_t i = 0; tree && i < mt_error_count(tree); i++) {
        mti_severity severity = MTI_ERROR;
        for (const mt_error *error = mt_error_at(tree, i); error; error = error->note) {
            uint32_t start = error->range.line > 0 ? (uint32_t)error->range.start : MTI_NO_OFFSET;
            mti_print_message(
                stream, color, &tree->source,
                (mti_message){severity, start, (uint32_t)error->range.end, error->message});
            severity = MTI_NOTE;
        }
    }
}

void mt_print_errors(const mt_tree *tree, FILE *stream) {
    mti_print_errors(tree, stream, false);
}
