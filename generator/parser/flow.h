// How lookaheads pass through an LR(0) state. LALR(1), canonical LR(1) and the splitting of states
// all follow this one graph, and differ only in which states they keep apart.
#ifndef PARSER_FLOW_H
#define PARSER_FLOW_H

#include "parser/automaton.h"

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

// An automaton with no lookaheads yet. NULL, with a `*culprit`, if it would be too large.
Automaton *lr0_build(Arena *arena, const Sets *sets, int *culprit);
int lr0_blame(Arena *arena, const Automaton *automaton);

// Room for the sets of all the nodes of any one state.
Bitset flow_room(Arena *arena, const Automaton *automaton);

// Fills `nodes` from the lookaheads of a kernel.
void flow_close(const Flow *flow, Bitset kernel, Bitset nodes);

// Gives each kernel item and reduction the lookaheads of all the paths to its state.
void lookaheads_propagate(Arena *arena, Automaton *automaton);

// Tells states apart by their lookaheads: by all of them, or by those in `masks`, which has a set
// for each kernel item of each core. NULL, with a `*culprit`, if that would be too large.
Automaton *lookaheads_split(Arena *arena, const Automaton *cores, const Bitset *masks,
                            int *culprit);

// A copy of a state with transitions and reductions of its own, and no lookaheads.
State state_copy(Arena *arena, const State *state);

#endif
