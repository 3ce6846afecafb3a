// How many tokens a parser would have to see to choose at a clash.
#ifndef CONFLICTS_LOOKAHEAD_H
#define CONFLICTS_LOOKAHEAD_H

#include "conflicts/search.h"

enum { MAX_LOOKAHEAD = 20 };

typedef struct {
    IntVector
        common;      // The longest run of tokens that both actions go on with, up to MAX_LOOKAHEAD.
    bool is_longest; // The search has shown that there is no longer one.
    bool is_ambiguous; // After it, the two parsers are the same.
} Lookahead;

// For the input that leads along `path`.
Lookahead lookahead_measure(Arena *arena, const Automaton *automaton, Clash clash, IntVector path);

#endif
