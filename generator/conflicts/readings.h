// The two trees of a conflict, and where they part.
#ifndef CONFLICTS_READINGS_H
#define CONFLICTS_READINGS_H

#include "conflicts/derivation.h"
#include "conflicts/search.h"

// What one of two parsers does where they part.
typedef struct {
    Derivation tree; // Of a whole sentence.
    int node, rule;  // The one that it reduces, or that it is in the middle of.
    bool reduces;
    int alternative; // That of the rule or, for a list, the nearest around it; -1 at the very end.
    int named_rule;  // The nearest that is of no list, group or tail.
} Reading;

typedef struct {
    Clash clash;
    IntVector path;      // To the clash. It is empty in the rare case that the trees show none.
    Reading readings[2]; // The first one reduces.
    int parting;         // The first node in which the two trees differ.
    bool is_ambiguous;   // They have one sentence.
} Cause;

static inline bool reading_ends_input(const Grammar *grammar, const Reading *reading) {
    return grammar->symbols.items[grammar->rules.items[reading->rule].left].kind == SYMBOL_START;
}

// Fills in the rest of the readings from their trees, and may swap them.
void readings_compare(Arena *arena, const Sets *sets, Cause *cause);

// Finds the clash and its path in an automaton of the rules that the trees are made of.
void readings_locate(Arena *arena, const Automaton *automaton, Cause *cause);

// The node of a reading's tree below which all of the difference lies.
int readings_root(Arena *arena, const Sets *sets, const Cause *cause, int side);

// The lowest node that holds the parting and the token after it.
int readings_around_parting(Arena *arena, const Sets *sets, const Cause *cause, int side);

#endif
