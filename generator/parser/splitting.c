// Three steps: trace back which lookaheads can reach a doubtful cell, build LR(1) states that
// differ in those alone, and merge again all states that can be merged with no action changed.
#include "parser/splitting.h"

#include "parser/flow.h"
#include "parser/lookaheads.h"

// Passes what matters in the nodes of one state back to its kernel. Returns whether that grew.
static bool trace_state(const Automaton *lalr, int at, const Conflicts *doubtful, Bitset *masks,
                        Bitset nodes) {
    const State *state = &lalr->states.items[at];
    const Flow *flow = &lalr->flows[at];
    bitset_clear((Bitset){nodes.words, nodes.word_count * flow->node_count});
    for (int i = 0; i < doubtful->count; i++) {
        for (int j = 0; j < state->reductions.count; j++) {
            if (bitset_has(state->reductions.items[j].lookahead, doubtful->items[i].terminal)) {
                bitset_add(bitset_at(nodes, flow->reduced_nodes[j]), doubtful->items[i].terminal);
            }
        }
    }
    for (int i = 0; i < state->transitions.count; i++) {
        int target = state->transitions.items[i].target;
        for (int item = 0; item < lalr->flows[target].kernel_count; item++) {
            bitset_unite(bitset_at(nodes, flow->sources[i][item]), bitset_at(masks[target], item));
        }
    }
    for (bool again = true; again;) {
        again = false;
        for (int i = flow->edges.count - 1; i >= 0; i--) {
            FlowEdge edge = flow->edges.items[i];
            again |= bitset_unite_except(bitset_at(nodes, edge.from), bitset_at(nodes, edge.to),
                                         bitset_at(flow->spontaneous, edge.to));
        }
    }
    int words = nodes.word_count * flow->kernel_count;
    return bitset_unite((Bitset){masks[at].words, words}, (Bitset){nodes.words, words});
}

static const Bitset *trace_back(Arena *arena, const Automaton *lalr, const Conflicts *doubtful) {
    int count = lalr->states.count;
    Bitset *masks = NEW_ARRAY(arena, Bitset, count);
    IntVector *sources = NEW_ARRAY(arena, IntVector, count);
    bool *is_stale = NEW_ARRAY(arena, bool, count);
    for (int at = 0; at < count; at++) {
        const State *state = &lalr->states.items[at];
        masks[at] = bitset_array(arena, state->kernel.count, lalr->sets->grammar->terminal_count);
        is_stale[at] = doubtful[at].count > 0;
        for (int i = 0; i < state->transitions.count; i++) {
            PUSH(arena, sources[state->transitions.items[i].target], at);
        }
    }
    Bitset nodes = flow_room(arena, lalr);
    for (bool again = true; again;) {
        again = false;
        for (int at = count - 1; at >= 0; at--) {
            bool was_stale = is_stale[at];
            is_stale[at] = false;
            if (was_stale && trace_state(lalr, at, &doubtful[at], masks, nodes)) {
                for (int i = 0; i < sources[at].count; i++) {
                    again = is_stale[sources[at].items[i]] = true;
                }
            }
        }
    }
    return masks;
}

typedef struct {
    int *place;
    int value;
} Undo;

typedef struct {
    Arena *arena;
    const Automaton *split;
    const Conflicts *doubtful; // By core.
    int *leader;               // By state: an earlier one that it is merged with, or itself.
    int **verdicts;            // By state and doubtful cell of its core.
    VECTOR(Undo) undo;
    IntVector pairs;
} Merging;

static int *find_verdicts(const Merging *merging, const Automaton *lalr, const State *state) {
    const Conflicts *cells = &merging->doubtful[state->core];
    int *verdicts = NEW_ARRAY(merging->arena, int, cells->count);
    for (int i = 0; i < cells->count; i++) {
        Conflict cell = cells->items[i];
        cell.rules = (IntVector){0};
        for (int j = 0; j < state->reductions.count; j++) {
            if (bitset_has(state->reductions.items[j].lookahead, cell.terminal)) {
                PUSH(merging->arena, cell.rules, state->reductions.items[j].rule);
            }
        }
        bool has_all = cell.rules.count == cells->items[i].rules.count;
        verdicts[i] = has_all ? cell.verdict : verdict_of(merging->arena, lalr, &cell, NULL);
    }
    return verdicts;
}

static int leader_of(const Merging *merging, int state) {
    while (merging->leader[state] != state) {
        state = merging->leader[state];
    }
    return state;
}

static void change(Merging *merging, int *place, int value) {
    PUSH(merging->arena, merging->undo, (Undo){place, *place});
    *place = value;
}

