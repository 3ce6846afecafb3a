// How many tokens a parser would have to see to choose at a clash, and what a wrong choice loses.
#ifndef CONFLICTS_LOOKAHEAD_H
#define CONFLICTS_LOOKAHEAD_H

#include "conflicts/search.h"

enum { MAX_LOOKAHEAD = 20 };

typedef struct {
    IntVector
        common;      // The longest run of tokens that both actions go on with, up to MAX_LOOKAHEAD.
    bool is_longest; // The search has shown that there is no longer one.
    bool grows;      // It is longer where the same input is nested more deeply.
    bool is_ambiguous; // After it, the two parsers are the same.
} Lookahead;

// For the input that leads along `path`.
Lookahead lookahead_measure(Arena *arena, const Automaton *automaton, Clash clash, IntVector path);

// The fewest tokens that can follow only if the action `side` is taken, so that to settle the clash
// against it turns valid input away. The last may be END_OF_FILE. Empty if none were found.
IntVector lookahead_only_for(Arena *arena, const Automaton *automaton, Clash clash, IntVector path,
                             int side);

// Whether `tokens`, which end with END_OF_FILE, finish a sentence after the action `side`. If so,
// it adds the steps.
bool lookahead_parse(Arena *arena, const Automaton *automaton, Clash clash, IntVector path,
                     int side, IntVector tokens, IntVector *steps);

#endif
