/* A parse leaves parents out, which saves a third of its memory. They are filled in beside the
 * nodes when one is first asked for, and edits keep them right from then on. */
#ifndef MARTEN_TREE_PARENTS_H
#define MARTEN_TREE_PARENTS_H

#include "tree/tree.h"

/* Fills them in, if that has not been done. The next three need it. */
void mti_link_parents(mt_tree *tree);

/* `parent` may be NULL. */
void mti_set_parent(const void *child, const void *parent);

/* Whether a node that has fields is Start or lies below it. This is quick near the last one asked.
 */
bool mti_is_in_start(const void *node);

/* Makes a node the parent of its children. */
void mti_link_children(const void *node);

/* Says that a parse has added nodes, whose parents are yet to be filled in. */
void mti_outdate_parents(mt_tree *tree);

#endif
