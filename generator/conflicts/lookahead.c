// Two parsers take one action each, and then try every token that both can read.
#include "conflicts/lookahead.h"

#include "support/interner.h"

enum {
    STEPS_FOR_LOOKAHEAD = 60000,
    STEPS_FOR_A_LOSS = 30000,
    STEPS_FOR_A_PARSE = 1000,
    MAX_NESTINGS = 3,
    LONGEST_OPENING = 3,
    NO_STACK = -1,
    ACCEPTED = -2
};

// Stacks share their bottoms, and equal ones have one number.
typedef struct {
    int below, state;
} Stack;

typedef struct {
    Arena *arena, *scratch;
    const Automaton *automaton;
    Interner stacks, visited;
    int trail[MAX_LOOKAHEAD];
    long steps_left;
    Lookahead found;
} Probe;

static Stack stack_at(const Probe *probe, int stack) {
    return *(const Stack *)probe->stacks.keys.items[stack].bytes;
}

static int push(Probe *probe, int below, int state) {
    probe->steps_left--;
    return interner_add(&probe->stacks, &(Stack){below, state}, sizeof(Stack));
}

static int reduce(Probe *probe, int stack, int rule) {
    const Rule *whole = &probe->automaton->sets->grammar->rules.items[rule];
    for (int i = 0; i < whole->right.count; i++) {
        stack = stack_at(probe, stack).below;
    }
    return push(probe, stack,
                automaton_target(probe->automaton, stack_at(probe, stack).state, whole->left));
}

static bool holds(IntVector stacks, int stack) {
    for (int i = 0; i < stacks.count; i++) {
        if (stacks.items[i] == stack) {
            return true;
        }
    }
    return false;
}

// Every stack that reading the terminal can lead to.
static IntVector read_token(Probe *probe, int stack, int terminal) {
    IntVector before = {0};
    IntVector after = {0};
    PUSH(probe->scratch, before, stack);
    for (int at = 0; at < before.count && probe->steps_left > 0; at++) {
        int top = stack_at(probe, before.items[at]).state;
        int target = automaton_target(probe->automaton, top, terminal);
        if (target >= 0) {
            PUSH(probe->scratch, after, push(probe, before.items[at], target));
        }
        const State *state = &probe->automaton->states.items[top];
        for (int i = 0; i < state->reductions.count; i++) {
            Reduction reduction = state->reductions.items[i];
            if (!bitset_has(reduction.lookahead, terminal)) {
                continue;
            }
            if (grammar_accepts(probe->automaton->sets->grammar, reduction.rule)) {
                PUSH(probe->scratch, after, ACCEPTED);
                continue;
            }
            int reduced = reduce(probe, before.items[at], reduction.rule);
            probe->steps_left -= before.count / 32;
            if (!holds(before, reduced)) {
                PUSH(probe->scratch, before, reduced);
            }
        }
    }
    return after;
}

static bool is_over(const Probe *probe) {
    return probe->steps_left <= 0 || probe->found.is_ambiguous ||
           probe->found.common.count == MAX_LOOKAHEAD;
}

// Both sides have read `depth` tokens, the last of which is `terminal`.
static void explore(Probe *probe, IntVector first, IntVector second, int terminal, int depth) {
    probe->trail[depth - 1] = terminal;
    if (first.count > 0 && second.count > 0 && depth > probe->found.common.count) {
        probe->found.common.count = 0;
        for (int i = 0; i < depth; i++) {
            PUSH(probe->arena, probe->found.common, probe->trail[i]);
        }
    }
    int terminal_count = probe->automaton->sets->grammar->terminal_count;
    for (long i = 0; i < (long)first.count * second.count && !is_over(probe); i++) {
        int key[] = {first.items[i / second.count], second.items[i % second.count], depth};
        int known = probe->visited.keys.count;
        probe->found.is_ambiguous = key[0] == key[1];
        probe->steps_left -= 1 + terminal_count / 4;
        if (interner_add(&probe->visited, key, sizeof key) < known) {
            continue;
        }
        for (int next = 0; next < terminal_count && !is_over(probe); next++) {
            IntVector after = read_token(probe, key[1], next);
            if (after.count > 0) {
                explore(probe, read_token(probe, key[0], next), after, next, depth + 1);
            }
        }
    }
}

static Probe new_probe(Arena *arena, const Automaton *automaton, long steps) {
    Arena *scratch = arena_like(arena);
    return (Probe){arena,
                   scratch,
                   automaton,
                   .stacks.arena = scratch,
                   .visited.arena = scratch,
                   .steps_left = steps};
}

static int stack_of(Probe *probe, IntVector path) {
    int stack = NO_STACK;
    for (int i = 0; i < path.count; i++) {
        stack = push(probe, stack, path.items[i]);
    }
    return stack;
}

// The stacks once the clash's terminal has been read after the action `side`.
static IntVector take_side(Probe *probe, Clash clash, IntVector path, int side) {
    IntVector after = {0};
    if (path.count == 0) {
        return after;
    }
    int stack = stack_of(probe, path);
    int rule = clash.rules[side];
    if (rule != SHIFTS && !grammar_accepts(probe->automaton->sets->grammar, rule)) {
        return read_token(probe, reduce(probe, stack, rule), clash.terminal);
    }
    PUSH(probe->scratch, after,
         rule == SHIFTS
             ? push(probe, stack, automaton_target(probe->automaton, clash.state, clash.terminal))
             : ACCEPTED);
    return after;
}

