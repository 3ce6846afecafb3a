// Decides each cell of the action table, with Precedence where there are several actions.
#ifndef PARSER_TABLE_H
#define PARSER_TABLE_H

#include "parser/automaton.h"

typedef enum {
    ACTION_SHIFT,
    ACTION_REDUCE,
    ACTION_ACCEPT,
    ACTION_FORBID, // An error that `None` asks for, which a default reduction must not hide.
} ActionKind;

typedef struct {
    int terminal;
    ActionKind kind;
    int value; // The state to shift to, or the rule to reduce.
} Action;

// A state reduces by default even on a terminal that is an error. That is still found before the
// terminal is shifted, and the rows are far shorter.
typedef struct {
    VECTOR(Action) listed; // By terminal.
    int default_rule;      // For every other terminal; 0 if those are errors.
} ActionRow;

// A cell of the table with several actions, which Precedence does not settle.
typedef struct {
    int state, terminal;
    bool shifts;
    IntVector rules;
} Conflict;

typedef VECTOR(Conflict) Conflicts;

// A verdict is a rule to reduce, or one of these.
enum { VERDICT_NOTHING = -1, VERDICT_SHIFT = -2, VERDICT_FORBID = -3, VERDICT_CONFLICT = -4 };

// All the actions of any one cell, whatever Precedence says.
Conflict table_cell(Arena *arena, const Automaton *automaton, int state, int terminal);

int table_verdict(const Automaton *automaton, const Conflict *cell);

// Every cell with more than one action, whatever Precedence says.
Conflicts table_crowded_cells(Arena *arena, const Automaton *automaton);

// The rows of an automaton whose crowded cells are all settled.
const ActionRow *table_rows(Arena *arena, const Automaton *automaton);

// Whether a kernel item is one of those for which its state shifts the terminal.
bool table_item_shifts(const Sets *sets, Item item, int terminal);

// Whether a rule that is not left-recursive can start with the terminal.
bool table_rule_starts_with(const Sets *sets, int rule, int terminal);

#endif
