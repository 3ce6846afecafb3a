// The subset construction.
#ifndef LEXER_SUBSETS_H
#define LEXER_SUBSETS_H

#include "lexer/alphabet.h"
#include "lexer/dfa.h"
#include "support/interner.h"

enum { MAX_DFA_STATES = 30000 };

typedef struct {
    Dfa dfa;
    Interner nodes;      // By state: its NFA nodes, in order.
    bool stops_at_match; // Set beforehand, so that no step leaves a state that accepts.
    long work;
} Subsets;

// Returns NO_TOKEN, or the token most to blame for passing a limit.
int subsets_build(Arena *arena, const Nfa *nfa, const Alphabet *alphabet, Subsets *subsets);

static inline IntVector subsets_nodes(const Subsets *subsets, int state) {
    const InternedKey *key = &subsets->nodes.keys.items[state];
    return (IntVector){(int *)key->bytes, (int)(key->size / sizeof(int)), 0};
}

// The token that takes part in the most ways in the latest states.
int subsets_blame(Arena *arena, const Nfa *nfa, const Subsets *subsets);

#endif
