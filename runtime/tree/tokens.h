/* Makes tokens. A fixed one has no text of its own, a short one has it after its header, and a
 * long one leaves it in the input until it is asked for. When memory runs out, the result is NULL.
 */
#ifndef MARTEN_TREE_TOKENS_H
#define MARTEN_TREE_TOKENS_H

#include "tree/tree.h"

/* A guess on the safe side, since room that is not used is cheap. */
enum { MTI_BYTES_PER_TOKEN = 3 };

/* A token with a copy of `text`, unless its kind has only one. It has no place. */
mti_node *mti_new_token(mt_tree *tree, int kind, const char *text, size_t length);

/* A token of the input from `start` to `end`, which may overlap others. */
mti_node *mti_token_at(mt_tree *tree, int kind, uint32_t start, uint32_t end);

/* A token that stands for no text of the input, with its kind's example as its own. */
mti_node *mti_made_up_token(mt_tree *tree, int kind, uint32_t place);

bool mti_store_text(mt_tree *tree, mti_node *token, const char *text, size_t length);

/* Adds an ignored token to those that the tree keeps. */
bool mti_keep_ignored(mt_tree *tree, mti_node *token);

/* How many of those start before an offset. */
size_t mti_count_ignored(const mt_tree *tree, uint32_t offset);

#endif
