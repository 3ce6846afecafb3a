// Splits the LALR(1) states whose merging changed an action, and no others, as IELR(1) does.
#ifndef PARSER_SPLITTING_H
#define PARSER_SPLITTING_H

#include "parser/table.h"

// An automaton that acts as canonical LR(1) does, or NULL if that would be too large. It is `lalr`
// itself if that does so already. A shift in conflict is one in LR(1) too, and splits nothing.
const Automaton *splitting_repair(Arena *arena, const Automaton *lalr, Conflicts crowded);

#endif
