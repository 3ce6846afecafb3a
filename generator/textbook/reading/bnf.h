// Grammars as they are typed from a slide: `E -> E + T | T`.
#ifndef TEXTBOOK_READING_BNF_H
#define TEXTBOOK_READING_BNF_H

#include "model/grammar.h"
#include "support/diagnostics.h"

enum { MAX_BNF_RULES = 20000, MAX_BNF_SYMBOLS = 10000, MAX_BNF_LENGTH = 500 };

// Reads `diagnostics->source`. NULL after errors. `*note` tells how compact words were split, or
// is NULL.
const Grammar *bnf_read(Arena *arena, Diagnostics *diagnostics, const char **note);

#endif
