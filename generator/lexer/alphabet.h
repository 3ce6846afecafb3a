// The coarsest classes of characters that the sets of an NFA tell apart.
#ifndef LEXER_ALPHABET_H
#define LEXER_ALPHABET_H

#include "lexer/nfa.h"

typedef struct {
    VECTOR(CodeSet) classes;
    IntVector *classes_of; // By set.
} Alphabet;

// Returns -1, or the set with which the work passed its limit.
int alphabet_build(Arena *arena, const Nfa *nfa, Alphabet *alphabet);

#endif
