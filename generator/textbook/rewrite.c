#include "textbook/rewrite.h"

#include "textbook/draft.h"

static const IntVector nothing = {0};

static IntVector just(Arena *arena, int symbol) {
    IntVector sequence = {0};
    PUSH(arena, sequence, symbol);
    return sequence;
}

static bool *find_nullable(const Draft *draft) {
    bool *nullable = NEW_ARRAY(draft->arena, bool, draft->names.count);
    for (bool again = true; again;) {
        again = false;
        for (int left = draft->names.count - 1; left >= 0; left--) {
            for (int i = 0; i < draft->rules.items[left].count && !nullable[left]; i++) {
                const IntVector *rule = &draft->rules.items[left].items[i];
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
static Bitset find_corners(Draft *draft, bool only_units) {
    int count = draft->names.count;
    const bool *nullable = find_nullable(draft);
    Bitset corners = bitset_array(draft->arena, count, count);
    for (bool again = true; again;) {
        again = false;
        for (int left = count - 1; left >= draft->terminal_count; left--) {
            for (int i = 0; i < draft->rules.items[left].count; i++) {
                const IntVector *rule = &draft->rules.items[left].items[i];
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

static bool starts_with(IntVector rule, int symbol) {
    return rule.count > 0 && rule.items[0] == symbol;
}

static void substitute_first(Draft *draft, int left, int first) {
    Sequences rules = draft_take_rules(draft, left);
    for (int i = 0; i < rules.count; i++) {
        if (!starts_with(rules.items[i], first)) {
            draft_add_rule(draft, left, rules.items[i], nothing, 0);
            continue;
        }
        for (int j = 0; j < draft->rules.items[first].count; j++) {
            draft_add_rule(draft, left, draft->rules.items[first].items[j], rules.items[i], 1);
        }
    }
}

// A -> A a | b becomes A -> b A' and A' -> a A' | ε.
static void remove_direct(Draft *draft, int left) {
    Sequences rules = draft_take_rules(draft, left);
    IntVector rest = nothing;
    for (int i = 0; i < rules.count && rest.count == 0; i++) {
        if (starts_with(rules.items[i], left) && rules.items[i].count > 1) {
            rest = just(draft->arena, draft_add_nonterminal(draft, left));
        }
    }
    for (int i = 0; i < rules.count; i++) {
        IntVector rule = rules.items[i];
        if (!starts_with(rule, left)) {
            draft_add_rule(draft, left, rule, rest, 0);
        } else if (rule.count > 1) {
            draft_add_rule(draft, rest.items[0], (IntVector){rule.items + 1, rule.count - 1, 0},
                           rest, 0);
        }
    }
    if (rest.count > 0) {
        draft_add_rule(draft, rest.items[0], nothing, nothing, 0);
    }
}

// Paull's algorithm, within each cycle only. False if left recursion remains, as it can with ε.
static bool remove_by_substitution(Draft *draft) {
    Bitset corners = find_corners(draft, false);
    int count = draft->order.count;
    const int *order = arena_copy(draft->arena, draft->order.items, (size_t)count * sizeof(int));
    for (int i = 0; i < count; i++) {
        for (int j = 0; j < i; j++) {
            if (are_in_a_cycle(corners, order[i], order[j])) {
                substitute_first(draft, order[i], order[j]);
            }
        }
        remove_direct(draft, order[i]);
    }
    corners = find_corners(draft, false);
    for (int i = 0; i < draft->order.count; i++) {
        if (are_in_a_cycle(corners, draft->order.items[i], draft->order.items[i])) {
            return false;
        }
    }
    return true;
}

// Adds the rule with each choice of its nullable symbols from `at` on left out.
static void add_without_empties(Draft *draft, int left, IntVector rule, int at, const Sets *sets) {
    while (at < rule.count && !sets->nullable[rule.items[at]]) {
        at++;
    }
    if (at == rule.count || draft_is_too_large(draft)) {
        draft->size += 100;
        if (rule.count > 0) {
            draft_add_rule(draft, left, rule, nothing, 0);
        }
        return;
    }
    if (bitset_count(sets->first[rule.items[at]]) > 0) {
        add_without_empties(draft, left, rule, at + 1, sets);
    }
    IntVector shorter = {0};
    for (int i = 0; i < rule.count; i++) {
        if (i != at) {
            PUSH(draft->arena, shorter, rule.items[i]);
        }
    }
    add_without_empties(draft, left, shorter, at, sets);
}

// Nonterminals that can become one another all stand for the first of them.
static void merge_unit_cycles(Draft *draft) {
    Bitset units = find_corners(draft, true);
    int *leader = NEW_ARRAY(draft->arena, int, draft->names.count);
    for (int symbol = 0; symbol < draft->names.count; symbol++) {
        while (leader[symbol] < symbol && !are_in_a_cycle(units, symbol, leader[symbol])) {
            leader[symbol]++;
        }
    }
    for (int i = 0; i < draft->order.count; i++) {
        int left = draft->order.items[i];
        Sequences rules = draft_take_rules(draft, left);
        for (int j = 0; j < rules.count; j++) {
            for (int k = 0; k < rules.items[j].count; k++) {
                rules.items[j].items[k] = leader[rules.items[j].items[k]];
            }
            draft_add_rule(draft, leader[left], rules.items[j], nothing, 0);
        }
    }
}

static Draft without_left_recursion(const Subject *subject) {
    Draft draft = draft_new(subject, true);
    if (remove_by_substitution(&draft)) {
        return draft;
    }
    // FIRST must not count rules that derive no sentence, so it is found again without them.
    Grammar *pruned = NEW(subject->arena, Grammar);
    *pruned = (Grammar){subject->grammar->terminal_count, .symbols = subject->grammar->symbols};
    for (int i = 0; i < subject->grammar->rules.count; i++) {
        const Rule *rule = &subject->grammar->rules.items[i];
        if (sets_length(subject->sets, rule->right.items, rule->right.count) != ENDLESS) {
            PUSH(subject->arena, pruned->rules, *rule);
        }
    }
    const Sets *sets = sets_build(subject->arena, pruned);
    draft = draft_new(subject, true);
    int start = draft.order.items[0];
    for (int i = 0; i < draft.order.count; i++) {
        Sequences rules = draft_take_rules(&draft, draft.order.items[i]);
        for (int j = 0; j < rules.count; j++) {
            add_without_empties(&draft, draft.order.items[i], rules.items[j], 0, sets);
        }
    }
    merge_unit_cycles(&draft);
    remove_by_substitution(&draft);
    if (sets->nullable[start]) {
        int whole = draft_add_nonterminal(&draft, start);
        int at = 0;
        while (draft.order.items[at] != whole) {
            at++;
        }
        for (; at > 0; at--) {
            draft.order.items[at] = draft.order.items[at - 1];
        }
        draft.order.items[0] = whole;
        if (draft.rules.items[start].count > 0) {
            draft_add_rule(&draft, whole, just(draft.arena, start), nothing, 0);
        }
        draft_add_rule(&draft, whole, nothing, nothing, 0);
    }
    return draft;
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

static void factor(Draft *draft, int left) {
    Sequences rules = draft_take_rules(draft, left);
    bool *is_moved = NEW_ARRAY(draft->arena, bool, rules.count);
    for (int i = 0; i < rules.count; i++) {
        int length = is_moved[i] ? -1 : common_length(&rules, i);
        if (length == 0) {
            draft_add_rule(draft, left, rules.items[i], nothing, 0);
        } else if (length > 0) {
            int rest = draft_add_nonterminal(draft, left);
            draft_add_rule(draft, left, (IntVector){rules.items[i].items, length, 0},
                           just(draft->arena, rest), 0);
            for (int j = i; j < rules.count; j++) {
                if (starts_with(rules.items[j], rules.items[i].items[0])) {
                    draft_add_rule(draft, rest, nothing, rules.items[j], length);
                    is_moved[j] = true;
                }
            }
        }
    }
}

const char *rewrite(const Subject *subject, bool removes_left_recursion, bool factors,
                    Diagnostics *diagnostics) {
    const Symbol *start = &subject->grammar->symbols.items[subject->nonterminals.items[0]];
    if (removes_left_recursion &&
        subject->sets->shortest_rule[subject->nonterminals.items[0]] < 0) {
        diagnose_error(diagnostics, start->span,
                       "'%s' derives no sentence, so its recursion has no way out to start with",
                       start->name);
        return NULL;
    }
    Draft draft =
        removes_left_recursion ? without_left_recursion(subject) : draft_new(subject, false);
    for (int left = draft.terminal_count;
         factors && left < draft.names.count && !draft_is_too_large(&draft); left++) {
        factor(&draft, left);
    }
    if (draft_is_too_large(&draft)) {
        diagnose_error(diagnostics, start->span,
                       "the rewritten grammar would pass the limit on its size");
        return NULL;
    }
    return draft_text(&draft);
}
