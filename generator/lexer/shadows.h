// Warns of tokens that match nothing, and of those that never win the longest match.
#ifndef LEXER_SHADOWS_H
#define LEXER_SHADOWS_H

#include "lexer/subsets.h"
#include "model/lexicon.h"
#include "support/diagnostics.h"

void shadows_warn(Arena *arena, const Lexicon *lexicon, const Nfa *nfa, const Subsets *subsets,
                  Diagnostics *diagnostics);

#endif
