#include "conflicts/readings.h"

#include <string.h>

static bool same_node(const DerivationNode *a, const DerivationNode *b) {
    return a->symbol == b->symbol && a->rule == b->rule;
}

static bool has_name(const Grammar *grammar, int symbol) {
    return grammar->symbols.items[symbol].kind == SYMBOL_PRODUCTION &&
           !grammar_is_group(grammar, symbol);
}

static void read_parting(const Grammar *grammar, Reading *reading, int parting) {
    const DerivationNode *nodes = reading->tree.items;
    reading->reduces = nodes[parting].rule >= 0;
    // One that goes on is in the rule of the symbol that it has last read.
    int node = reading->reduces ? parting : nodes[parting > 0 ? parting - 1 : 0].parent;
    reading->node = node;
    reading->rule = nodes[node].rule;
    while (nodes[node].parent >= 0 && grammar->rules.items[nodes[node].rule].alternative < 0) {
        node = nodes[node].parent;
    }
    reading->alternative = grammar->rules.items[nodes[node].rule].alternative;
    while (nodes[node].parent >= 0 && !has_name(grammar, nodes[node].symbol)) {
        node = nodes[node].parent;
    }
    reading->named_rule = nodes[node].rule;
}

static bool have_one_sentence(Arena *arena, const Sets *sets, const Reading *readings) {
    IntVector a = derivation_tokens(arena, sets, &readings[0].tree, 0, readings[0].tree.count);
    IntVector b = derivation_tokens(arena, sets, &readings[1].tree, 0, readings[1].tree.count);
    return a.count == b.count &&
           (a.count == 0 || memcmp(a.items, b.items, (size_t)a.count * sizeof(int)) == 0);
}

void readings_compare(Arena *arena, const Sets *sets, Cause *cause) {
    const Grammar *written = sets->grammar;
    Reading *readings = cause->readings;
    cause->parting = 0;
    while (cause->parting < readings[0].tree.count - 1 &&
           same_node(&readings[0].tree.items[cause->parting],
                     &readings[1].tree.items[cause->parting])) {
        cause->parting++;
    }
    read_parting(written, &readings[0], cause->parting);
    read_parting(written, &readings[1], cause->parting);
    if (!readings[0].reduces || reading_ends_input(written, &readings[0]) ||
        (readings[1].reduces && !reading_ends_input(written, &readings[1]) &&
         readings[1].rule < readings[0].rule)) {
        Reading first = readings[0];
        readings[0] = readings[1];
        readings[1] = first;
    }
    cause->is_ambiguous = have_one_sentence(arena, sets, readings);
}

// What a parser does first for a node: a rule to reduce, or SHIFTS.
static int first_action(const Sets *sets, DerivationNode node) {
    for (int symbol = node.symbol; node.rule < 0 && sets->shortest_rule[symbol] >= 0;) {
        const IntVector *right = &sets->grammar->rules.items[sets->shortest_rule[symbol]].right;
        if (right->count == 0) {
            return sets->shortest_rule[symbol];
        }
        symbol = right->items[0];
    }
    return node.rule < 0 ? SHIFTS : node.rule;
}

void readings_locate(Arena *arena, const Automaton *automaton, Cause *cause) {
    const Sets *sets = automaton->sets;
    const Derivation *tree = &cause->readings[0].tree;
    int start = 0;
    while (automaton->states.items[start].kernel.items[0].rule != LAST(*tree).rule) {
        start++;
    }
    IntVector path = {0};
    PUSH(arena, path, start);
    for (int at = 0; at < cause->parting; at++) {
        DerivationNode node = tree->items[at];
        path.count -= node.rule < 0 ? 0 : sets->grammar->rules.items[node.rule].right.count;
        PUSH(arena, path, automaton_target(automaton, LAST(path), node.symbol));
    }
    IntVector rest = derivation_tokens(arena, sets, tree, cause->parting, tree->count);
    Clash clash = {.state = LAST(path),
                   .terminal =
                       rest.count > 0 ? bitset_next(sets->first[rest.items[0]], 0) : END_OF_FILE};
    for (int side = 0; side < 2; side++) {
        clash.rules[side] = first_action(sets, cause->readings[side].tree.items[cause->parting]);
    }
    bool is_clash =
        clash.terminal >= 0 && clash.rules[0] != SHIFTS && clash.rules[0] != clash.rules[1] &&
        !grammar_accepts(sets->grammar, clash.rules[0]) &&
        (clash.rules[1] != SHIFTS || automaton_target(automaton, clash.state, clash.terminal) >= 0);
    cause->clash = clash;
    cause->path = is_clash ? path : (IntVector){0};
}

static int leaves_up_to(Arena *arena, const Sets *sets, const Derivation *tree, int node) {
    return derivation_tokens(arena, sets, tree, 0, node + 1).count;
}

int readings_around_parting(Arena *arena, const Sets *sets, const Cause *cause, int side) {
    const Derivation *tree = &cause->readings[side].tree;
    int read = leaves_up_to(arena, sets, tree, cause->parting - 1);
    int node = cause->parting;
    while (tree->items[node].parent >= 0 && tree->items[node].parent < tree->count - 1 &&
           (tree->items[node].first >= cause->parting ||
            leaves_up_to(arena, sets, tree, node) == read)) {
        node = tree->items[node].parent;
    }
    return node == tree->count - 1 ? node - 1 : node;
}

int readings_root(Arena *arena, const Sets *sets, const Cause *cause, int side) {
    const Derivation *own = &cause->readings[side].tree;
    const Derivation *other = &cause->readings[!side].tree;
    if (!cause->is_ambiguous) {
        return readings_around_parting(arena, sets, cause, side);
    }
    // The trees end alike, so count from their ends. The first node there is S', which is left out.
    int last = 1;
    while (last < own->count - 1 && last < other->count - 1 &&
           same_node(&own->items[own->count - 1 - last], &other->items[other->count - 1 - last])) {
        last++;
    }
    for (; last > 1; last--) {
        const DerivationNode *a = &own->items[own->count - 1 - last];
        const DerivationNode *b = &other->items[other->count - 1 - last];
        if (a->symbol == b->symbol && a->first == b->first && a->first <= cause->parting) {
            break;
        }
    }
    return own->count - 1 - last;
}
