// Looks for a sentence with two trees, after Isradisaikul and Myers (PLDI 2015). Two parsers start
// in the state of the conflict, take one action each, and then read the same symbols. What lies
// below that state is chosen only when a reduction reaches it. Once both have the same stack, any
// way to finish the sentence gives two trees.
#include "conflicts/ambiguity.h"

#include <string.h>

#include "support/heap.h"
#include "support/interner.h"

enum { MAX_HEIGHT = 24, NO_RULE = -1 };

// What makes an example long or far-fetched is dear.
enum {
    REDUCE_COST = 1,
    OFF_PATH_COST = 24,
    SHIFT_COST = 8,
    DESCENT_COST = 12,
    UNMERGED_COST = 6,
};

// Only as much of `states` as is used belongs to the key. It holds one stack and then the other.
typedef struct {
    int due[2];     // A rule that this side has chosen to reduce, or NO_RULE.
    int first_side; // Those before it have finished reducing for now.
    int has_read;   // Whether the terminal of the conflict is behind them.
    int height[2];
    int states[2 * MAX_HEIGHT + 2];
} Stacks;

typedef enum { MOVE_DEEPER, MOVE_SHIFT, MOVE_REDUCE_FIRST, MOVE_REDUCE_SECOND } MoveKind;

typedef struct {
    int from;
    MoveKind kind;
    int value; // A state, a symbol or a rule.
    int cost;
    Bitset allowed; // The terminals that the reductions since the last shift let come next.
} Move;

typedef struct {
    Arena *arena;
    Search *search;
    Clash clash;
    Bitset on_path, everything, scratch;
    Interner known;
    VECTOR(Move) moves;
    Heap heap;
} Race;

static int *stack_of(Stacks *stacks, int side) {
    return stacks->states + (side == 0 ? 0 : stacks->height[0]);
}

static int top_of(Stacks *stacks, int side) {
    return stack_of(stacks, side)[stacks->height[side] - 1];
}

// Replaces `removed` states from `at` on with one.
static void splice(Stacks *stacks, int side, int at, int removed, int state) {
    int *place = stack_of(stacks, side) + at;
    int *end = stacks->states + stacks->height[0] + stacks->height[1];
    memmove(place + 1, place + removed, (size_t)(end - place - removed) * sizeof *place);
    *place = state;
    stacks->height[side] += 1 - removed;
}

static int unmerged(Stacks *stacks) {
    int common = 0;
    while (common < stacks->height[0] && common < stacks->height[1] &&
           stack_of(stacks, 0)[common] == stack_of(stacks, 1)[common]) {
        common++;
    }
    return stacks->height[0] + stacks->height[1] - 2 * common;
}

static void add_move(Race *race, Stacks *stacks, Move move) {
    race->search->steps_left--;
    if (stacks->height[0] > MAX_HEIGHT || stacks->height[1] > MAX_HEIGHT) {
        return;
    }
    size_t size =
        offsetof(Stacks, states) + (size_t)(stacks->height[0] + stacks->height[1]) * sizeof(int);
    if (interner_add(&race->known, stacks, size) == race->moves.count) {
        move.cost += move.from >= 0 ? race->moves.items[move.from].cost : 0;
        if (move.allowed.words == race->scratch.words) {
            move.allowed = bitset_copy(race->arena, move.allowed);
        }
        heap_add(race->arena, &race->heap, move.cost + UNMERGED_COST * unmerged(stacks),
                 race->moves.count);
        PUSH(race->arena, race->moves, move);
    }
}

static void reduce(Race *race, int from, Stacks stacks, int side, Bitset allowed) {
    const Search *search = race->search;
    const Rule *rule = &search->grammar->rules.items[stacks.due[side]];
    int below = stacks.height[side] - rule->right.count - 1;
    if (below >= 0) {
        Move move = {from, side == 0 ? MOVE_REDUCE_FIRST : MOVE_REDUCE_SECOND, stacks.due[side],
                     REDUCE_COST, allowed};
        splice(&stacks, side, below + 1, rule->right.count,
               automaton_target(search->automaton, stack_of(&stacks, side)[below], rule->left));
        stacks.due[side] = NO_RULE;
        add_move(race, &stacks, move);
        return;
    }
    const IntVector *sources = &search->sources[stacks.states[0]];
    for (int i = 0; i < sources->count; i++) {
        int state = sources->items[i];
        Stacks deeper = stacks;
        splice(&deeper, 0, 0, 0, state);
        splice(&deeper, 1, 0, 0, state);
        int cost = bitset_has(race->on_path, state) ? 0 : OFF_PATH_COST;
        add_move(race, &deeper, (Move){from, MOVE_DEEPER, state, cost, allowed});
    }
}

static void try_reductions(Race *race, int from, Stacks stacks, int side) {
    const State *state = &race->search->automaton->states.items[top_of(&stacks, side)];
    for (int i = 0; i < state->reductions.count; i++) {
        Reduction reduction = state->reductions.items[i];
        Bitset allowed = race->moves.items[from].allowed;
        if (!grammar_accepts(race->search->grammar, reduction.rule) &&
            bitset_overlaps(reduction.lookahead, allowed)) {
            bitset_clear(race->scratch);
            bitset_unite(race->scratch, allowed);
            bitset_intersect(race->scratch, reduction.lookahead);
            stacks.due[side] = reduction.rule;
            stacks.first_side = side;
            reduce(race, from, stacks, side, race->scratch);
        }
    }
}

