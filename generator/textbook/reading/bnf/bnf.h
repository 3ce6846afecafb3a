// Grammars as they are pasted from a slide: `E -> E + T | T`.
#ifndef TEXTBOOK_READING_BNF_BNF_H
#define TEXTBOOK_READING_BNF_BNF_H

#include "model/grammar.h"
#include "support/diagnostics.h"
#include "textbook/reading/habits.h"

enum { MAX_BNF_RULES = 20000, MAX_BNF_SYMBOLS = 10000, MAX_BNF_LENGTH = 500 };

typedef struct {
    const Grammar *grammar; // NULL after errors. Its first nonterminal after S' is the start.
    Habits habits;
    StringVector notes; // How it was read, wherever that took a guess.
} BnfFile;

// Reads `diagnostics->source`.
BnfFile bnf_read(Arena *arena, Diagnostics *diagnostics);

#endif
