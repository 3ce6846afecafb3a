// Decides among the actions of one cell of the table, by the section Precedence.
#ifndef PARSER_VERDICTS_H
#define PARSER_VERDICTS_H

#include "parser/states.h"

// A verdict is a rule to reduce, or one of these.
enum { VERDICT_NOTHING = -1, VERDICT_SHIFT = -2, VERDICT_FORBID = -3, VERDICT_CONFLICT = -4 };

// The actions of a cell. Most that are kept have several.
typedef struct {
    int state, terminal;
    bool shifts;
    IntVector rules;
    int verdict;
} Conflict;

typedef VECTOR(Conflict) Conflicts;

// What has had a say in some verdict.
typedef struct {
    bool *ranks;       // By alternative.
    bool *preferences; // By line of Prefer.
} Deciders;

// The action that beats each of the others. `deciders` may be NULL.
int verdict_of(Arena *scratch, const Automaton *automaton, const Conflict *cell,
               const Deciders *deciders);

// The same for just one rule of a cell, and one kernel item that shifts.
int verdict_against_item(Arena *scratch, const Automaton *automaton, const Conflict *cell, int rule,
                         Item item);

// Whether a kernel item is one of those for which its state shifts the terminal.
bool verdict_item_shifts(const Sets *sets, Item item, int terminal);

// Whether a rule that is not left-recursive can start with the terminal.
bool verdict_rule_starts_with(const Sets *sets, int rule, int terminal);

#endif
