// The one shape of all LR automata, whatever method built them.
#ifndef PARSER_STATES_H
#define PARSER_STATES_H

#include "parser/sets.h"

typedef enum { METHOD_LR0, METHOD_SLR, METHOD_LALR, METHOD_LR1 } LrMethod;

typedef struct {
    int rule, dot;
} Item;

typedef struct {
    int symbol, target;
} Transition;

// There is no state after one that accepts.
typedef struct {
    int rule;
    Bitset lookahead;
} Reduction;

typedef struct {
    VECTOR(Item) kernel;            // By rule, then dot.
    VECTOR(Transition) transitions; // By symbol.
    VECTOR(Reduction) reductions;   // By rule.
    Bitset lookaheads;              // The first of one for each kernel item; see bitset_at.
    int core;                       // The LR(0) state with the same items.
} State;

// State 0 is the start, and those of the roots follow it. States are numbered as textbooks number
// them: breadth first, each state's successors in the order in which their symbols first follow a
// dot in its closure.
typedef struct Automaton {
    const Sets *sets;
    LrMethod method;
    VECTOR(State) states;
    const struct Flow *flows;      // By core.
    const struct Automaton *cores; // The one whose states those are. Only it has the rest.
    const IntVector *list_ends;    // By state: see owners.h.
    const bool *has_pruned;        // By line of Prefer: see pruning.h.
} Automaton;

enum { MAX_LR_STATES = 30000 };

// One for each rule of S'.
static inline int automaton_start_count(const Automaton *automaton) {
    return automaton->sets->rules_of[automaton->sets->grammar->terminal_count].count;
}

// The symbol after an item's dot, or -1.
static inline int item_next(const Grammar *grammar, Item item) {
    const IntVector *right = &grammar->rules.items[item.rule].right;
    return item.dot < right->count ? right->items[item.dot] : -1;
}

// The state that `symbol` leads to, or -1.
int automaton_target(const Automaton *automaton, int state, int symbol);

// A copy of a state with transitions and reductions of its own, and no lookaheads.
State state_copy(Arena *arena, const State *state);

#endif
