// Runs two parsers side by side from a clash.
#ifndef CONFLICTS_AMBIGUITY_H
#define CONFLICTS_AMBIGUITY_H

#include "conflicts/search.h"

// Looks for one sentence in which either action can be taken, near `path` first.
bool search_ambiguity(Arena *arena, Search *search, Clash clash, IntVector path,
                      IntVector steps[2]);

#endif
