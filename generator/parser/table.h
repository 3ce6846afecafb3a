// The cells and rows of the action table.
#ifndef PARSER_TABLE_H
#define PARSER_TABLE_H

#include "parser/automaton.h"
#include "parser/verdicts.h"

typedef enum {
    ACTION_SHIFT,
    ACTION_REDUCE,
    ACTION_ACCEPT,
    ACTION_FORBID, // An error that `None` asks for, which a default reduction must not hide.
} ActionKind;

typedef struct {
    int terminal;
    ActionKind kind;
    int value; // The state to shift to, the rule to reduce, or 0 to accept.
} Action;

// A state reduces by default even on a terminal that is an error. That is still found before the
// terminal is shifted, and the rows are far shorter.
typedef struct {
    VECTOR(Action) listed; // By terminal.
    int default_rule;      // For every other terminal; 0 if those are errors.
} ActionRow;

// All the actions of any one cell, whatever Precedence says.
Conflict table_cell(Arena *arena, const Automaton *automaton, int state, int terminal);

// Every cell with more than one action, whatever Precedence says.
Conflicts table_crowded_cells(Arena *arena, const Automaton *automaton);

// The rows of an automaton whose crowded cells are all settled.
const ActionRow *table_rows(Arena *arena, const Automaton *automaton);

#endif