// Whether a shift leaves the rules that a state is in, and starts a new one inside them.
static bool descends(const Automaton *automaton, int target) {
    const State *state = &automaton->states.items[target];
    for (int i = 0; i < state->kernel.count; i++) {
        if (state->kernel.items[i].dot > 1) {
            return false;
        }
    }
    return true;
}

static void try_shifts(Race *race, int from, Stacks stacks) {
    const Automaton *automaton = race->search->automaton;
    const Sets *sets = automaton->sets;
    const State *state = &automaton->states.items[top_of(&stacks, 0)];
    for (int i = 0; i < state->transitions.count; i++) {
        int symbol = state->transitions.items[i].symbol;
        bool fits = stacks.has_read
                        ? sets->nullable[symbol] ||
                              bitset_overlaps(sets->first[symbol], race->moves.items[from].allowed)
                        : symbol == race->clash.terminal;
        int other = fits ? automaton_target(automaton, top_of(&stacks, 1), symbol) : -1;
        if (other < 0 || sets->shortest_length[symbol] == ENDLESS) {
            continue;
        }
        int target = state->transitions.items[i].target;
        Stacks longer = stacks;
        splice(&longer, 0, longer.height[0], 0, target);
        splice(&longer, 1, longer.height[1], 0, other);
        longer.has_read = true;
        longer.first_side = 0;
        int descents = descends(automaton, target) + descends(automaton, other);
        add_move(race, &longer,
                 (Move){from, MOVE_SHIFT, symbol, SHIFT_COST + DESCENT_COST * descents * descents,
                        race->everything});
    }
}

static void replay(Arena *arena, const Race *race, int last, Stacks *stacks, IntVector steps[2]) {
    IntVector path = search_shortest_path(arena, race->search, stacks->states[0]);
    IntVector before = search_shortest_path(arena, race->search, stacks->states[0]);
    IntVector moves = {0};
    for (int at = last; at > 0; at = race->moves.items[at].from) {
        PUSH(arena, moves, at);
        if (race->moves.items[at].kind == MOVE_DEEPER) {
            const Stacks *earlier = race->known.keys.items[race->moves.items[at].from].bytes;
            PUSH(arena, before, earlier->states[0]);
        }
    }
    for (int i = 1; i < stacks->height[0]; i++) {
        PUSH(arena, path, stacks->states[i]);
    }
    for (int side = 0; side < 2; side++) {
        steps[side] = search_leaves(arena, race->search, before);
        for (int i = moves.count - 1; i >= 0; i--) {
            const Move *move = &race->moves.items[moves.items[i]];
            if (move->kind == MOVE_SHIFT) {
                PUSH(arena, steps[side], leaf_step(move->value));
            } else if (move->kind == (side == 0 ? MOVE_REDUCE_FIRST : MOVE_REDUCE_SECOND)) {
                PUSH(arena, steps[side], move->value);
            }
        }
        search_finish(arena, race->search, path, NULL, side, &steps[side]);
    }
}

static void start_race(Race *race, IntVector path) {
    const Search *search = race->search;
    int terminals = search->grammar->terminal_count;
    race->on_path = bitset_new(race->arena, search->automaton->states.count);
    for (int i = 0; i < path.count; i++) {
        bitset_add(race->on_path, path.items[i]);
    }
    race->scratch = bitset_new(race->arena, terminals);
    race->everything = bitset_new(race->arena, terminals);
    for (int terminal = 0; terminal < terminals; terminal++) {
        bitset_add(race->everything, terminal);
    }
    Clash clash = race->clash;
    Stacks first = {
        .due = {clash.rules[0], clash_reduces(search, clash, 1) ? clash.rules[1] : NO_RULE},
        .height = {1, 1},
        .states = {clash.state, clash.state}};
    bitset_add(race->scratch, clash.terminal);
    add_move(race, &first, (Move){.from = -1, .allowed = race->scratch});
}

bool search_ambiguity(Arena *arena, Search *search, Clash clash, IntVector path,
                      IntVector steps[2]) {
    Arena *scratch = arena_like(arena);
    Race race = {.arena = scratch, .search = search, .clash = clash, .known.arena = scratch};
    start_race(&race, path);
    bool is_found = false;
    while (!is_found && race.heap.count > 0 && search->steps_left > 0) {
        int at = heap_take(&race.heap).value;
        Stacks stacks = {0};
        memcpy(&stacks, race.known.keys.items[at].bytes, race.known.keys.items[at].size);
        if (stacks.due[0] != NO_RULE || stacks.due[1] != NO_RULE) {
            reduce(&race, at, stacks, stacks.due[0] == NO_RULE, race.moves.items[at].allowed);
        } else if (unmerged(&stacks) == 0) {
            replay(arena, &race, at, &stacks, steps);
            is_found = true;
        } else {
            // A second parser that is to shift or accept first must not reduce before that.
            int sides = stacks.has_read || clash_reduces(search, clash, 1) ? 2 : 1;
            for (int side = stacks.first_side; side < sides; side++) {
                try_reductions(&race, at, stacks, side);
            }
            try_shifts(&race, at, stacks);
        }
    }
    arena_free(scratch);
    return is_found;
}
