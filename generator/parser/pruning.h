// Where an alternative that Prefer names has been inlined, it ends in the middle of a rule, and no
// cell is left in which to decide. So the loser is left out of the states that follow instead.
#ifndef PARSER_PRUNING_H
#define PARSER_PRUNING_H

#include "parser/states.h"

typedef struct Pruning Pruning;

// For an automaton that is being built. NULL if its grammar has no need of it. It marks the lines
// that have had a say in `is_used`.
Pruning *pruning_new(Arena *arena, const Automaton *automaton, bool *is_used);

// Starts on a state. False if none of its items loses to another.
bool pruning_enter(Pruning *pruning, int state);

// Starts on one of the state's transitions.
void pruning_follow(Pruning *pruning, int symbol);

// Whether an item of the state's closure takes that. `node` is its node in the state's flow.
bool pruning_keeps(const Pruning *pruning, Item item, int node);

#endif
