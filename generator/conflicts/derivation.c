#include "conflicts/derivation.h"

#include "parser/origin.h"

enum { LONGEST_SPELT_OUT = 60 };

// The node before a subtree is the root of its left neighbour.
static void add_node(Arena *arena, const Grammar *grammar, Derivation *derivation, int step) {
    int index = derivation->count;
    DerivationNode node = {leaf_step(step), -1, index, -1};
    if (step >= 0) {
        node.symbol = grammar->rules.items[step].left;
        node.rule = step;
        for (int i = 0; i < grammar->rules.items[step].right.count; i++) {
            DerivationNode *child = &derivation->items[node.first - 1];
            child->parent = index;
            node.first = child->first;
        }
    }
    PUSH(arena, *derivation, node);
}

Derivation derivation_build(Arena *arena, const Grammar *written, const Grammar *inlined,
                            IntVector steps) {
    Derivation flat = {0};
    for (int i = 0; i < steps.count; i++) {
        add_node(arena, inlined, &flat, steps.items[i]);
    }
    Derivation derivation = {0};
    IntVector pending = {0}; // Nodes of `flat`, and written rules offset by its size.
    PUSH(arena, pending, flat.count - 1);
    while (pending.count > 0) {
        int at = POP(pending);
        if (at >= flat.count || flat.items[at].rule < 0) {
            add_node(arena, written, &derivation,
                     at >= flat.count ? at - flat.count : leaf_step(flat.items[at].symbol));
            continue;
        }
        const Origin *origin = inlined->rules.items[flat.items[at].rule].origin;
        IntVector children = derivation_children(arena, &flat, at);
        if (!origin) {
            PUSH(arena, pending, flat.count + flat.items[at].rule);
        }
        for (int i = origin ? origin->steps.count : children.count; i > 0; i--) {
            int step = origin ? origin->steps.items[i - 1] : -1;
            PUSH(arena, pending, step >= 0 ? flat.count + step : POP(children));
        }
    }
    return derivation;
}

Bitset derivation_narrowed_symbols(Arena *arena, const Grammar *inlined) {
    Bitset symbols = bitset_new(arena, inlined->symbols.count);
    for (int i = 0; i < inlined->rules.count; i++) {
        const Rule *rule = &inlined->rules.items[i];
        for (int dot = 0; rule->origin && dot <= rule->right.count; dot++) {
            Parts ending = rule->origin->gaps[dot].ending;
            for (int j = 0; j < ending.count - (dot == rule->right.count); j++) {
                bitset_add(symbols, ending.items[j].left);
            }
        }
    }
    return symbols;
}

IntVector derivation_spell_out(Arena *arena, const Sets *inlined, Bitset symbols, IntVector steps) {
    IntVector spelt = {0};
    IntVector pending = {0};
    for (int i = steps.count - 1; i >= 0; i--) {
        PUSH(arena, pending, steps.items[i]);
    }
    while (pending.count > 0) {
        int step = POP(pending);
        if (step >= 0 || !bitset_has(symbols, leaf_step(step)) ||
            inlined->shortest_length[leaf_step(step)] > LONGEST_SPELT_OUT) {
            PUSH(arena, spelt, step);
            continue;
        }
        PUSH(arena, pending, inlined->shortest_rule[leaf_step(step)]);
        const IntVector *right = &inlined->grammar->rules.items[LAST(pending)].right;
        for (int i = right->count - 1; i >= 0; i--) {
            PUSH(arena, pending, leaf_step(right->items[i]));
        }
    }
    return spelt;
}

IntVector derivation_children(Arena *arena, const Derivation *derivation, int node) {
    IntVector children = {0};
    for (int at = node - 1; at >= derivation->items[node].first;
         at = derivation->items[at].first - 1) {
        PUSH(arena, children, at);
    }
    vector_sort_unique(&children);
    return children;
}

IntVector derivation_tokens(Arena *arena, const Sets *sets, const Derivation *derivation, int first,
                            int end) {
    IntVector tokens = {0};
    for (int at = first; at < end; at++) {
        if (derivation->items[at].rule < 0) {
            sets_add_shortest(arena, sets, derivation->items[at].symbol, LONGEST_SPELT_OUT,
                              &tokens);
        }
    }
    return tokens;
}
