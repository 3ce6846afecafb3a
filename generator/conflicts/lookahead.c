// Two parsers take one action each, and then try every token that both can read.
#include "conflicts/lookahead.h"

#include "support/interner.h"

enum { STEPS_FOR_LOOKAHEAD = 60000, NO_STACK = -1, ACCEPTED = -2 };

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

Lookahead lookahead_measure(Arena *arena, const Automaton *automaton, Clash clash, IntVector path) {
    Arena *scratch = arena_like(arena);
    Probe probe = {arena,
                   scratch,
                   automaton,
                   .stacks.arena = scratch,
                   .visited.arena = scratch,
                   .steps_left = STEPS_FOR_LOOKAHEAD};
    int stack = NO_STACK;
    for (int i = 0; i < path.count; i++) {
        stack = push(&probe, stack, path.items[i]);
    }
    IntVector after[2] = {{0}, {0}};
    for (int side = 0; side < 2 && path.count > 0; side++) {
        int rule = clash.rules[side];
        if (rule == SHIFTS) {
            PUSH(scratch, after[side],
                 push(&probe, stack, automaton_target(automaton, clash.state, clash.terminal)));
        } else if (grammar_accepts(automaton->sets->grammar, rule)) {
            PUSH(scratch, after[side], ACCEPTED);
        } else {
            after[side] = read_token(&probe, reduce(&probe, stack, rule), clash.terminal);
        }
    }
    explore(&probe, after[0], after[1], clash.terminal, 1);
    probe.found.is_longest = !is_over(&probe) && probe.found.common.count > 0;
    arena_free(scratch);
    return probe.found;
}
