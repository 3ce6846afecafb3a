#include "textbook/analysis/rewrite.h"

static const IntVector nothing = {0};

static IntVector just(Arena *arena, int symbol) {
    IntVector sequence = {0};
    PUSH(arena, sequence, symbol);
    return sequence;
}

static bool *find_nullable(const EditableGrammar *editable) {
    bool *nullable = NEW_ARRAY(editable->arena, bool, editable->names.count);
    for (bool again = true; again;) {
        again = false;
        for (int left = editable->names.count - 1; left >= 0; left--) {
            for (int i = 0; i < editable->rules.items[left].count && !nullable[left]; i++) {
                const IntVector *rule = &editable->rules.items[left].items[i];
                int count = 0;
                while (count < rule->count && nullable[rule->items[count]]) {
                    count++;
                }
                again |= nullable[left] = count == rule->count;
            }
        }
    }
    return nullable;
}

// By nonterminal: those that it can start with, or with `only_units` that it can become.
static Bitset find_corners(EditableGrammar *editable, bool only_units) {
    int count = editable->names.count;
    const bool *nullable = find_nullable(editable);
    Bitset corners = bitset_array(editable->arena, count, count);
    for (bool again = true; again;) {
        again = false;
        for (int left = count - 1; left >= editable->terminal_count; left--) {
            for (int i = 0; i < editable->rules.items[left].count; i++) {
                const IntVector *rule = &editable->rules.items[left].items[i];
                for (int at = 0; at < rule->count && (!only_units || rule->count == 1); at++) {
                    int symbol = rule->items[at];
                    again |= !bitset_has(bitset_at(corners, left), symbol);
                    bitset_add(bitset_at(corners, left), symbol);
                    again |= bitset_unite(bitset_at(corners, left), bitset_at(corners, symbol));
                    if (!nullable[symbol]) {
                        break;
                    }
                }
            }
        }
    }
    return corners;
}

static bool are_in_a_cycle(Bitset corners, int a, int b) {
    return bitset_has(bitset_at(corners, a), b) && bitset_has(bitset_at(corners, b), a);
}

static bool is_left_recursive(EditableGrammar *editable) {
    Bitset corners = find_corners(editable, false);
    for (int i = 0; i < editable->order.count; i++) {
        if (are_in_a_cycle(corners, editable->order.items[i], editable->order.items[i])) {
            return true;
        }
    }
    return false;
}

static bool starts_with(IntVector rule, int symbol) {
    return rule.count > 0 && rule.items[0] == symbol;
}

static void substitute_first(EditableGrammar *editable, int left, int first) {
    Sequences rules = editable_take_rules(editable, left);
    for (int i = 0; i < rules.count; i++) {
        if (!starts_with(rules.items[i], first)) {
            editable_add_rule(editable, left, rules.items[i], nothing, 0);
            continue;
        }
        for (int j = 0; j < editable->rules.items[first].count; j++) {
            editable_add_rule(editable, left, editable->rules.items[first].items[j], rules.items[i],
                              1);
        }
    }
}

// A -> A a | b becomes A -> b A' and A' -> a A' | ε.
static void remove_direct(EditableGrammar *editable, int left) {
    Sequences rules = editable_take_rules(editable, left);
    IntVector rest = nothing;
    for (int i = 0; i < rules.count && rest.count == 0; i++) {
        if (starts_with(rules.items[i], left) && rules.items[i].count > 1) {
            rest = just(editable->arena, editable_add_nonterminal(editable, left));
        }
    }
    for (int i = 0; i < rules.count; i++) {
        IntVector rule = rules.items[i];
        if (!starts_with(rule, left)) {
            editable_add_rule(editable, left, rule, rest, 0);
        } else if (rule.count > 1) {
            editable_add_rule(editable, rest.items[0],
                              (IntVector){rule.items + 1, rule.count - 1, 0}, rest, 0);
        }
    }
    if (rest.count > 0) {
        editable_add_rule(editable, rest.items[0], nothing, nothing, 0);
    }
}

// Paull's algorithm, within each cycle only. False if left recursion remains, as it can with ε.
static bool remove_by_substitution(EditableGrammar *editable) {
    Bitset corners = find_corners(editable, false);
    int count = editable->order.count;
    const int *order =
        arena_copy(editable->arena, editable->order.items, (size_t)count * sizeof(int));
    for (int i = 0; i < count; i++) {
        for (int j = 0; j < i; j++) {
            if (are_in_a_cycle(corners, order[i], order[j])) {
                substitute_first(editable, order[i], order[j]);
            }
        }
        remove_direct(editable, order[i]);
    }
    return !is_left_recursive(editable);
}

// Adds the rule with each choice of its nullable symbols from `at` on left out.
static void add_without_empties(EditableGrammar *editable, int left, IntVector rule, int at,
                                const Sets *sets) {
    while (at < rule.count && !sets->nullable[rule.items[at]]) {
        at++;
    }
    if (at == rule.count || editable_is_too_large(editable)) {
        editable->size += 100;
        if (rule.count > 0) {
            editable_add_rule(editable, left, rule, nothing, 0);
        }
        return;
    }
    if (bitset_count(sets->first[rule.items[at]]) > 0) {
        add_without_empties(editable, left, rule, at + 1, sets);
    }
    IntVector shorter = {0};
    for (int i = 0; i < rule.count; i++) {
        if (i != at) {
            PUSH(editable->arena, shorter, rule.items[i]);
        }
    }
    add_without_empties(editable, left, shorter, at, sets);
}

