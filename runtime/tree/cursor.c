#include "tree/cursor.h"

mti_cursor mti_cursor_at(const void *node) {
    return (mti_cursor){.tree = mt_tree_of(node), .root = node};
}

static mti_event enter_node(mti_cursor *cursor, const void *node) {
    mti_level *level = mti_push(cursor->tree->heap, &cursor->levels, sizeof *level);
    if (!level) {
        cursor->has_failed = true;
        return MTI_DONE;
    }
    const mti_class *shape = mti_class_of(cursor->tree->language, node);
    const mti_field *fields = cursor->tree->language->fields + shape->first_field;
    *level = (mti_level){node, fields, fields + shape->field_count, 0, {0}};
    return MTI_ENTER;
}

static mti_event next_event(mti_cursor *cursor) {
    if (cursor->root) {
        const void *root = cursor->root;
        cursor->root = NULL;
        return enter_node(cursor, root);
    }
    cursor->levels.count -= cursor->event == MTI_LEAVE;
    if (cursor->levels.count == 0 || cursor->has_failed) {
        return MTI_DONE;
    }
    mti_level *level = mti_cursor_level(cursor);
    if (cursor->event == MTI_LEAVE_FIELD) {
        level->field++;
        level->next = 0;
    }
    if (level->field == level->fields_end) {
        return MTI_LEAVE;
    }
    mti_list children = mti_children(level->node, level->field);
    size_t next = level->next++;
    return next == 0               ? MTI_ENTER_FIELD
           : next > children.count ? MTI_LEAVE_FIELD
                                   : enter_node(cursor, mti_in(&children.items[next - 1]));
}

mti_event mti_cursor_step(mti_cursor *cursor) {
    cursor->event = next_event(cursor);
    return cursor->event;
}

void mti_cursor_free(mti_cursor *cursor) {
    if (cursor->tree) {
        mti_vector_free(cursor->tree->heap, &cursor->levels, sizeof(mti_level));
    }
}
