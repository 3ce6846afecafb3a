// Makes a DFA as small as it can be.
#ifndef LEXER_MINIMISE_H
#define LEXER_MINIMISE_H

#include "lexer/dfa.h"

// The same language with the fewest states and classes. `merged` gets each old class's new one.
Dfa minimise(Arena *arena, const Dfa *dfa, int *merged);
Dfa merge_classes(Arena *arena, const Dfa *dfa, int *merged);

#endif
