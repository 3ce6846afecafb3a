// Puts the rules of a production in the places where it is used, as SableCC does with those in
// conflict. The parser then decides later, and the actions still build the same tree.
#ifndef PARSER_INLINING_H
#define PARSER_INLINING_H

#include <limits.h>

#include "parser/verdicts.h"

enum { MAX_INLINING_ROUNDS = 60, MAX_INLINED_RULES = 20000 };

// A round for single alternatives counts for several, since few conflicts need many. From the
// first on, only as many rules are added as were written and a few more, and the conflicts may
// multiply only so much.
enum { ROUNDS_FOR_ALTERNATIVES = 6, MAX_RULES_FOR_ALTERNATIVES = 400, CONFLICT_GROWTH = 8 };

typedef struct {
    Arena *arena;      // For the inlined grammars, which share their rules.
    int written_count; // Of the rules before any inlining.
    int rounds_left, rules_left, most_conflicts;
    bool is_cut; // A limit has kept something from being inlined.
} Inlining;

static inline Inlining inlining_new(Arena *arena, const Grammar *written) {
    return (Inlining){arena, written->rules.count, MAX_INLINING_ROUNDS, MAX_INLINED_RULES, INT_MAX,
                      false};
}

// The grammar with the productions inlined that could settle some of the conflicts, or NULL if
// there are none.
const Grammar *inlining_of_productions(Inlining *inlining, const Sets *sets, Conflicts conflicts);

// The same with only the alternatives that are in conflict. That also works in a production that
// is recursive, or that Precedence names.
const Grammar *inlining_of_alternatives(Inlining *inlining, const Sets *sets, Conflicts conflicts);

#endif
