// Lets the productions that Root names be parsed alone.
#ifndef PARSER_ROOTS_H
#define PARSER_ROOTS_H

#include "model/grammar.h"

// The grammar with the rules S' -> R' and R' -> R after its own, for each root R in turn. As R'
// is never inlined, R can be, wherever the rest of the grammar needs that. With Layout there
// is also R' -> R newline, since even an expression alone stands on a line.
const Grammar *roots_add(Arena *arena, const Grammar *grammar);

#endif
