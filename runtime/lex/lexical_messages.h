/* What is said of text that is no token. */
#ifndef MARTEN_LEX_LEXICAL_MESSAGES_H
#define MARTEN_LEX_LEXICAL_MESSAGES_H

#include "lex/longest_match.h"
#include "text/writer.h"

void mti_word_strays(mti_writer *message, const mt_tree *tree, mti_match match);

/* Adds a note, if the cause of a stray character is hard to see. */
void mti_explain_stray(mt_tree *tree, mt_error *error, mti_match match);

void mti_word_broken_token(mti_writer *message, const mt_tree *tree, mti_match match);

#endif
