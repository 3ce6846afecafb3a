#ifndef MARTEN_LEX_API_H
#define MARTEN_LEX_API_H

#include "tree/api.h"

/* ---- The lexer ---------------------------------------------------------------------------- */

/* The next token, ignored ones included; then the EOF token, again and again. Text that is no
 * token is skipped, and adds an error to the tree. NULL if lexing cannot go on. */
void *mt_lexer_next(mt_lexer *lexer);

/* The token that mt_lexer_next will return. */
void *mt_lexer_peek(mt_lexer *lexer);

/* The lexer state, as one of the grammar's `state` constants. Setting it forgets a peek. */
int mt_lexer_state(const mt_lexer *lexer);
bool mt_lexer_set_state(mt_lexer *lexer, int state);

/* A new token of any kind, with the input from the start of `first` to the end of `last`. */
void *mt_lexer_merge(mt_lexer *lexer, int kind, const void *first, const void *last);

/* The tree that holds the lexer's tokens and errors. */
mt_tree *mt_lexer_tree(const mt_lexer *lexer);

/* Frees a lexer that you made, and its tree. */
void mt_lexer_free(mt_lexer *lexer);

#endif
