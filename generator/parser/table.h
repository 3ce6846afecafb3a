// Decides each cell of the action table, with Precedence where there are several actions.
#ifndef PARSER_TABLE_H
#define PARSER_TABLE_H

#include "parser/parser.h"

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
