#include "parser/lr0.h"

#include <stdlib.h>
#include <string.h>

#include "parser/flow.h"
#include "parser/owners.h"
#include "parser/pruning.h"
#include "support/interner.h"

// In items of all closures, and in words of all sets.
enum { MAX_LR0_SIZE = 25000000, BLAMED_STATES = 200 };

// An item of the state at hand, and the node that has its lookaheads.
typedef struct {
    Item item;
    int node;
} Entry;

typedef VECTOR(Entry) Entries;

typedef struct {
    Arena *arena, *scratch;
    const Grammar *grammar;
    Automaton *automaton;
    VECTOR(Flow) flows;
    Interner kernels;
    long size;
    Pruning *pruning;

    // Of the state at hand.
    Entries closure, completed;
    Entries *advanced; // By symbol.
    IntVector symbols, nonterminals;
    int *node_of; // By nonterminal.
    VECTOR(Item) kernel;
} Construction;

static int compare_entries(const void *left, const void *right) {
    const Item *a = left;
    const Item *b = right;
    return a->rule != b->rule ? a->rule - b->rule : a->dot - b->dot;
}

static void sort_entries(Entries *entries) {
    for (int i = 1; i < entries->count; i++) {
        if (compare_entries(&entries->items[i - 1], &entries->items[i]) > 0) {
            qsort(entries->items, (size_t)entries->count, sizeof(Entry), compare_entries);
            return;
        }
    }
}

static int state_with_kernel(Construction *construction, const Item *items, int count) {
    size_t size = (size_t)count * sizeof *items;
    int number = interner_add(&construction->kernels, items, size);
    if (number == construction->automaton->states.count) {
        State state = {.kernel = {arena_copy(construction->arena, items, size), count, count},
                       .core = number};
        PUSH(construction->arena, construction->automaton->states, state);
        construction->size += count * (2L + construction->grammar->terminal_count / 64);
    }
    return number;
}

static void close_kernel(Construction *construction, const State *state) {
    Arena *scratch = construction->scratch;
    Entries *closure = &construction->closure;
    closure->count = construction->completed.count = 0;
    construction->symbols.count = construction->nonterminals.count = 0;
    for (int i = 0; i < state->kernel.count; i++) {
        PUSH(scratch, *closure, (Entry){state->kernel.items[i], i});
    }
    for (int at = 0; at < closure->count; at++) {
        Entry entry = closure->items[at];
        int symbol = item_next(construction->grammar, entry.item);
        if (symbol < 0) {
            PUSH(scratch, construction->completed, entry);
            continue;
        }
        entry.item.dot++;
        PUSH(scratch, construction->advanced[symbol], entry);
        if (construction->advanced[symbol].count > 1) {
            continue;
        }
        PUSH(scratch, construction->symbols, symbol);
        if (!grammar_is_terminal(construction->grammar, symbol)) {
            int node = state->kernel.count + construction->nonterminals.count;
            construction->node_of[symbol] = node;
            PUSH(scratch, construction->nonterminals, symbol);
            const IntVector *rules = &construction->automaton->sets->rules_of[symbol];
            for (int i = 0; i < rules->count; i++) {
                PUSH(scratch, *closure, (Entry){{rules->items[i], 0}, node});
            }
        }
    }
}

static void connect_nodes(Construction *construction, Flow *flow) {
    flow->spontaneous =
        bitset_array(construction->arena, flow->node_count, construction->grammar->terminal_count);
    for (int at = 0; at < construction->closure.count; at++) {
        Entry entry = construction->closure.items[at];
        int symbol = item_next(construction->grammar, entry.item);
        if (symbol < construction->grammar->terminal_count) {
            continue;
        }
        const IntVector *right = &construction->grammar->rules.items[entry.item.rule].right;
        int rest = entry.item.dot + 1;
        int node = construction->node_of[symbol];
        if (sets_add_first(construction->automaton->sets, right->items + rest, right->count - rest,
                           bitset_at(flow->spontaneous, node))) {
            PUSH(construction->arena, flow->edges, (FlowEdge){entry.node, node});
        }
    }
}

static void prune(Construction *construction) {
    for (int i = 0; i < construction->symbols.count; i++) {
        Entries *entries = &construction->advanced[construction->symbols.items[i]];
        pruning_follow(construction->pruning, construction->symbols.items[i]);
        int kept = 0;
        for (int j = 0; j < entries->count; j++) {
            if (pruning_keeps(construction->pruning, entries->items[j].item,
                              entries->items[j].node)) {
                entries->items[kept++] = entries->items[j];
            }
        }
        entries->count = kept;
    }
}

static int compare_transitions(const void *left, const void *right) {
    return ((const Transition *)left)->symbol - ((const Transition *)right)->symbol;
}

