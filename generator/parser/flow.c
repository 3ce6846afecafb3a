#include "parser/flow.h"

#include <string.h>

Bitset flow_room(Arena *arena, const Automaton *automaton) {
    int most = 0;
    for (int state = 0; state < automaton->states.count; state++) {
        int count = automaton->flows[automaton->states.items[state].core].node_count;
        most = count > most ? count : most;
    }
    return bitset_array(arena, most, automaton->sets->grammar->terminal_count);
}

void flow_close(const Flow *flow, Bitset kernel, Bitset nodes) {
    memcpy(nodes.words, flow->spontaneous.words, flow_size(nodes, flow->node_count));
    memcpy(nodes.words, kernel.words, flow_size(nodes, flow->kernel_count));
    for (bool again = true; again;) {
        again = false;
        for (int i = 0; i < flow->edges.count; i++) {
            FlowEdge edge = flow->edges.items[i];
            // The edges are sorted by `from`, so only one that leads back calls for another pass.
            again |= bitset_unite(bitset_at(nodes, edge.to), bitset_at(nodes, edge.from)) &&
                     edge.to < edge.from;
        }
    }
}
