// Turns a grammar into deterministic LR tables: LALR(1) if that has no conflict once Precedence
// is applied, else with states split and productions inlined as needed.
// conflicts/ explains a failure; language/ and emit/ take a success.
#ifndef PARSER_PARSER_H
#define PARSER_PARSER_H

#include "parser/automaton.h"
#include "support/diagnostics.h"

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

typedef struct {
    // After inlining. Its symbols are those of the grammar given, though some may have no rules.
    const Grammar *grammar;
    const Automaton *automaton; // Gives the gotos.
    const ActionRow *actions;   // By state.
    Conflicts conflicts;        // The parser is usable only if there are none.
    bool is_inlining_cut;       // A limit kept a production in conflict from being inlined.
} Parser;

// NULL after an error, which is always a limit that was passed.
const Parser *parser_build(Arena *arena, const Grammar *grammar, Diagnostics *diagnostics);

#endif
