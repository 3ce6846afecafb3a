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

// The state is one that the list has just been read in. With a `terminal` of -1, all count.
static void add_owners(Arena *arena, const Sets *sets, const State *state, int list, int terminal,
                       IntVector *owners) {
    const Rule *rules = sets->grammar->rules.items;
    bool grows = terminal < 0;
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

static IntVector nearest_owners(Arena *arena, const Automaton *automaton, int state, int terminal,
                                Item item, Part part) {
    const Rule *rule = &automaton->sets->grammar->rules.items[item.rule];
    const State *states = automaton->states.items;
    IntVector owners = {0};
    if (part.alternative >= 0) {
        PUSH(arena, owners, part.alternative);
    }
    if (part.alternative >= 0 || part.left != rule->left) {
        return owners;
    }
    // By cores, so that the answer is the same before and after states are split.
    for (int start = 0; start < automaton->states.count; start++) {
        int after = automaton_target(automaton, start, rule->left);
        int at = after >= 0 ? start : -1;
        for (int dot = 0; dot < item.dot && at >= 0; dot++) {
            at = automaton_target(automaton, at, rule->right.items[dot]);
        }
        if (at >= 0 && states[at].core == states[state].core) {
            // In the middle of an item, the list grows whatever the terminal is.
            add_owners(arena, automaton->sets, &states[after], rule->left,
                       item.dot < rule->right.count ? -1 : terminal, &owners);
        }
    }
    vector_sort_unique(&owners);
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
