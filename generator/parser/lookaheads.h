// Passes lookaheads along the flow: into the states that there are, or into new ones.
#ifndef PARSER_LOOKAHEADS_H
#define PARSER_LOOKAHEADS_H

#include "parser/states.h"

// Gives each kernel item and reduction the lookaheads of all the paths to its state.
void lookaheads_propagate(Arena *arena, Automaton *automaton);

// Tells states apart by their lookaheads: by all of them, or by those in `masks`, which has a set
// for each kernel item of each core. NULL, with a `*culprit`, if that would be too large.
Automaton *lookaheads_split(Arena *arena, const Automaton *cores, const Bitset *masks,
                            int *culprit);

#endif
