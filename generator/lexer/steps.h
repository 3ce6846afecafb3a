// The steps from a lexicon to a DFA, in their order.
#ifndef LEXER_STEPS_H
#define LEXER_STEPS_H

#include "lexer/lexer.h"
#include "support/interner.h"

enum { NO_NODE = -1, NFA_FORK = -1, NFA_ACCEPT = -2 };

typedef struct {
    int set; // The set that it reads before `next`, or NFA_FORK or NFA_ACCEPT.
    int next, other;
    int token; // The token that it is a part of.
} NfaNode;

typedef struct {
    VECTOR(NfaNode) nodes;
    VECTOR(CodeSet) sets;
    IntVector entries; // As in Dfa.
    int *starts;       // By token: its first node.
    int *lookahead_entry;
} Nfa;

// Finds the nodes that read or accept, through any number of forks.
typedef struct {
    Arena *arena;
    IntVector marks, pending;
    int round;
    long work;
} NfaClosure;

// Returns NO_TOKEN, or the token with which the NFA passed its limit.
int nfa_build(Arena *arena, const Lexicon *lexicon, Nfa *nfa);
void nfa_close(NfaClosure *closure, const Nfa *nfa, const int *nodes, int count, IntVector *into);

// The coarsest classes of characters that the sets of an NFA tell apart.
typedef struct {
    VECTOR(CodeSet) classes;
    IntVector *classes_of; // By set.
} Alphabet;

// Returns -1, or the set with which the work passed its limit.
int alphabet_build(Arena *arena, const Nfa *nfa, Alphabet *alphabet);

typedef struct {
    Dfa dfa;
    Interner nodes; // By state: its NFA nodes, in order.
} Subsets;

// Returns NO_TOKEN, or the token most to blame for passing a limit.
int subsets_build(Arena *arena, const Nfa *nfa, const Alphabet *alphabet, Subsets *subsets);

static inline IntVector subsets_nodes(const Subsets *subsets, int state) {
    const InternedKey *key = &subsets->nodes.keys.items[state];
    return (IntVector){(int *)key->bytes, (int)(key->size / sizeof(int)), 0};
}

// The token that takes part in the most ways in the latest states.
int subsets_blame(Arena *arena, const Nfa *nfa, const Subsets *subsets);

void shadows_warn(Arena *arena, const Lexicon *lexicon, const Nfa *nfa, const Subsets *subsets,
                  Diagnostics *diagnostics);

// Fills in `literals` and `examples`.
void examples_find(Arena *arena, const Lexicon *lexicon, const Alphabet *alphabet, const Dfa *dfa,
                   Lexer *lexer);

// The same language with the fewest states and classes. `merged` gets each old class's new one.
Dfa minimise(Arena *arena, const Dfa *dfa, int *merged);
Dfa merge_classes(Arena *arena, const Dfa *dfa, int *merged);

// Fills in `bytes` and `byte_classes`. False if that would pass MAX_BYTE_STATES.
bool utf8_build(Arena *arena, Lexer *lexer);

#endif
