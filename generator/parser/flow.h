// How lookaheads pass through an LR(0) state. LALR(1), canonical LR(1) and the splitting of states
// all follow this one graph, and differ only in which states they keep apart.
#ifndef PARSER_FLOW_H
#define PARSER_FLOW_H

#include "parser/states.h"

typedef struct {
    int from, to;
} FlowEdge;

// Its nodes are the kernel items, and then the nonterminals whose rules the closure adds: all the
// rules of one of those have the same lookaheads.
typedef struct Flow {
    int kernel_count, node_count;
    const int *nonterminals; // In the order of discovery.
    Bitset spontaneous;      // For each node: what it gets whatever the kernel's lookaheads are.
    VECTOR(FlowEdge) edges;
    const int **sources;      // By transition and kernel item of its target: a node.
    const int *reduced_nodes; // By reduction.
    const int *order;         // The transitions, in the order in which they number new states.
} Flow;

// In bytes, of `count` sets that lie side by side.
static inline size_t flow_size(Bitset first, int count) {
    return (size_t)count * (size_t)first.word_count * sizeof *first.words;
}

// Room for the sets of all the nodes of any one state.
Bitset flow_room(Arena *arena, const Automaton *automaton);

// Fills `nodes` from the lookaheads of a kernel.
void flow_close(const Flow *flow, Bitset kernel, Bitset nodes);

#endif
