// What can be known of each symbol without an automaton: nullable, FIRST and FOLLOW.
#ifndef PARSER_SETS_H
#define PARSER_SETS_H

#include "model/grammar.h"
#include "support/bitset.h"

// The arrays are by symbol, terminals included. The sets hold terminals.
typedef struct {
    const Grammar *grammar;
    IntVector *rules_of;
    bool *nullable;
    Bitset *first;
    Bitset *follow;
    int *shortest_rule;   // The rule that starts its shortest sentence; -1 if none, or a terminal.
    int *shortest_length; // The tokens in that sentence, at most ENDLESS - 1; or ENDLESS.
    int *owner;           // For a group: the alternative that it is written in. Else -1.
} Sets;

enum { ENDLESS = 1 << 29 };

const Sets *sets_build(Arena *arena, const Grammar *grammar);

// Whether it is S' -> S, or the same for a root. To reduce it on END_OF_FILE is to accept.
static inline bool grammar_accepts(const Grammar *grammar, int rule) {
    return grammar->rules.items[rule].left == grammar->terminal_count;
}

static inline bool grammar_is_group(const Grammar *grammar, int symbol) {
    const Symbol *whole = &grammar->symbols.items[symbol];
    return whole->kind == SYMBOL_PRODUCTION && whole->name[0] == '(';
}

// For an alternative of a group, the one that the group is written in. Else -1.
static inline int sets_outer_alternative(const Sets *sets, int alternative) {
    return sets->owner[sets->grammar->alternatives.items[alternative].production];
}

// The tokens in the shortest sentence of a sequence of symbols, as in `shortest_length`.
int sets_length(const Sets *sets, const int *symbols, int count);

// Adds the shortest sentence of a symbol or, if it is over `longest`, the symbol itself.
void sets_add_shortest(Arena *arena, const Sets *sets, int symbol, int longest, IntVector *tokens);

// A nullable symbol whose derivation of nothing takes more than `most` rules, or -1.
int sets_find_large_empty(Arena *arena, const Sets *sets, int most);

// Adds FIRST of a sequence of symbols to `into`, and returns whether all of it is nullable.
bool sets_add_first(const Sets *sets, const int *symbols, int count, Bitset into);

#endif
