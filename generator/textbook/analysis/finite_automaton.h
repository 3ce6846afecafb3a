// An NFA or a DFA as it is drawn, and Thompson's construction of one.
#ifndef TEXTBOOK_ANALYSIS_FINITE_AUTOMATON_H
#define TEXTBOOK_ANALYSIS_FINITE_AUTOMATON_H

#include "model/regex.h"

typedef struct {
    int from, to;
    bool is_empty; // It reads nothing.
    CodeSet on;
} Move;

// It starts in state 0.
typedef struct {
    VECTOR(bool) accepts; // By state.
    VECTOR(Move) moves;   // Those of a DFA are in the order of their states.
} FiniteAutomaton;

enum { MAX_SHOWN_STATES = 2000, MAX_SHOWN_MOVES = 20000 };

int finite_add_state(Arena *arena, FiniteAutomaton *automaton, bool accepts);

// Adds its characters to a move with the same target, if there is one from `first` on.
void finite_add_move(Arena *arena, FiniteAutomaton *automaton, int first, Move move);

// The states are numbered as books number them. False past the limits.
bool finite_add_thompson(Arena *arena, FiniteAutomaton *nfa, const Regex *regex);

#endif
