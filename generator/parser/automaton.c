#include "parser/automaton.h"

#include "parser/flow.h"
#include "parser/lookaheads.h"
#include "parser/lr0.h"

static void use_plain_lookaheads(Arena *arena, Automaton *automaton) {
    const Grammar *grammar = automaton->sets->grammar;
    Bitset everything = bitset_new(arena, grammar->terminal_count);
    for (int terminal = 0; terminal < grammar->terminal_count; terminal++) {
        bitset_add(everything, terminal);
    }
    for (int state = 0; state < automaton->states.count; state++) {
        for (int i = 0; i < automaton->states.items[state].reductions.count; i++) {
            Reduction *reduction = &automaton->states.items[state].reductions.items[i];
            reduction->lookahead =
                automaton->method == METHOD_LR0 && !grammar_accepts(grammar, reduction->rule)
                    ? everything
                    : automaton->sets->follow[grammar->rules.items[reduction->rule].left];
        }
    }
}

const Automaton *automaton_build(Arena *arena, const Sets *sets, LrMethod method, int *culprit) {
    Automaton *automaton = lr0_build(arena, sets, culprit);
    if (!automaton) {
        return NULL;
    }
    automaton->method = method;
    if (method == METHOD_LR1) {
        return lookaheads_split(arena, automaton, NULL, culprit);
    }
    (method == METHOD_LALR ? lookaheads_propagate : use_plain_lookaheads)(arena, automaton);
    return automaton;
}

Closure automaton_closure(Arena *arena, const Automaton *automaton, int state) {
    const State *whole = &automaton->states.items[state];
    const Flow *flow = &automaton->flows[whole->core];
    Bitset nodes = {0};
    if (whole->lookaheads.words) {
        nodes = bitset_array(arena, flow->node_count, automaton->sets->grammar->terminal_count);
        flow_close(flow, whole->lookaheads, nodes);
    }
    Closure closure = {0};
    for (int node = 0; node < flow->node_count; node++) {
        Bitset lookahead = nodes.words ? bitset_at(nodes, node) : nodes;
        if (node < flow->kernel_count) {
            PUSH(arena, closure, (ClosureItem){whole->kernel.items[node], lookahead});
            continue;
        }
        const IntVector *rules =
            &automaton->sets->rules_of[flow->nonterminals[node - flow->kernel_count]];
        for (int i = 0; i < rules->count; i++) {
            PUSH(arena, closure, (ClosureItem){{rules->items[i], 0}, lookahead});
        }
    }
    return closure;
}
