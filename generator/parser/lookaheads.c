#include "parser/lookaheads.h"

#include <string.h>

#include "parser/flow.h"
#include "parser/lr0.h"
#include "support/interner.h"

// In words of sets that are stored or united.
enum { MAX_SPLIT_STORED = 20000000, MAX_SPLIT_WORK = 400000000 };

static void set_reductions(Arena *arena, State *state, const Flow *flow, Bitset nodes) {
    for (int i = 0; i < state->reductions.count; i++) {
        Bitset *lookahead = &state->reductions.items[i].lookahead;
        *lookahead = lookahead->words ? *lookahead : bitset_new(arena, nodes.word_count * 64);
        bitset_unite(*lookahead, bitset_at(nodes, flow->reduced_nodes[i]));
    }
}

void lookaheads_propagate(Arena *arena, Automaton *automaton) {
    State *states = automaton->states.items;
    int count = automaton->states.count;
    bool *is_settled = NEW_ARRAY(arena, bool, count);
    for (int i = 0; i < count; i++) {
        states[i].lookaheads =
            bitset_array(arena, states[i].kernel.count, automaton->sets->grammar->terminal_count);
    }
    for (int start = 0; start < automaton_start_count(automaton); start++) {
        bitset_add(states[start].lookaheads, END_OF_FILE);
    }
    Bitset nodes = flow_room(arena, automaton);
    for (int at = 0, quiet = 0; quiet < count; at = (at + 1) % count, quiet++) {
        if (is_settled[at]) {
            continue;
        }
        is_settled[at] = true;
        quiet = -1;
        const Flow *flow = &automaton->flows[states[at].core];
        flow_close(flow, states[at].lookaheads, nodes);
        set_reductions(arena, &states[at], flow, nodes);
        for (int i = 0; i < states[at].transitions.count; i++) {
            int target = states[at].transitions.items[i].target;
            for (int item = 0; item < states[target].kernel.count; item++) {
                if (bitset_unite(bitset_at(states[target].lookaheads, item),
                                 bitset_at(nodes, flow->sources[i][item]))) {
                    is_settled[target] = false;
                }
            }
        }
    }
}

typedef struct {
    Arena *arena;
    const Automaton *cores;
    const Bitset *masks;
    Automaton *automaton;
    Interner known;
    Bitset key; // The lookaheads of a kernel, and then its core.
    long stored, work;
} Splitting;

static int state_with_key(Splitting *splitting, int core) {
    const State *model = &splitting->cores->states.items[core];
    Bitset all = {splitting->key.words, splitting->key.word_count * model->kernel.count};
    if (splitting->masks) {
        bitset_intersect(all, (Bitset){splitting->masks[core].words, all.word_count});
    }
    all.words[all.word_count] = (uint64_t)core;
    splitting->work += all.word_count + 8;
    int number = interner_add(&splitting->known, all.words, flow_size(all, 1) + sizeof(uint64_t));
    if (number == splitting->automaton->states.count) {
        State state = state_copy(splitting->arena, model);
        state.lookaheads = (Bitset){(uint64_t *)splitting->known.keys.items[number].bytes,
                                    splitting->key.word_count};
        PUSH(splitting->arena, splitting->automaton->states, state);
        splitting->stored += all.word_count + state.transitions.count;
    }
    return number;
}

Automaton *lookaheads_split(Arena *arena, const Automaton *cores, const Bitset *masks,
                            int *culprit) {
    Automaton *automaton = NEW(arena, Automaton);
    *automaton = (Automaton){
        .sets = cores->sets, .method = METHOD_LR1, .flows = cores->flows, .cores = cores};
    Bitset nodes = flow_room(arena, cores);
    int most = 0;
    for (int core = 0; core < cores->states.count; core++) {
        most = cores->flows[core].kernel_count > most ? cores->flows[core].kernel_count : most;
    }
    Splitting splitting = {arena, cores, masks, automaton, .known.arena = arena};
    splitting.key = bitset_array(arena, most + 1, cores->sets->grammar->terminal_count);
    for (int start = 0; start < automaton_start_count(cores); start++) {
        bitset_add(splitting.key, END_OF_FILE);
        state_with_key(&splitting, start);
    }
    for (int at = 0; at < automaton->states.count; at++) {
        State state = automaton->states.items[at];
        const Flow *flow = &cores->flows[state.core];
        flow_close(flow, state.lookaheads, nodes);
        set_reductions(arena, &state, flow, nodes);
        for (int i = 0; i < state.transitions.count; i++) {
            int *target = &state.transitions.items[flow->order[i]].target;
            for (int item = 0; item < cores->flows[*target].kernel_count; item++) {
                memcpy(bitset_at(splitting.key, item).words,
                       bitset_at(nodes, flow->sources[flow->order[i]][item]).words,
                       flow_size(nodes, 1));
            }
            *target = state_with_key(&splitting, *target);
        }
        if (automaton->states.count > MAX_LR_STATES || splitting.stored > MAX_SPLIT_STORED ||
            splitting.work > MAX_SPLIT_WORK) {
            *culprit = lr0_blame(arena, automaton);
            return NULL;
        }
    }
    return automaton;
}
