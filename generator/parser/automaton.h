// LR automata by each method. They all have one shape, and conflicts are still in them.
#ifndef PARSER_AUTOMATON_H
#define PARSER_AUTOMATON_H

#include "parser/sets.h"

typedef enum { METHOD_LR0, METHOD_SLR, METHOD_LALR, METHOD_LR1 } LrMethod;

typedef struct {
    int rule, dot;
} Item;

typedef struct {
    int symbol, target;
} Transition;

// Reducing rule 0 on END_OF_FILE accepts; there is no state after it.
typedef struct {
    int rule;
    Bitset lookahead;
} Reduction;

typedef struct {
    VECTOR(Item) kernel;            // By rule, then dot.
    VECTOR(Transition) transitions; // By symbol.
    VECTOR(Reduction) reductions;   // By rule.
    int core;                       // The LR(0) state with the same items.
} State;

// State 0 is the start. States are numbered as textbooks number them: breadth first, each state's
// successors in the order in which their symbols first follow a dot in its closure.
typedef struct {
    const Sets *sets;
    LrMethod method;
    VECTOR(State) states;
} Automaton;

enum { MAX_LR_STATES = 30000 };

// NULL if it would pass MAX_LR_STATES, or a matching bound on its memory.
const Automaton *automaton_build(Arena *arena, const Sets *sets, LrMethod method);

// The state that `symbol` leads to, or -1.
int automaton_target(const Automaton *automaton, int state, int symbol);

typedef struct {
    Item item;
    Bitset lookahead; // Has no words for METHOD_LR0 and METHOD_SLR.
} ClosureItem;

typedef VECTOR(ClosureItem) Closure;

// For each state all its items, the kernel first and the rest in the order of discovery.
const Closure *automaton_closures(Arena *arena, const Automaton *automaton);

#endif
