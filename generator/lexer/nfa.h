// A nondeterministic automaton over sets of characters.
#ifndef LEXER_NFA_H
#define LEXER_NFA_H

#include "model/code_set.h"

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

void nfa_close(NfaClosure *closure, const Nfa *nfa, const int *nodes, int count, IntVector *into);

#endif
