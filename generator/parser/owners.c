#include "parser/owners.h"

static bool can_go_on(const Sets *sets, Item item, int terminal) {
    for (; item_next(sets->grammar, item) >= 0; item.dot++) {
        int symbol = item_next(sets->grammar, item);
        if (bitset_has(sets->first[symbol], terminal) || !sets->nullable[symbol]) {
            return bitset_has(sets->first[symbol], terminal);
        }
    }
    return bitset_has(sets->follow[sets->grammar->rules.items[item.rule].left], terminal);
}

// The state is one that the list has just been read in.
static void add_owners(Arena *arena, const Sets *sets, const State *state, int list, int terminal,
                       IntVector *owners) {
    const Rule *rules = sets->grammar->rules.items;
    bool grows = terminal == ANY_TERMINAL;
    for (int i = 0; i < state->kernel.count && !grows; i++) {
        Item item = state->kernel.items[i];
        grows = rules[item.rule].left == list && item.dot == 1 && can_go_on(sets, item, terminal);
    }
    for (int i = 0; i < state->kernel.count; i++) {
        Item item = state->kernel.items[i];
        Part room;
        Gap gap = origin_gap(sets->grammar, item, &room);
        Part owner = (gap.ending.count > 0 ? gap.ending : gap.going_on).items[0];
        if (owner.alternative >= 0 && (grows || can_go_on(sets, item, terminal))) {
            PUSH(arena, *owners, owner.alternative);
        }
    }
}

const IntVector *owners_find_list_ends(Arena *arena, const Automaton *cores) {
    const Grammar *grammar = cores->sets->grammar;
    IntVector *ends = NEW_ARRAY(arena, IntVector, cores->states.count);
    for (int start = 0; start < cores->states.count; start++) {
        for (int i = 0; i < cores->states.items[start].transitions.count; i++) {
            Transition step = cores->states.items[start].transitions.items[i];
            IntVector rules = cores->sets->rules_of[step.symbol];
            for (int j = 0;
                 j < rules.count && grammar->symbols.items[step.symbol].kind == SYMBOL_LIST; j++) {
                const IntVector *right = &grammar->rules.items[rules.items[j]].right;
                for (int dot = 0, at = start; at >= 0; dot++) {
                    if (dot > 0 && (ends[at].count == 0 || LAST(ends[at]) != step.target)) {
                        PUSH(arena, ends[at], step.target);
                    }
                    at = dot < right->count ? automaton_target(cores, at, right->items[dot]) : -1;
                }
            }
        }
    }
    for (int state = 0; state < cores->states.count; state++) {
        vector_sort_unique(&ends[state]);
    }
    return ends;
}

// By cores, so that the answer is the same before and after states are split.
static IntVector nearest_owners(Arena *arena, const Automaton *automaton, int state, int terminal,
                                Item item, Part part) {
    const Grammar *grammar = automaton->sets->grammar;
    const Rule *rule = &grammar->rules.items[item.rule];
    const State *own = &automaton->states.items[state];
    IntVector owners = {0};
    if (part.alternative >= 0) {
        PUSH(arena, owners, part.alternative);
    }
    if (part.alternative >= 0 || part.left != rule->left || item.dot == 0) {
        return owners;
    }
    if (item.dot == 1 && rule->right.count > 1 && rule->right.items[0] == rule->left) {
        add_owners(arena, automaton->sets, own, rule->left, ANY_TERMINAL, &owners);
    } else if (automaton->cores->list_ends) {
        IntVector ends = automaton->cores->list_ends[own->core];
        for (int i = 0; i < ends.count; i++) {
            const State *after = &automaton->cores->states.items[ends.items[i]];
            Item first = after->kernel.items[0];
            // In the middle of an item, the list grows whatever the terminal is.
            if (grammar->rules.items[first.rule].right.items[first.dot - 1] == rule->left) {
                add_owners(arena, automaton->sets, after, rule->left,
                           item.dot < rule->right.count ? ANY_TERMINAL : terminal, &owners);
            }
        }
    }
    return owners;
}

static bool writes(const Alternative *alternative, int symbol) {
    for (int i = 0; i < alternative->elements.count; i++) {
        if (alternative->elements.items[i].symbol == symbol) {
            return true;
        }
    }
    return false;
}

IntVector owners_of(Arena *arena, const Automaton *automaton, int state, int terminal, Item item,
                    Part part) {
    const Sets *sets = automaton->sets;
    const Alternative *all = sets->grammar->alternatives.items;
    IntVector pending = nearest_owners(arena, automaton, state, terminal, item, part);
    IntVector owners = {0};
    Bitset seen = {0};
    while (pending.count > 0) {
        int owner = POP(pending);
        int outermost = owner;
        while (sets_outer_alternative(sets, outermost) >= 0) {
            outermost = sets_outer_alternative(sets, outermost);
        }
        int group = all[outermost].production;
        if (!grammar_is_group(sets->grammar, group)) {
            PUSH(arena, owners, owner);
            continue;
        }
        seen = seen.words ? seen : bitset_new(arena, sets->grammar->symbols.count);
        for (int i = 0; i < sets->grammar->alternatives.count && !bitset_has(seen, group); i++) {
            if (writes(&all[i], group)) {
                PUSH(arena, pending, i);
            }
        }
        bitset_add(seen, group);
    }
    vector_sort_unique(&owners);
    return owners;
}
