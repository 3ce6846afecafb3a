// Faults of a grammar that only its parser shows, other than conflicts.
#ifndef PARSER_CHECKS_H
#define PARSER_CHECKS_H

#include "parser/verdicts.h"
#include "support/diagnostics.h"

// Empty productions that each double the last would make a huge tree out of no input at all.
bool checks_empty_trees(Arena *arena, const Grammar *grammar, Diagnostics *diagnostics);

// Prefer can hide the conflict of a production that starts with itself after no token, and the
// parser would then reduce for ever.
bool checks_loops(Arena *arena, const Automaton *automaton, Diagnostics *diagnostics);

// Warns of each line of Precedence that has had no say.
void checks_idle_lines(const Grammar *grammar, Deciders deciders, Diagnostics *diagnostics);

// Warns of each Prefer whose loser the parser can no longer end anywhere. `automaton` may have
// inlined `written`, and `crowded` are its cells with several actions. `has_decided` is by line, or
// NULL for all.
void checks_lost_alternatives(const Grammar *written, const Automaton *automaton, Conflicts crowded,
                              const bool *has_decided, Diagnostics *diagnostics);

#endif
