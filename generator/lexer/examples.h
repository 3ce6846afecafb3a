// Finds a text for each token, for examples of conflicts and for tokens that repair inserts.
#ifndef LEXER_EXAMPLES_H
#define LEXER_EXAMPLES_H

#include "lexer/alphabet.h"
#include "lexer/dfa.h"
#include "model/lexicon.h"

// By token: a short, readable text that is lexed as that token, or else its name.
const char **examples_find(Arena *arena, const Lexicon *lexicon, const Alphabet *alphabet,
                           const Dfa *dfa, const int *lookahead_entry);

// The character of a set that reads best in an example.
uint32_t examples_plainest(CodeSet set);

#endif
