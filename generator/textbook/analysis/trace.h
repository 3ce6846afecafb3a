// Runs a sentence through the table of one method, step by step.
#ifndef TEXTBOOK_ANALYSIS_TRACE_H
#define TEXTBOOK_ANALYSIS_TRACE_H

#include "conflicts/derivation.h"
#include "textbook/analysis/method_table.h"
#include "textbook/reading/sentence.h"

typedef struct {
    const char *stack, *action;
    int position; // Of the next symbol.
} TraceStep;

enum { CHOOSE_SHIFT = -1 };

typedef struct {
    const Analysis *analysis;
    Sentence sentence;
    VECTOR(TraceStep) steps; // If it is not accepted, the last action says why.
    bool is_accepted;
    IntVector rules; // In the order in which they were used.
    Derivation tree; // Only if it is accepted.
    int choices_taken;
    Conflict open_conflict; // The one that it stopped at, if that has any rules.
} Trace;

// At each conflict it takes the next of the `choices`: a rule, or CHOOSE_SHIFT.
Trace trace_run(const Analysis *analysis, Sentence sentence, IntVector choices);

#endif
