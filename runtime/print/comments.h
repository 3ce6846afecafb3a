/* Puts the comments of the input among the tokens to be printed. */
#ifndef MARTEN_PRINT_COMMENTS_H
#define MARTEN_PRINT_COMMENTS_H

#include "print/pieces.h"

/* Each of `ignored` that is not blank comes once and in its order, before the first token that
 * stood after it. The pieces keep only such places as are in order. */
bool mti_add_comments(const mt_tree *tree, mt_tokens ignored, mti_vector *pieces);

#endif
