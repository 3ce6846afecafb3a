// Turns a grammar into deterministic LR tables: LALR(1) if that has no conflict once Precedence
// is applied, else with states split and productions inlined as needed.
// conflicts/ explains a failure; language/ and emit/ take a success.
#ifndef PARSER_PARSER_H
#define PARSER_PARSER_H

#include "parser/table.h"
#include "support/diagnostics.h"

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
