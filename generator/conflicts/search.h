// Searches the automaton for the derivations behind two actions of one cell.
#ifndef CONFLICTS_SEARCH_H
#define CONFLICTS_SEARCH_H

#include "parser/automaton.h"

enum { SHIFTS = -1 };

typedef struct {
    int state, terminal;
    int rules[2];         // The second may be SHIFTS.
    const Item *shifting; // The kernel item for which it shifts, or NULL for any.
} Clash;

typedef struct {
    Arena *arena;
    const Automaton *automaton;
    const Grammar *grammar;
    IntVector *sources; // By state: those that lead to it.
    int *symbol_into;   // By state: the symbol that leads to it.
    int *nearest;       // By state: the one before it on the shortest path from the start.
    Closure *closures;  // By state, filled on demand.
    long steps_left;
} Search;

// Whether a side neither shifts nor accepts.
static inline bool clash_reduces(const Search *search, Clash clash, int side) {
    return clash.rules[side] != SHIFTS && !grammar_accepts(search->grammar, clash.rules[side]);
}

Search search_new(Arena *arena, const Automaton *automaton);

// The shortest path of states from the start to `state`.
IntVector search_shortest_path(Arena *arena, const Search *search, int state);

// A path to the clash after which both actions can be right. Empty if none was found.
IntVector search_common_path(Arena *arena, Search *search, Clash clash);

// Adds the steps that finish a sentence once the states of `path` are on the stack: first those of
// the clash's action `side`, or of any if `clash` is NULL.
void search_finish(Arena *arena, Search *search, IntVector path, const Clash *clash, int side,
                   IntVector *steps);

// The steps of the symbols along a path.
IntVector search_leaves(Arena *arena, const Search *search, IntVector path);

#endif
