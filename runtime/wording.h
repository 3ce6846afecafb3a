/* The words of lexical and syntax errors. */
#ifndef MARTEN_WORDING_H
#define MARTEN_WORDING_H

#include "lexer.h"
#include "writer.h"

/* A kind of token: `';'`, `identifier`, `the end of the file`. */
void mti_word_kind(mti_writer *message, const mt_language *language, int kind);

/* A token that was found: `';'`, `identifier 'x'`. */
void mti_word_token(mti_writer *message, const void *token);

/* Adds `; expected a, b or c`, shortened if it is long. */
void mti_word_expected(mti_writer *message, const mt_language *language, const int *kinds,
                       size_t count);

void mti_word_strays(mti_writer *message, const mt_tree *tree, mti_match match);
void mti_word_broken_token(mti_writer *message, const mt_tree *tree, mti_match match);

#endif
