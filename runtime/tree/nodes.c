/* What can be asked of any node. */
#include "tree/tree.h"

_Static_assert(sizeof(mti_list) == 2 * sizeof(mti_slot), "a list must take two slots");

mt_tree *mt_tree_of(const void *node) {
    return node ? mti_tree_of(node) : NULL;
}

int mt_kind(const void *node) {
    return node ? ((const mti_node *)node)->mti_kind : -1;
}

const char *mt_name(const void *node) {
    return node ? mt_kind_name(mti_tree_of(node), mt_kind(node)) : "";
}

static mti_position position_of(const mti_node *node) {
    return node ? mti_position_at(&mti_tree_of(node)->source, node->mti_start)
                : (mti_position){0, 0};
}

int mt_line(const void *node) {
    return position_of(node).line;
}

int mt_column(const void *node) {
    return position_of(node).column;
}

mt_range mt_span(const void *node) {
    const mti_node *header = node;
    return node ? mti_range_of(&mti_tree_of(node)->source, header->mti_start, mti_end_of(header))
                : (mt_range){0};
}

size_t mt_field_count(const void *node) {
    return node ? mti_class_of(mti_tree_of(node)->language, node)->field_count : 0;
}

mt_field mt_field_at(const void *node, size_t index) {
    if (index >= mt_field_count(node)) {
        return (mt_field){0};
    }
    const mt_language *language = mti_tree_of(node)->language;
    const mti_field *field = &language->fields[mti_class_of(language, node)->first_field + index];
    mti_list children = mti_children(node, field);
    return (mt_field){field->name, field->flags & MTI_IS_LIST, children.count,
                      (void *const *)(const void *)children.items};
}
