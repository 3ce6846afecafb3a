// Puts the rules of a production in the places where it is used, as SableCC does with those in
// conflict. The parser then decides later, and the actions still build the same tree.
#ifndef PARSER_INLINING_H
#define PARSER_INLINING_H

#include "parser/verdicts.h"

enum { MAX_INLINING_ROUNDS = 60, MAX_INLINED_RULES = 20000 };

// A round for single alternatives counts for several, since few conflicts need many.
enum { ROUNDS_FOR_ALTERNATIVES = 6 };

typedef struct {
    Arena *arena;      // For the inlined grammars, which share their rules.
    int written_count; // Of the rules before any inlining.
    int rounds_left, rules_left;
    bool is_cut; // A limit has kept something from being inlined.
} Inlining;

static inline Inlining inlining_new(Arena *arena, const Grammar *written) {
    return (Inlining){arena, written->rules.count, MAX_INLINING_ROUNDS, MAX_INLINED_RULES, false};
}

// The grammar with the productions inlined that could settle some of the conflicts, or NULL if
// there are none.
const Grammar *inlining_of_productions(Inlining *inlining, const Sets *sets, Conflicts conflicts);

// The same with only the alternatives that are in conflict. That also works in a production that
// is recursive, or that Precedence names.
const Grammar *inlining_of_alternatives(Inlining *inlining, const Sets *sets, Conflicts conflicts);

#endif