static void add_transitions(Construction *construction, State *state, Flow *flow) {
    Arena *arena = construction->arena;
    int count = construction->symbols.count;
    Transition *transitions = NEW_ARRAY(arena, Transition, count);
    for (int i = 0; i < count; i++) {
        Entries *entries = &construction->advanced[construction->symbols.items[i]];
        sort_entries(entries);
        construction->kernel.count = 0;
        for (int j = 0; j < entries->count; j++) {
            PUSH(construction->scratch, construction->kernel, entries->items[j].item);
        }
        int target = state_with_kernel(construction, construction->kernel.items, entries->count);
        transitions[i] = (Transition){construction->symbols.items[i], target};
    }
    qsort(transitions, (size_t)count, sizeof *transitions, compare_transitions);
    int *order = NEW_ARRAY(arena, int, count);
    int *sources = NEW_ARRAY(arena, int, construction->closure.count);
    flow->sources = NEW_ARRAY(arena, const int *, count);
    for (int i = 0; i < count; i++) {
        Entries *entries = &construction->advanced[transitions[i].symbol];
        flow->sources[i] = sources;
        for (int j = 0; j < entries->count; j++) {
            *sources++ = entries->items[j].node;
        }
        entries->count = 0;
        construction->node_of[transitions[i].symbol] = i;
    }
    for (int i = 0; i < count; i++) {
        order[i] = construction->node_of[construction->symbols.items[i]];
    }
    flow->order = order;
    state->transitions.items = transitions;
    state->transitions.count = state->transitions.capacity = count;
}

static void add_reductions(Construction *construction, State *state, Flow *flow) {
    Entries *completed = &construction->completed;
    sort_entries(completed);
    int *nodes = NEW_ARRAY(construction->arena, int, completed->count);
    for (int i = 0; i < completed->count; i++) {
        nodes[i] = completed->items[i].node;
        PUSH(construction->arena, state->reductions,
             (Reduction){completed->items[i].item.rule, {0}});
    }
    flow->reduced_nodes = nodes;
}

static void expand(Construction *construction, int number) {
    State state = construction->automaton->states.items[number];
    close_kernel(construction, &state);
    const IntVector *nonterminals = &construction->nonterminals;
    Flow flow = {.kernel_count = state.kernel.count,
                 .node_count = state.kernel.count + nonterminals->count,
                 .nonterminals = arena_copy(construction->arena, nonterminals->items,
                                            (size_t)nonterminals->count * sizeof(int))};
    connect_nodes(construction, &flow);
    if (construction->pruning && pruning_enter(construction->pruning, number)) {
        prune(construction);
    }
    add_transitions(construction, &state, &flow);
    add_reductions(construction, &state, &flow);
    construction->automaton->states.items[number] = state;
    PUSH(construction->arena, construction->flows, flow);
    construction->size += construction->closure.count + 3L * state.transitions.count +
                          (long)flow.node_count * flow.spontaneous.word_count;
}

int lr0_blame(Arena *arena, const Automaton *automaton) {
    const Grammar *grammar = automaton->sets->grammar;
    int *counts = NEW_ARRAY(arena, int, grammar->symbols.count);
    int worst = 0;
    int count = automaton->states.count;
    for (int state = count > BLAMED_STATES ? count - BLAMED_STATES : 0; state < count; state++) {
        for (int i = 0; i < automaton->states.items[state].kernel.count; i++) {
            int rule = automaton->states.items[state].kernel.items[i].rule;
            int left = grammar->rules.items[rule].left;
            worst = ++counts[left] > counts[grammar->rules.items[worst].left] ? rule : worst;
        }
    }
    return worst;
}

Automaton *lr0_build(Arena *arena, const Sets *sets, int *culprit) {
    Arena *scratch = arena_like(arena);
    const Grammar *grammar = sets->grammar;
    Automaton *automaton = NEW(arena, Automaton);
    automaton->sets = sets;
    automaton->cores = automaton;
    Construction construction = {arena, scratch, grammar, automaton, .kernels.arena = scratch};
    construction.advanced = NEW_ARRAY(scratch, Entries, grammar->symbols.count);
    construction.node_of = NEW_ARRAY(scratch, int, grammar->symbols.count);
    bool *has_pruned = NEW_ARRAY(arena, bool, grammar->preferences.count);
    automaton->has_pruned = has_pruned;
    construction.pruning = pruning_new(scratch, automaton, has_pruned);
    for (int i = 0; i < automaton_start_count(automaton); i++) {
        state_with_kernel(&construction,
                          &(Item){sets->rules_of[grammar->terminal_count].items[i], 0}, 1);
    }
    bool fits = true;
    for (int state = 0; state < automaton->states.count && fits; state++) {
        expand(&construction, state);
        fits = automaton->states.count <= MAX_LR_STATES && construction.size <= MAX_LR0_SIZE;
    }
    automaton->flows = construction.flows.items;
    automaton->list_ends = fits ? owners_find_list_ends(arena, automaton) : NULL;
    *culprit = fits ? 0 : lr0_blame(scratch, automaton);
    arena_free(scratch);
    return fits ? automaton : NULL;
}
