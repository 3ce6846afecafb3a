/* Gives a tree its own copy of the input, as valid UTF-8 with end marks after it. If that cannot be
 * done the result is false, and the tree has an empty text and an error. */
#ifndef MARTEN_TREE_INPUT_H
#define MARTEN_TREE_INPUT_H

#include "tree/tree.h"

bool mti_take_text(mt_tree *tree, const char *text, size_t length);
bool mti_take_stream(mt_tree *tree, FILE *stream);
bool mti_take_file(mt_tree *tree, const char *path);

#endif