static Lookahead measure(Arena *arena, const Automaton *automaton, Clash clash, IntVector path) {
    Probe probe = new_probe(arena, automaton, STEPS_FOR_LOOKAHEAD);
    IntVector first = take_side(&probe, clash, path, 0);
    explore(&probe, first, take_side(&probe, clash, path, 1), clash.terminal, 1);
    probe.found.is_longest = !is_over(&probe) && probe.found.common.count > 0;
    arena_free(probe.scratch);
    return probe.found;
}

// The path with its symbols from `start` up to `end` twice; empty unless that ends in the same
// state.
static IntVector nested_path(Arena *arena, const Automaton *automaton, IntVector path, int start,
                             int end) {
    IntVector nested = {0};
    PUSH(arena, nested, path.items[0]);
    for (int i = 1; i < path.count + end - start && LAST(nested) >= 0; i++) {
        Item item =
            automaton->states.items[path.items[i < end ? i : i - end + start]].kernel.items[0];
        item.dot--;
        PUSH(arena, nested,
             automaton_target(automaton, LAST(nested), item_next(automaton->sets->grammar, item)));
    }
    return LAST(nested) == LAST(path) ? nested : (IntVector){0};
}

Lookahead lookahead_measure(Arena *arena, const Automaton *automaton, Clash clash, IntVector path) {
    Lookahead found = measure(arena, automaton, clash, path);
    int tries = 0;
    for (int i = 0; i < path.count * LONGEST_OPENING && found.is_longest && !found.grows &&
                    tries < MAX_NESTINGS;
         i++) {
        int end = path.count - i / LONGEST_OPENING;
        int start = end - 1 - i % LONGEST_OPENING;
        IntVector nested =
            start > 0 ? nested_path(arena, automaton, path, start, end) : (IntVector){0};
        tries += nested.count > 0;
        found.grows = nested.count > 0 &&
                      measure(arena, automaton, clash, nested).common.count > found.common.count;
    }
    return found;
}

// Where some tokens lead the two parsers.
typedef struct {
    IntVector own, other;
    int terminal, from;
} Reach;

// Leaves out those that are among `known`.
static IntVector read_with_all(Probe *probe, IntVector stacks, int terminal, IntVector known) {
    IntVector all = {0};
    for (int i = 0; i < stacks.count; i++) {
        IntVector after = read_token(probe, stacks.items[i], terminal);
        for (int j = 0; j < after.count; j++) {
            if (!holds(all, after.items[j]) && !holds(known, after.items[j])) {
                PUSH(probe->scratch, all, after.items[j]);
            }
        }
        probe->steps_left -= 1 + all.count / 8;
    }
    return all;
}

static void add_trail(Arena *arena, const Reach *reaches, int at, IntVector *tokens) {
    if (at >= 0) {
        add_trail(arena, reaches, reaches[at].from, tokens);
        PUSH(arena, *tokens, reaches[at].terminal);
    }
}

IntVector lookahead_only_for(Arena *arena, const Automaton *automaton, Clash clash, IntVector path,
                             int side) {
    Probe probe = new_probe(arena, automaton, STEPS_FOR_A_LOSS);
    VECTOR(Reach) reaches = {0};
    IntVector own = take_side(&probe, clash, path, side);
    PUSH(probe.scratch, reaches,
         (Reach){own, take_side(&probe, clash, path, !side), clash.terminal, -1});
    IntVector tokens = {0};
    for (int at = 0; at < reaches.count && tokens.count == 0; at++) {
        Reach reach = reaches.items[at];
        for (int next = 0; next < automaton->sets->grammar->terminal_count && tokens.count == 0 &&
                           reach.terminal != END_OF_FILE && probe.steps_left > 0;
             next++) {
            IntVector other = read_with_all(&probe, reach.other, next, (IntVector){0});
            own = read_with_all(&probe, reach.own, next, other);
            if (own.count > 0 && probe.steps_left > 0) {
                PUSH(probe.scratch, reaches, (Reach){own, other, next, at});
                add_trail(arena, reaches.items, other.count == 0 ? reaches.count - 1 : -1, &tokens);
            }
        }
    }
    arena_free(probe.scratch);
    return tokens;
}

// Takes an action, which is a rule or SHIFTS, and then tries every other, depth first.
static bool parse_after(Probe *probe, int stack, int action, const int *tokens, IntVector *steps) {
    const Automaton *automaton = probe->automaton;
    int target = automaton_target(automaton, stack_at(probe, stack).state, *tokens);
    if (probe->steps_left <= 0 || (action == SHIFTS && target < 0)) {
        return false;
    }
    PUSH(probe->arena, *steps, action == SHIFTS ? leaf_step(*tokens) : action);
    if (action != SHIFTS && grammar_accepts(automaton->sets->grammar, action)) {
        return true;
    }
    stack = action == SHIFTS ? push(probe, stack, target) : reduce(probe, stack, action);
    tokens += action == SHIFTS;
    const State *state = &automaton->states.items[stack_at(probe, stack).state];
    bool is_done = parse_after(probe, stack, SHIFTS, tokens, steps);
    for (int i = 0; i < state->reductions.count && !is_done; i++) {
        Reduction reduction = state->reductions.items[i];
        is_done = bitset_has(reduction.lookahead, *tokens) &&
                  parse_after(probe, stack, reduction.rule, tokens, steps);
    }
    steps->count -= !is_done;
    return is_done;
}

bool lookahead_parse(Arena *arena, const Automaton *automaton, Clash clash, IntVector path,
                     int side, IntVector tokens, IntVector *steps) {
    Probe probe = new_probe(arena, automaton, STEPS_FOR_A_PARSE);
    bool is_done =
        parse_after(&probe, stack_of(&probe, path), clash.rules[side], tokens.items, steps);
    arena_free(probe.scratch);
    return is_done;
}
