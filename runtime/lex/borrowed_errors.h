/* A filter may hand over the tokens of another lexer, as for an included file. That lexer's errors
 * must then reach the parsed tree, and outlive the lexer with their file's name and text. */
#ifndef MARTEN_LEX_BORROWED_ERRORS_H
#define MARTEN_LEX_BORROWED_ERRORS_H

#include "tree/tree.h"

/* Copies those that it has not copied yet. They are sorted as if they stood at `offset`. */
void mti_borrow_errors(mt_tree *tree, mt_tree *lender, uint32_t offset);

#endif
