#include "parser/states.h"

int automaton_target(const Automaton *automaton, int state, int symbol) {
    const Transition *transitions = automaton->states.items[state].transitions.items;
    for (int first = 0, end = automaton->states.items[state].transitions.count; first < end;) {
        int middle = (first + end) / 2;
        if (transitions[middle].symbol == symbol) {
            return transitions[middle].target;
        }
        if (transitions[middle].symbol < symbol) {
            first = middle + 1;
        } else {
            end = middle;
        }
    }
    return -1;
}

State state_copy(Arena *arena, const State *state) {
    State copy = {.kernel = state->kernel, .core = state->core};
    copy.transitions.items = arena_copy(arena, state->transitions.items,
                                        (size_t)state->transitions.count * sizeof(Transition));
    copy.transitions.count = copy.transitions.capacity = state->transitions.count;
    for (int i = 0; i < state->reductions.count; i++) {
        PUSH(arena, copy.reductions, (Reduction){state->reductions.items[i].rule, {0}});
    }
    return copy;
}
