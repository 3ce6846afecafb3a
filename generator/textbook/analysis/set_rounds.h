// Nullable, FIRST and FOLLOW as they are worked out by hand: rule by rule, until a round adds
// nothing.
#ifndef TEXTBOOK_ANALYSIS_SET_ROUNDS_H
#define TEXTBOOK_ANALYSIS_SET_ROUNDS_H

#include "textbook/reading/exercise.h"

typedef enum { SET_NULLABLE, SET_FIRST, SET_FOLLOW, SET_KIND_COUNT } SetKind;

// What one rule adds to the set of one nonterminal.
typedef struct {
    int round; // From 1; 0 for the end of the input, with which FOLLOW begins.
    int symbol, rule;
    int at;   // In the rule: the symbol whose FIRST is added, or its length for FOLLOW of its left.
    int from; // In the rule: all from here up to `at` is nullable.
    Bitset members;
} Gain;

typedef struct {
    SetKind kind;
    VECTOR(Gain) gains;
    int count; // Of rounds, with the last one, which adds nothing.
} Rounds;

Rounds rounds_work(const Exercise *exercise, SetKind kind);

// "nullable(E)", "FIRST(E)" or "FOLLOW(E)".
const char *rounds_set_name(const Exercise *exercise, SetKind kind, int symbol);

const char *rounds_reason(const Exercise *exercise, SetKind kind, const Gain *gain);

// Why a rule is in a cell of the LL(1) table, or is not.
const char *prediction_reason(const Exercise *exercise, int rule, int terminal);

#endif
