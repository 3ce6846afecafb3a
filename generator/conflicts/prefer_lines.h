// The lines of Prefer that would settle a conflict.
#ifndef CONFLICTS_PREFER_LINES_H
#define CONFLICTS_PREFER_LINES_H

#include "conflicts/causes.h"

// More than this many are no good advice, and the search stops once it has more.
enum { MAX_PREFER_LINES = 6 };

typedef VECTOR(Preference) PreferLines;

// Of two that end, the side that most languages mean: the one that takes more.
int prefer_lines_winner(const Causes *causes, const Cause *cause);

// The side that keeps the next token in the construct at hand, where the other gives it up or
// starts the next of a sequence with it; or -1.
int prefer_lines_longer_side(const Causes *causes, const Cause *cause);

// Adds those that let `side` win in each of the `crowded` cells where the two meet.
void prefer_lines_add(const Causes *causes, const Cause *cause, int side, Conflicts crowded,
                      PreferLines *lines);

#endif
