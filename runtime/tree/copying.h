#ifndef MARTEN_TREE_COPYING_H
#define MARTEN_TREE_COPYING_H

#include "tree/tree.h"

/* A deep copy of a node of any tree of the same grammar, with its values in tables; NULL if memory
 * runs out. */
void *mti_copy_into(mt_tree *tree, const void *node);

/* A node of an alternative's class, with no children and no place. */
static inline mti_node *mti_new_alternative(mt_tree *tree, int kind) {
    return mti_new_node(&tree->arena, kind,
                        MTI_NODE_SIZE(tree->language->classes[kind].word_count));
}

#endif
