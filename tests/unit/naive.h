// Sets and LR automata straight from their definitions, for small grammars, to compare with.
#ifndef TESTS_NAIVE_H
#define TESTS_NAIVE_H

#include "model/grammar.h"

enum { NAIVE_SYMBOLS = 16 };

// A set of terminals has a bit for each.
typedef struct {
    bool nullable[NAIVE_SYMBOLS];
    unsigned first[NAIVE_SYMBOLS], follow[NAIVE_SYMBOLS];
    int states[5], conflicts[5]; // By the Method of textbook/analysis/method_table.h.
} Naive;

Naive naive_analyse(Arena *arena, const Grammar *grammar);

#endif