// Nonterminals that can become one another all stand for the first of them.
static void merge_unit_cycles(EditableGrammar *editable) {
    Bitset units = find_corners(editable, true);
    int *leader = NEW_ARRAY(editable->arena, int, editable->names.count);
    for (int symbol = 0; symbol < editable->names.count; symbol++) {
        while (leader[symbol] < symbol && !are_in_a_cycle(units, symbol, leader[symbol])) {
            leader[symbol]++;
        }
    }
    for (int i = 0; i < editable->order.count; i++) {
        int left = editable->order.items[i];
        Sequences rules = editable_take_rules(editable, left);
        for (int j = 0; j < rules.count; j++) {
            for (int k = 0; k < rules.items[j].count; k++) {
                rules.items[j].items[k] = leader[rules.items[j].items[k]];
            }
            editable_add_rule(editable, leader[left], rules.items[j], nothing, 0);
        }
    }
}

static EditableGrammar without_left_recursion(const Exercise *exercise) {
    EditableGrammar editable = editable_new(exercise, true);
    if (remove_by_substitution(&editable)) {
        return editable;
    }
    // FIRST must not count rules that derive no sentence, so it is found again without them.
    Grammar *pruned = NEW(exercise->arena, Grammar);
    *pruned = (Grammar){exercise->grammar->terminal_count, .symbols = exercise->grammar->symbols};
    for (int i = 0; i < exercise->grammar->rules.count; i++) {
        const Rule *rule = &exercise->grammar->rules.items[i];
        if (sets_length(exercise->sets, rule->right.items, rule->right.count) != ENDLESS) {
            PUSH(exercise->arena, pruned->rules, *rule);
        }
    }
    const Sets *sets = sets_build(exercise->arena, pruned);
    editable = editable_new(exercise, true);
    int start = editable.order.items[0];
    for (int i = 0; i < editable.order.count; i++) {
        Sequences rules = editable_take_rules(&editable, editable.order.items[i]);
        for (int j = 0; j < rules.count; j++) {
            add_without_empties(&editable, editable.order.items[i], rules.items[j], 0, sets);
        }
    }
    merge_unit_cycles(&editable);
    remove_by_substitution(&editable);
    if (sets->nullable[start]) {
        int whole = editable_add_nonterminal(&editable, start);
        int at = 0;
        while (editable.order.items[at] != whole) {
            at++;
        }
        for (; at > 0; at--) {
            editable.order.items[at] = editable.order.items[at - 1];
        }
        editable.order.items[0] = whole;
        if (editable.rules.items[start].count > 0) {
            editable_add_rule(&editable, whole, just(editable.arena, start), nothing, 0);
        }
        editable_add_rule(&editable, whole, nothing, nothing, 0);
    }
    return editable;
}

// The longest prefix of all the rules from `first` on that start as that does; 0 if it is alone.
static int common_length(const Sequences *rules, int first) {
    IntVector model = rules->items[first];
    int length = model.count;
    bool is_shared = false;
    for (int i = first + 1; i < rules->count && model.count > 0; i++) {
        int same = 0;
        while (same < length && same < rules->items[i].count &&
               rules->items[i].items[same] == model.items[same]) {
            same++;
        }
        length = same > 0 ? same : length;
        is_shared |= same > 0;
    }
    return is_shared ? length : 0;
}

static void factor(EditableGrammar *editable, int left) {
    Sequences rules = editable_take_rules(editable, left);
    bool *is_moved = NEW_ARRAY(editable->arena, bool, rules.count);
    for (int i = 0; i < rules.count; i++) {
        int length = is_moved[i] ? -1 : common_length(&rules, i);
        if (length == 0) {
            editable_add_rule(editable, left, rules.items[i], nothing, 0);
        } else if (length > 0) {
            int rest = editable_add_nonterminal(editable, left);
            editable_add_rule(editable, left, (IntVector){rules.items[i].items, length, 0},
                              just(editable->arena, rest), 0);
            for (int j = i; j < rules.count; j++) {
                if (starts_with(rules.items[j], rules.items[i].items[0])) {
                    editable_add_rule(editable, rest, nothing, rules.items[j], length);
                    is_moved[j] = true;
                }
            }
        }
    }
}

const EditableGrammar *rewrite(const Exercise *exercise, bool removes_left_recursion, bool factors,
                               Diagnostics *diagnostics) {
    const Symbol *start = &exercise->grammar->symbols.items[exercise->nonterminals.items[0]];
    EditableGrammar editable = editable_new(exercise, false);
    removes_left_recursion = removes_left_recursion && is_left_recursive(&editable);
    if (removes_left_recursion &&
        exercise->sets->shortest_rule[exercise->nonterminals.items[0]] < 0) {
        diagnose_error(diagnostics, start->span,
                       "'%s' derives no sentence, so its recursion has no way out to start with",
                       start->name);
        return NULL;
    }
    editable = removes_left_recursion ? without_left_recursion(exercise) : editable;
    for (int left = editable.terminal_count;
         factors && left < editable.names.count && !editable_is_too_large(&editable); left++) {
        factor(&editable, left);
    }
    if (editable_is_too_large(&editable)) {
        diagnose_error(diagnostics, start->span,
                       "the rewritten grammar would pass the limit on its size");
        return NULL;
    }
    return arena_copy(exercise->arena, &editable, sizeof editable);
}