static bool join(Merging *merging, int kept, int added) {
    const State *states = merging->split->states.items;
    for (int i = 0; i < merging->doubtful[states[kept].core].count; i++) {
        int *verdict = &merging->verdicts[kept][i];
        int other = merging->verdicts[added][i];
        if (*verdict == VERDICT_NOTHING) {
            change(merging, verdict, other);
        } else if (other != VERDICT_NOTHING && other != *verdict) {
            return false;
        }
    }
    change(merging, &merging->leader[added], kept);
    for (int i = 0; i < states[kept].transitions.count; i++) {
        PUSH(merging->arena, merging->pairs, states[kept].transitions.items[i].target);
        PUSH(merging->arena, merging->pairs, states[added].transitions.items[i].target);
    }
    return true;
}

// Merges two states and then their successors, or changes nothing.
static bool try_merging(Merging *merging, int first, int second) {
    merging->undo.count = merging->pairs.count = 0;
    bool agrees = join(merging, first, second);
    while (agrees && merging->pairs.count > 0) {
        int a = leader_of(merging, POP(merging->pairs));
        int b = leader_of(merging, POP(merging->pairs));
        agrees = a == b || join(merging, a < b ? a : b, a < b ? b : a);
    }
    while (!agrees && merging->undo.count > 0) {
        Undo undo = POP(merging->undo);
        *undo.place = undo.value;
    }
    return agrees;
}

static void merge_greedily(Merging *merging, const Automaton *lalr) {
    const State *states = merging->split->states.items;
    int count = merging->split->states.count;
    merging->leader = NEW_ARRAY(merging->arena, int, count);
    merging->verdicts = NEW_ARRAY(merging->arena, int *, count);
    for (int state = 0; state < count; state++) {
        merging->leader[state] = state;
        merging->verdicts[state] = find_verdicts(merging, lalr, &states[state]);
    }
    IntVector *leaders = NEW_ARRAY(merging->arena, IntVector, lalr->states.count);
    for (int state = 0; state < count; state++) {
        IntVector *earlier = &leaders[states[state].core];
        for (int i = 0; i < earlier->count && merging->leader[state] == state; i++) {
            try_merging(merging, leader_of(merging, earlier->items[i]), state);
        }
        if (merging->leader[state] == state) {
            PUSH(merging->arena, *earlier, state);
        }
    }
}

static Automaton *take_leaders(Arena *arena, const Merging *merging) {
    const Automaton *split = merging->split;
    Automaton *merged = NEW(arena, Automaton);
    *merged = (Automaton){
        .sets = split->sets, .method = METHOD_LALR, .flows = split->flows, .cores = split->cores};
    int *number = NEW_ARRAY(merging->arena, int, split->states.count);
    for (int state = 0; state < split->states.count; state++) {
        int leader = leader_of(merging, state);
        number[state] = leader == state ? merged->states.count : number[leader];
        if (leader == state) {
            PUSH(arena, merged->states, state_copy(arena, &split->states.items[state]));
        }
    }
    for (int state = 0; state < merged->states.count; state++) {
        for (int i = 0; i < merged->states.items[state].transitions.count; i++) {
            int *target = &merged->states.items[state].transitions.items[i].target;
            *target = number[*target];
        }
    }
    return merged;
}

// Whether fewer lookaheads could give the cell another verdict, and none that is a conflict.
static bool is_doubtful(Arena *scratch, const Automaton *lalr, const Conflict *cell) {
    if (!cell->shifts || cell->verdict != VERDICT_CONFLICT) {
        return cell->verdict != VERDICT_SHIFT;
    }
    for (int i = 0; i < cell->rules.count; i++) {
        Conflict alone = *cell;
        alone.rules = (IntVector){cell->rules.items + i, 1, 1};
        if (verdict_of(scratch, lalr, &alone, NULL) == VERDICT_CONFLICT) {
            return false;
        }
    }
    return true;
}

const Automaton *splitting_repair(Arena *arena, const Automaton *lalr, Conflicts crowded) {
    Arena *scratch = arena_like(arena);
    Conflicts *doubtful = NEW_ARRAY(scratch, Conflicts, lalr->states.count);
    bool is_in_doubt = false;
    for (int i = 0; i < crowded.count; i++) {
        const Conflict *cell = &crowded.items[i];
        if (is_doubtful(scratch, lalr, cell)) {
            PUSH(scratch, doubtful[cell->state], *cell);
            is_in_doubt = true;
        }
    }
    const Automaton *result = lalr;
    if (is_in_doubt) {
        int culprit = 0;
        result = lookaheads_split(scratch, lalr, trace_back(scratch, lalr, doubtful), &culprit);
    }
    if (is_in_doubt && result) {
        Merging merging = {.arena = scratch, .split = result, .doubtful = doubtful};
        merge_greedily(&merging, lalr);
        Automaton *merged = take_leaders(arena, &merging);
        result = merged->states.count == lalr->states.count ? lalr : merged;
        if (result == merged) {
            lookaheads_propagate(arena, merged);
        }
    }
    arena_free(scratch);
    return result;
}
