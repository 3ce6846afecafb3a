// Finds which state of an automaton each state of a student's table stands for.
#ifndef TEXTBOOK_ANALYSIS_STATE_PAIRING_H
#define TEXTBOOK_ANALYSIS_STATE_PAIRING_H

#include "textbook/analysis/method_table.h"
#include "textbook/reading/answer/entries.h"

typedef VECTOR(Entry) Row;

// Both tables as rows of entries, and each state's partner in the other, or -1.
typedef struct {
    Row *given, *right;
    int given_count, right_count;
    int *right_of, *given_of;
    int *lines; // By given state: where its row is, or 0.
} Pairing;

Pairing pairing_find(const Analysis *analysis, const Answer *answer);

// The entry of a row that has the symbol and the rule of `like`, or NULL.
const Entry *row_find(const Row *row, Entry like);

#endif
