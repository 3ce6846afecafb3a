#include "tree/copying.h"

#include "tree/cursor.h"
#include "tree/parents.h"
#include "tree/tables.h"
#include "tree/tokens.h"

/* A copy with no children yet. Positions mean nothing in another tree. */
static mti_node *copy_one(mt_tree *tree, const mti_node *node) {
    mti_node *copy = mt_is_token(node)
                         ? mti_new_token(tree, node->mti_kind, mt_text(node), mt_length(node))
                         : mti_new_alternative(tree, node->mti_kind);
    if (!copy || !mti_copy_values(node, copy)) {
        return NULL;
    }
    if (tree == mti_tree_of(node)) {
        mti_set_span(copy, node->mti_start, mti_end_of(node));
    }
    copy->mti_extent |= node->mti_extent & MTI_WAS_INSERTED;
    return copy;
}

static bool copy_event(mt_tree *tree, const mti_cursor *cursor, void **root) {
    mti_level *level = mti_cursor_level(cursor);
    if (cursor->event == MTI_ENTER_FIELD && (level->field->flags & MTI_IS_LIST)) {
        size_t count = mti_children(level->node, level->field).count;
        mti_list list = {count, count > 0 ? mti_list_items(&tree->arena, count) : NULL};
        mti_put_list(mti_slots(level->own.pointer) + level->field->word, list);
        return count == 0 || list.items;
    }
    if (cursor->event != MTI_ENTER) {
        return true;
    }
    void *copy = level->own.pointer = copy_one(tree, level->node);
    if (copy && cursor->levels.count == 1) {
        *root = copy;
    } else if (copy) {
        const mti_level *above = &level[-1];
        mti_put(mti_children(above->own.pointer, above->field).items + (above->next - 2), copy);
        mti_set_parent(copy, above->own.pointer);
    }
    return copy != NULL;
}

void *mti_copy_into(mt_tree *tree, const void *node) {
    if (!node || mt_is_token(node)) {
        return node ? copy_one(tree, node) : NULL;
    }
    mti_cursor cursor = mti_cursor_at(node);
    void *root = NULL;
    bool is_whole = true;
    mti_link_parents(tree);
    while (is_whole && mti_cursor_step(&cursor) != MTI_DONE) {
        is_whole = copy_event(tree, &cursor, &root);
    }
    mti_cursor_free(&cursor);
    if (cursor.has_failed) {
        mti_fail(tree->heap);
    }
    return is_whole && !cursor.has_failed ? root : NULL;
}

void *mt_clone(const void *node) {
    return mti_copy_into(mt_tree_of(node), node);
}
