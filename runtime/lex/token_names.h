/* How messages speak of tokens. */
#ifndef MARTEN_LEX_TOKEN_NAMES_H
#define MARTEN_LEX_TOKEN_NAMES_H

#include "language/language.h"
#include "text/writer.h"

/* In quotes, and cut short if it is long. */
void mti_word_quoted(mti_writer *message, const char *text, size_t length);

bool mti_goes_by_its_text(const mti_token *token);
bool mti_goes_by_its_name(const mt_language *language, int kind);

/* A kind of token: `';'`, `identifier`, `the end of the file`. */
void mti_word_kind(mti_writer *message, const mt_language *language, int kind);

/* A token's text in quotes, unless it has its own. */
void mti_word_text(mti_writer *message, const void *token);

/* A token that was found: `';'`, `identifier 'x'`. */
void mti_word_token(mti_writer *message, const void *token);
void mti_word_unexpected(mti_writer *message, const void *token);

#endif
