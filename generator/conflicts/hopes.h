// Inlining that fails takes long, and no inlining mends an ambiguity.
#ifndef CONFLICTS_HOPES_H
#define CONFLICTS_HOPES_H

#include "parser/parser.h"

// Whether a short search shows an ambiguity that Precedence cannot settle either.
bool hopes_are_lost(Arena *arena, const Parser *parser);

#endif
