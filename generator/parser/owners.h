// The alternatives that the rules of lists belong to. One list serves all that write it, so that
// depends on the state.
#ifndef PARSER_OWNERS_H
#define PARSER_OWNERS_H

#include "parser/origin.h"

enum { ANY_TERMINAL = -1 };

// For each LR(0) state in a rule of a list, the states that follow once the list has been read.
const IntVector *owners_find_list_ends(Arena *arena, const Automaton *cores);

// Those for which a part ends or goes on in a state, before `terminal`: its own alternative, or
// those that its list is in there. A group that several share counts for them all. `item` is the
// one that it is a part of.
IntVector owners_of(Arena *arena, const Automaton *automaton, int state, int terminal, Item item,
                    Part part);

#endif
