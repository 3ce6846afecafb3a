#include "server/programs/ranges.h"

#include "base/map.h"
#include "tree/cursor.h"

/* Each range of a selection holds the next, and readers of JSON limit how deep that may go. */
enum { DEEPEST_SELECTION = 100 };

static int flags_of_seen(const mti_reading *reading, size_t index) {
    return reading->programs->language->tokens[mti_seen_at(reading, index)->kind].flags;
}

/* The tokens of a node, from `first` to before `end`. Layout's lie past comments and line ends. */
typedef struct {
    const mti_node *node;
    size_t first, end;
} node_extent;

/* Those of the nodes that hold any token, each before those inside it. */
static mti_vector list_extents(const mti_reading *reading) {
    mti_vector extents = {0};
    if (!reading->tree || !reading->tree->start) {
        return extents;
    }
    mti_cursor cursor = mti_cursor_at(reading->tree->start);
    for (mti_event event; (event = mti_cursor_step(&cursor)) != MTI_DONE;) {
        const mti_node *node = mti_cursor_level(&cursor)->node;
        if (event != MTI_ENTER || node == reading->tree->start || mt_is_token(node)) {
            continue;
        }
        node_extent extent = {node, mti_tokens_before(reading, node->mti_start),
                              mti_tokens_before(reading, mti_end_of(node))};
        while (extent.end > extent.first &&
               (flags_of_seen(reading, extent.end - 1) & MTI_IS_IGNORED)) {
            extent.end--;
        }
        node_extent *added = extent.end > extent.first
                                 ? mti_push(reading->document->heap, &extents, sizeof extent)
                                 : NULL;
        if (added) {
            *added = extent;
        }
    }
    mti_cursor_free(&cursor);
    return extents;
}

static uint32_t first_line_of(const mti_reading *reading, size_t token) {
    return mti_spot_at(reading->document, mti_seen_at(reading, token)->start).line;
}

static uint32_t last_line_of(const mti_reading *reading, size_t token) {
    return mti_spot_at(reading->document, mti_seen_at(reading, token)->end - 1).line;
}

static bool starts_its_line(const mti_reading *reading, size_t token) {
    return token == 0 || last_line_of(reading, token - 1) < first_line_of(reading, token);
}

/* `taken` has the lines where a fold starts already. */
static void add_fold(mti_heap *heap, json_t *folds, mti_map *taken, uint32_t first, uint32_t last,
                     const char *kind) {
    if (last > first && !mti_map_find(taken, first + 1) && mti_map_add(heap, taken, first + 1)) {
        mti_json_add(
            heap, folds,
            json_pack("{si si ss*}", "startLine", (int)first, "endLine", (int)last, "kind", kind));
    }
}

/* The first line of a mere row of statements is no head under which the others could fold. */
static bool is_bare_list(const mti_reading *reading, const node_extent *extent) {
    for (size_t i = 0; i < mt_field_count(extent->node); i++) {
        mt_field field = mt_field_at(extent->node, i);
        if (field.is_list && field.count > 1 && i + 1 == mt_field_count(extent->node) &&
            mti_tokens_before(reading, ((const mti_node *)field.items[0])->mti_start) ==
                extent->first) {
            return true;
        }
    }
    return false;
}

/* A last line that starts with a closing bracket stays in view. */
static uint32_t last_folded_line(const mti_reading *reading, const node_extent *extent) {
    enum { MOST_CLOSERS = 8 };
    uint32_t line = last_line_of(reading, extent->end - 1);
    size_t token = extent->end - 1;
    while (token > extent->first && extent->end - token < MOST_CLOSERS &&
           !starts_its_line(reading, token)) {
        token--;
    }
    bool closes =
        (flags_of_seen(reading, token) & MTI_CLOSES_BRACKET) && starts_its_line(reading, token);
    return closes && line > 0 ? line - 1 : line;
}

