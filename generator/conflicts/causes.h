// Sorts conflicts by their cause in the grammar as it was written, each with an example.
#ifndef CONFLICTS_CAUSES_H
#define CONFLICTS_CAUSES_H

#include "conflicts/derivation.h"
#include "conflicts/search.h"
#include "parser/parser.h"

// What one of two parsers does where they part.
typedef struct {
    Derivation tree; // Of a whole sentence.
    int rule;        // The one that it reduces, or that it is in the middle of.
    bool reduces;
    int alternative; // That of the rule or, for a list, the nearest around it; -1 at the very end.
} Reading;

typedef struct {
    Clash clash;
    IntVector path;
    Reading readings[2]; // The first one reduces.
    int parting;         // The first node in which the two trees differ.
    bool is_ambiguous;   // They have one sentence.
} Cause;

typedef struct {
    Arena *arena;
    const Sets *sets; // Of the grammar as it was written.
    Search search;
    Bitset narrowed;
    VECTOR(Cause) list;
    bool is_partial; // The budget ended before every conflict was looked at.
} Causes;

static inline bool ends_input(const Grammar *grammar, const Reading *reading) {
    return grammar->symbols.items[grammar->rules.items[reading->rule].left].kind == SYMBOL_START;
}

// Each cause has two sentences that start alike.
Causes causes_find(Arena *arena, const Grammar *written, const Parser *parser);

// Replaces them with one sentence that has both trees, if that takes no more than `steps`.
void causes_seek_ambiguity(Causes *causes, Cause *cause, long steps);

// The node of a reading's tree below which all of the difference lies.
int cause_root(const Causes *causes, const Cause *cause, int side);

#endif
