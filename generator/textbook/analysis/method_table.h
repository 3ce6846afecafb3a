// The table of one parsing method, from the generator's own sets and automata.
#ifndef TEXTBOOK_ANALYSIS_METHOD_TABLE_H
#define TEXTBOOK_ANALYSIS_METHOD_TABLE_H

#include "parser/table.h"
#include "textbook/reading/exercise.h"

typedef enum { LL1, LR0, SLR, LALR, LR1, METHOD_COUNT } Method;

extern const char *const method_keys[METHOD_COUNT];   // "lalr"
extern const char *const method_titles[METHOD_COUNT]; // "LALR(1)"

typedef struct {
    const Exercise *exercise;
    Method method;
    const Automaton *automaton; // NULL for LL(1), and past the limit.
    Bitset predictions;         // For LL(1), by rule: the terminals on which it is chosen.
    bool is_past_limit;

    // For LL(1), a conflict's state is a nonterminal.
    Conflicts conflicts;
} Analysis;

Analysis analysis_build(const Exercise *exercise, Method method);

// What is in a cell once Precedence has had its say. Its row is a state, or for LL(1) a
// nonterminal.
Conflict analysis_cell(const Analysis *analysis, int row, int terminal);
bool cell_has_rule(const Conflict *cell, int rule);

// "s4/r2", "acc", for LL(1) "1/3"; or "".
const char *analysis_cell_text(const Analysis *analysis, const Conflict *cell);

// A sentence on what a cell in conflict asks for.
const char *analysis_explain(const Analysis *analysis, const Conflict *cell);

// Why the grammar is not of the method's class, or "".
const char *analysis_reason(const Analysis *analysis);

// For each LALR(1) state, the LR(1) states that it is made of; NULL past the limit.
const IntVector *analysis_merged(const Analysis *lalr);

#endif
