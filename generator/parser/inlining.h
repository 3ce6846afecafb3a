// Puts the rules of a production in the places where it is used, as SableCC does with those in
// conflict. The parser then decides later, and the actions still build the same tree.
#ifndef PARSER_INLINING_H
#define PARSER_INLINING_H

#include "parser/table.h"

enum { MAX_INLINING_ROUNDS = 60, MAX_INLINED_RULES = 20000 };

// The grammar with the productions inlined that could settle some of the conflicts, or NULL if
// there are none. It adds at most `*allowance` rules and takes them off that. `*is_cut` is set if
// that kept a production from being inlined.
const Grammar *inlining_round(Arena *arena, const Sets *sets, Conflicts conflicts, int *allowance,
                              bool *is_cut);

#endif
