// The LR(0) states, and the flow of lookaheads through each.
#ifndef PARSER_LR0_H
#define PARSER_LR0_H

#include "parser/states.h"

// An automaton with no lookaheads yet. NULL, with a `*culprit`, if it would be too large.
Automaton *lr0_build(Arena *arena, const Sets *sets, int *culprit);

// The rule that most of the latest states are in the middle of.
int lr0_blame(Arena *arena, const Automaton *automaton);

#endif
