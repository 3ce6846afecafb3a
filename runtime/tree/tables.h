/* Attribute tables, which last as long as their tree. */
#ifndef MARTEN_TREE_TABLES_H
#define MARTEN_TREE_TABLES_H

#include "tree/tree.h"

/* Gives a node's copy the values that the node has in the tables of the copy's tree. */
bool mti_copy_values(const void *node, const void *copy);

#endif
