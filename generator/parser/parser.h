// Turns a grammar into deterministic LR tables: LALR(1) if that has no conflict once Precedence
// is applied, else with states split and productions inlined as needed.
// conflicts/ explains a failure; language/ and emit/ take a success.
#ifndef PARSER_PARSER_H
#define PARSER_PARSER_H

#include "parser/table.h"
#include "support/diagnostics.h"

typedef struct {
    const Grammar *written; // The one given, with the symbols and rules of roots.h after its own.
    // After inlining. Its symbols are those of `written`, though some may have no rules.
    const Grammar *grammar;
    const Automaton *automaton; // Gives the gotos.
    const ActionRow *actions;   // By state.
    Conflicts conflicts;        // The parser is usable only if there are none.
    bool is_inlining_cut;       // A limit kept a production in conflict from being inlined.
    bool is_given_up;           // Inlining might still have settled some of the conflicts.
} Parser;

// The state in which root number `root` is parsed alone. As from state 0, it ends in ACTION_ACCEPT
// on END_OF_FILE, with one value on the stack.
static inline int parser_root_state(int root) {
    return 1 + root;
}

// As inlining grows costly, this is shown the parser as if given up, and says whether to.
typedef bool (*IsHopeless)(Arena *scratch, const Parser *so_far);

// NULL after an error. Conflicts are none yet. `is_hopeless` may be NULL.
const Parser *parser_build(Arena *arena, const Grammar *grammar, IsHopeless is_hopeless,
                           Diagnostics *diagnostics);

#endif
