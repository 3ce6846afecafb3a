// Thompson's construction, from the end of each token backwards.
#ifndef LEXER_THOMPSON_H
#define LEXER_THOMPSON_H

#include "lexer/nfa.h"
#include "model/lexicon.h"

enum { MAX_NFA_NODES = 1000000 };

// Returns NO_TOKEN, or the token with which the NFA passed its limit.
int thompson_build(Arena *arena, const Lexicon *lexicon, Nfa *nfa);

#endif
