// The pairs of rules that are in conflict before anything is inlined. They are quick to find, and
// include all that remain afterwards, so advice is tested on them.
#ifndef CONFLICTS_RIVALS_H
#define CONFLICTS_RIVALS_H

#include "parser/table.h"
#include "support/diagnostics.h"

typedef struct {
    Item ending, other; // The other ends too, or goes on with the cell's terminal.
} Rivals;

typedef VECTOR(Rivals) RivalsList;

// Those of a cell that nothing decides between: for each rule in turn, those with the shift and
// then those with earlier rules.
RivalsList rivals_in(Arena *arena, const Automaton *automaton, const Conflict *cell);

// An alternative stands for all its rules; a list has none, and stands for itself.
int rivals_family(const Grammar *grammar, int rule);

// The same for all rules of the two families, also in any grammar that differs from this by a fix.
const char *rivals_name(Arena *arena, const Sets *sets, int ending, int other, bool does_other_end);

// Gives each pair a diagnostic that is only its name, beside the warnings of lost alternatives.
// Returns the size of the automaton, or -1 if
// that is too large, or 0 if Prefer might make it loop.
long rivals_report(Arena *arena, const Grammar *grammar, Diagnostics *diagnostics);

#endif
