// Where the items of an LR state, their lookaheads and its row of the table come from.
#ifndef TEXTBOOK_ANALYSIS_STATE_STEPS_H
#define TEXTBOOK_ANALYSIS_STATE_STEPS_H

#include "textbook/analysis/method_table.h"

// Start one with state_steps_new.
typedef struct {
    const Analysis *analysis;
    Closure *closures;  // By state.
    IntVector *sources; // By state: those that lead to it, the one that found it first.
} StateSteps;

// An item has one of these for each cause that brings it new lookaheads.
typedef struct {
    Item item;
    Bitset lookaheads; // Has no words for LR(0) and SLR(1).
    const char *reason;
} ItemStep;

typedef VECTOR(ItemStep) ItemSteps;

enum { MAX_STEPPED_STATES = 5000 };

StateSteps state_steps_new(const Analysis *analysis);
ItemSteps state_steps_of(const StateSteps *steps, int state);

// Its items with a dot before `symbol`, or its kernel if that is negative: "[E → E • + T] ...".
const char *state_items_text(const Analysis *analysis, int state, int symbol);

// As "[E → T •] is complete, and reduces on FOLLOW(E)".
const char *state_reduction_scope(const Analysis *analysis, int rule);

#endif
