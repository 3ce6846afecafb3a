// LR automata by each method. Conflicts are still in them.
#ifndef PARSER_AUTOMATON_H
#define PARSER_AUTOMATON_H

#include "parser/states.h"

// NULL if it would pass MAX_LR_STATES, or a matching bound on its memory. Then `*culprit` is a
// rule that most of the latest states are in the middle of.
const Automaton *automaton_build(Arena *arena, const Sets *sets, LrMethod method, int *culprit);

typedef struct {
    Item item;
    Bitset lookahead; // Has no words for METHOD_LR0 and METHOD_SLR.
} ClosureItem;

typedef VECTOR(ClosureItem) Closure;

// All the items of a state, the kernel first and the rest in the order of discovery.
Closure automaton_closure(Arena *arena, const Automaton *automaton, int state);

#endif