static void fold_comments(const mti_reading *reading, json_t *folds, mti_map *taken) {
    for (size_t first = 0, last = 0; first < reading->tokens.count; first = ++last) {
        if ((flags_of_seen(reading, first) & MTI_IS_IGNORED) && starts_its_line(reading, first)) {
            while (last + 1 < reading->tokens.count &&
                   (flags_of_seen(reading, last + 1) & MTI_IS_IGNORED) &&
                   first_line_of(reading, last + 1) <= last_line_of(reading, last) + 1) {
                last++;
            }
            add_fold(reading->document->heap, folds, taken, first_line_of(reading, first),
                     last_line_of(reading, last), "comment");
        }
    }
}

json_t *mti_find_folds(mti_request *request) {
    mti_heap *heap = &request->client->heap;
    mti_reading reading = {mti_programs_of(request), .lists_tokens = true};
    mti_read_program(&reading, request->document);
    mti_vector extents = list_extents(&reading);
    json_t *folds = json_array();
    mti_map taken = {0};
    for (size_t i = 0; i < extents.count; i++) {
        const node_extent *extent = (const node_extent *)extents.items + i;
        uint32_t first = first_line_of(&reading, extent->first);
        if (last_line_of(&reading, extent->end - 1) > first && !is_bare_list(&reading, extent)) {
            add_fold(heap, folds, &taken, first, last_folded_line(&reading, extent), NULL);
        }
    }
    fold_comments(&reading, folds, &taken);
    mti_map_free(heap, &taken);
    mti_vector_free(heap, &extents, sizeof(node_extent));
    mti_reading_finish(&reading);
    return folds;
}

/* The tokens from `first` to before `end`, as a step outward from `inner`. */
static json_t *widen_selection(const mti_reading *reading, json_t *inner, node_extent extent) {
    json_t *outer =
        json_pack("{so}", "range",
                  mti_json_range(reading->document, mti_seen_at(reading, extent.first)->start,
                                 mti_seen_at(reading, extent.end - 1)->end));
    return json_object_set_new(inner, "parent", outer) == 0 ? outer : NULL;
}

static json_t *selection_at(const mti_reading *reading, const mti_vector *extents,
                            uint32_t offset) {
    size_t before = mti_tokens_before(reading, offset + 1);
    const mti_seen_token *token = before > 0 ? mti_seen_at(reading, before - 1) : NULL;
    bool is_on_token = token && offset <= token->end;
    json_t *innermost =
        json_pack("{so}", "range",
                  mti_json_range(reading->document, is_on_token ? token->start : offset,
                                 is_on_token ? token->end : offset));
    /* Between two tokens, a node must hold both. */
    node_extent held = {NULL, token ? before - 1 : 0, is_on_token ? before : before + 1};
    size_t size = is_on_token ? 1 : 0;
    json_t *outermost = token ? innermost : NULL;
    for (size_t i = extents->count, depth = 0; i-- > 0 && outermost && depth < DEEPEST_SELECTION;) {
        node_extent extent = ((const node_extent *)extents->items)[i];
        if (extent.first <= held.first && extent.end >= held.end &&
            extent.end - extent.first > size) {
            outermost = widen_selection(reading, outermost, extent);
            held = extent;
            size = extent.end - extent.first;
            depth++;
        }
    }
    return innermost;
}

json_t *mti_find_selections(mti_request *request) {
    const json_t *positions = json_object_get(request->params, "positions");
    mti_reading reading = {mti_programs_of(request), .lists_tokens = true,
                           .document = request->document};
    mti_read_program(&reading, request->document);
    mti_vector extents = list_extents(&reading);
    json_t *selections = json_array();
    bool is_valid = json_is_array(positions);
    for (size_t i = 0; is_valid && i < json_array_size(positions); i++) {
        uint32_t offset = 0;
        is_valid = mti_offset_at(request->document, json_array_get(positions, i), &offset);
        mti_json_add(&request->client->heap, selections, selection_at(&reading, &extents, offset));
    }
    if (!is_valid) {
        mti_refuse(request, MTI_INVALID_PARAMS, "there are no valid positions", "");
    }
    mti_vector_free(&request->client->heap, &extents, sizeof(node_extent));
    mti_reading_finish(&reading);
    return selections;
}
