// The lines of Prefer that would settle a conflict.
#ifndef CONFLICTS_PREFER_LINES_H
#define CONFLICTS_PREFER_LINES_H

#include "conflicts/causes.h"

// More than this many are no good advice, and the search stops once it has more.
enum { MAX_PREFER_LINES = 6 };

typedef VECTOR(Preference) PreferLines;

// The side that most languages mean: the one that goes on, or that takes more.
int prefer_lines_winner(const Causes *causes, const Cause *cause);

// Adds those that let it win in each of the `crowded` cells where the two meet.
void prefer_lines_add(const Causes *causes, const Cause *cause, Conflicts crowded,
                      PreferLines *lines);

#endif
