// Tokens that are named by their text.
#ifndef MODEL_QUOTED_TOKENS_H
#define MODEL_QUOTED_TOKENS_H

#include "model/builder.h"

// Works out the `text` of these tokens. Then appends a token to the lexicon for each quoted text
// that none of them has.
void quoted_tokens_declare(Builder *builder, Token *named, int count);

// Once the lexicon is whole: lets tokens be found by their text, and applies Caseless Keywords.
void quoted_tokens_finish(Builder *builder);

// The token with this name or quoted text, or UNRESOLVED. Only a text gets an error.
int quoted_tokens_find(Builder *builder, Name name);

// The name of a token with this quoted text.
const char *quoted_tokens_name(const Builder *builder, Name quoted);

#endif
