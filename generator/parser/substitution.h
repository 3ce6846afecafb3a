// Puts one rule into another, with an action that builds what the two would have built.
#ifndef PARSER_SUBSTITUTION_H
#define PARSER_SUBSTITUTION_H

#include "model/grammar.h"

// `outer` with `inner` in the place of its symbol at `position`. Both have an origin.
Rule substitute(Arena *arena, const Rule *outer, int position, const Rule *inner);

#endif
