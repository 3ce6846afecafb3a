// Sorts conflicts by their cause in the grammar as it was written, each with an example.
#ifndef CONFLICTS_CAUSES_H
#define CONFLICTS_CAUSES_H

#include "conflicts/readings.h"
#include "parser/parser.h"

// All of this is of the grammar as it was written, with nothing inlined.
typedef struct {
    Arena *arena;
    const Sets *sets;
    Search search;
    VECTOR(Cause) list;
    bool is_partial; // The budget ended before every conflict was looked at.
} Causes;

// Each cause has two sentences that start alike.
Causes causes_find(Arena *arena, const Grammar *written, const Parser *parser);

// Leaves out of its example what only inlining needed.
void causes_shorten(Causes *causes, Cause *cause);

// Replaces them with one sentence that has both trees, if that takes no more than `steps`. Returns
// how many it took.
long causes_seek_ambiguity(Causes *causes, Cause *cause, long steps);

// A short search of that kind for each.
void causes_glance(Causes *causes);

static inline int cause_root(const Causes *causes, const Cause *cause, int side) {
    return readings_root(causes->arena, causes->sets, cause, side);
}

#endif
