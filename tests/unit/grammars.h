// Grammars for tests: from text, or small and random.
#ifndef TESTS_GRAMMARS_H
#define TESTS_GRAMMARS_H

#include "fixtures.h"
#include "language/front_end.h"
#include "textbook/reading/exercise.h"

enum { MOST_WORDS = 1365 }; // Of up to five letters from four.

const Exercise *grammars_bnf(Arena *arena, const char *text);
const FrontEnd *grammars_front_end(Arena *arena, const char *text);

// In .bnf notation, over A..D and a..d.
const char *grammars_random_bnf(Arena *arena, uint64_t *seed);

// The same, but each nonterminal can be reached and can end.
const Exercise *grammars_random_reduced(Arena *arena, uint64_t *seed);

// The sentences of up to five of the terminals a..d, as a set of their numbers.
Bitset grammars_short_sentences(Arena *arena, const Grammar *grammar);

// The word with a number.
const char *grammars_word(Arena *arena, int number);

#endif
