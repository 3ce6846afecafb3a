// What an inlined rule was made of, so that it can be judged and drawn as it was written.
#ifndef PARSER_ORIGIN_H
#define PARSER_ORIGIN_H

#include "parser/states.h"

// A rule as it was before inlining.
typedef struct {
    int rule, left, alternative;
    bool is_empty; // It has been inlined where it matches nothing.
} Part;

typedef VECTOR(Part) Parts;

// What a parser with no inlining would do at one place in a rule.
typedef struct {
    Parts ending;   // The innermost first.
    Parts going_on; // The one that the place is in, and then those that start there.
} Gap;

typedef struct Origin {
    IntVector steps; // Its derivation by the rules as they were.
    const Gap *gaps; // By dot.
} Origin;

// That of a rule into which nothing has been inlined.
const Origin *origin_plain(Arena *arena, const Grammar *grammar, int rule);

// That of `outer` with `inner` in the place of its symbol at `position`.
const Origin *origin_substitute(Arena *arena, const Rule *outer, int position, const Rule *inner);

// The gap at an item's dot, also for a rule with no origin. It may point into `room`.
Gap origin_gap(const Grammar *grammar, Item item, Part *room);

#endif
