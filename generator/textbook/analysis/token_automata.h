// One token as books take it: Thompson's NFA, the subset construction, and groups of states that
// are split until the DFA is minimal. lexer/ gets the same DFA by shorter ways, which show less.
#ifndef TEXTBOOK_ANALYSIS_TOKEN_AUTOMATA_H
#define TEXTBOOK_ANALYSIS_TOKEN_AUTOMATA_H

#include "textbook/analysis/finite_automaton.h"
#include "textbook/reading/exercise.h"

typedef struct {
    int *groups; // By state of the DFA.
    int count;
} Partition;

typedef struct {
    int token;
    bool is_past_limit;
    FiniteAutomaton nfa, dfa, minimal;
    VECTOR(IntVector) subsets; // By state of the DFA.
    VECTOR(IntVector) reached; // By move of the DFA: the states of the NFA before their closure.
    VECTOR(Partition) rounds;  // The last one gives the states of the minimal DFA.
} TokenAutomata;

// By its name or its text; or 0.
int token_find(const Exercise *exercise, const char *name);

// As productions name it.
const char *token_title(const Exercise *exercise, int token);

// Of a token that has a pattern.
TokenAutomata token_automata_build(const Exercise *exercise, int token);

#endif
