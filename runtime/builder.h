/* Builds the tree of a valid input. */
#ifndef MARTEN_BUILDER_H
#define MARTEN_BUILDER_H

#include "tree.h"

/* From the text. False, with no error but a lack of memory, if that is not plainly valid. */
bool mti_build_from_text(mt_tree *tree);

/* From tokens that are known to be valid, and end with EOF. */
bool mti_build_from_tokens(mt_tree *tree, mti_node *const *tokens);

#endif
