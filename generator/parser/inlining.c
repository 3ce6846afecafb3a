#include "parser/inlining.h"

#include <string.h>

// These bound one rule, and with it the depth of its terms.
enum { MAX_INLINED_STEPS = 2000, MAX_GROWTH = 5000 };

// Where the symbols of a rule go when the one at `position` gives way to those of `inner`.
typedef struct {
    const Rule *inner;
    int position;
    int offset, growth; // Added to every position, and to those after `position`.
} Move;

static const Term *move_term(Arena *arena, const Term *term, Move move) {
    if (term->kind == TERM_VALUE && move.inner && term->position == move.position) {
        return move_term(arena, move.inner->results.items[term->slot],
                         (Move){.offset = move.position});
    }
    Term *moved = NEW(arena, Term);
    *moved = (Term){.kind = term->kind,
                    .is_list = term->is_list,
                    .slot = term->slot,
                    .node_kind = term->node_kind};
    moved->position =
        term->position + move.offset + (term->position > move.position ? move.growth : 0);
    moved->from = term->from + move.offset + (term->from > move.position ? move.growth : 0);
    moved->to = term->to + move.offset + (term->to > move.position ? move.growth : 0);
    for (int i = 0; i < term->arguments.count; i++) {
        PUSH(arena, moved->arguments, move_term(arena, term->arguments.items[i], move));
    }
    return moved;
}

static Rule substitute(Arena *arena, const Rule *outer, int position, const Rule *inner) {
    int growth = inner->right.count - 1;
    Origin *origin = NEW(arena, Origin);
    origin->is_own = NEW_ARRAY(arena, bool, outer->right.count + growth);
    Rule rule = {.left = outer->left, .alternative = outer->alternative, .origin = origin};
    for (int i = 0, leaf = 0; i < outer->origin->steps.count; i++) {
        int step = outer->origin->steps.items[i];
        if (step >= 0 || leaf != position) {
            PUSH(arena, origin->steps, step);
        }
        if (step < 0 && leaf != position) {
            origin->is_own[rule.right.count] = outer->origin->is_own[leaf];
            PUSH(arena, rule.right, leaf_step(step));
        }
        for (int j = 0; step < 0 && leaf == position && j < inner->origin->steps.count; j++) {
            int inner_step = inner->origin->steps.items[j];
            PUSH(arena, origin->steps, inner_step);
            if (inner_step < 0) {
                PUSH(arena, rule.right, leaf_step(inner_step));
            }
        }
        leaf += step < 0;
    }
    for (int i = 0; i < outer->results.count; i++) {
        PUSH(arena, rule.results,
             move_term(arena, outer->results.items[i], (Move){inner, position, 0, growth}));
    }
    return rule;
}

typedef VECTOR(Rule) Rules;

// Replaces `symbol` wherever it stands before `end`.
static void add_expansions(Arena *arena, Grammar *grammar, const Rule *rule, int end, int symbol,
                           const Rules *inner) {
    while (end > 0 && rule->right.items[end - 1] != symbol) {
        end--;
    }
    if (end == 0) {
        PUSH(arena, grammar->rules, *rule);
        return;
    }
    for (int i = 0; i < inner->count; i++) {
        Rule expanded = substitute(arena, rule, end - 1, &inner->items[i]);
        add_expansions(arena, grammar, &expanded, end - 1, symbol, inner);
    }
}

static int count_uses(const Rule *rule, int symbol) {
    int uses = 0;
    for (int i = 0; i < rule->right.count; i++) {
        uses += rule->right.items[i] == symbol;
    }
    return uses;
}

// How many rules inlining would add; more than MAX_GROWTH if it is too much in any way.
static long measure_growth(const Grammar *grammar, int symbol, const Rules *inner) {
    int longest = 0;
    for (int i = 0; i < inner->count; i++) {
        int steps = inner->items[i].origin->steps.count;
        longest = steps > longest ? steps : longest;
    }
    long growth = 0;
    for (int i = 0; i < grammar->rules.count && growth <= MAX_GROWTH; i++) {
        const Rule *rule = &grammar->rules.items[i];
        int uses = count_uses(rule, symbol);
        int steps = rule->origin->steps.count + uses * longest;
        long copies = 1;
        for (int use = 0; use < uses && copies <= MAX_GROWTH; use++) {
            copies *= inner->count;
        }
        // A long rule counts for several.
        growth += uses == 0                   ? 0
                  : steps > MAX_INLINED_STEPS ? MAX_GROWTH + 1
                                              : copies * (1 + steps / 50) - 1;
    }
    return growth;
}

// False if the production has become recursive, or would add too much.
static bool inline_symbol(Arena *arena, Grammar *grammar, int symbol, int *allowance,
                          bool *is_cut) {
    Rules inner = {0};
    for (int i = 0; i < grammar->rules.count; i++) {
        if (grammar->rules.items[i].left == symbol) {
            if (count_uses(&grammar->rules.items[i], symbol) > 0) {
                return false;
            }
            PUSH(arena, inner, grammar->rules.items[i]);
        }
    }
    long growth = measure_growth(grammar, symbol, &inner);
    if (growth > MAX_GROWTH || growth > *allowance) {
        *is_cut = true;
        return false;
    }
    *allowance -= (int)growth + 1;
    Arena *scratch = arena_like(arena);
    int count = grammar->rules.count;
    const Rule *old = arena_copy(scratch, grammar->rules.items, (size_t)count * sizeof(Rule));
    grammar->rules.count = 0;
    for (int i = 0; i < count; i++) {
        if (old[i].left != symbol) {
            add_expansions(arena, grammar, &old[i], old[i].right.count, symbol, &inner);
        }
    }
    arena_free(scratch);
    return true;
}

// Precedence works on a production's own rules, so one that it names stays.
static bool *find_inlinable(Arena *arena, const Grammar *grammar) {
    bool *can = NEW_ARRAY(arena, bool, grammar->symbols.count);
    memset(can, true, (size_t)grammar->symbols.count);
    can[grammar->rules.items[0].left] = can[grammar->rules.items[0].right.items[0]] = false;
    for (int i = 0; i < grammar->rules.count; i++) {
        const Rule *rule = &grammar->rules.items[i];
        if (count_uses(rule, rule->left) > 0 ||
            (rule->alternative >= 0 && grammar->alternatives.items[rule->alternative].precedence)) {
            can[rule->left] = false;
        }
    }
    return can;
}

static bool are_twins(const Rule *a, const Rule *b) {
    return a->left == b->left && a->right.count == b->right.count;
}

// Each reduction of a conflict must go. Two rules that are the same stay so wherever they are put.
static bool has_hope(const Grammar *grammar, const Conflict *conflict, const bool *inlinable) {
    const Rule *previous = NULL;
    for (int i = 0; i < conflict->rules.count; i++) {
        const Rule *rule = &grammar->rules.items[conflict->rules.items[i]];
        if (!inlinable[rule->left] || (previous && are_twins(previous, rule))) {
            return false;
        }
        previous = rule;
    }
    return true;
}

static Grammar *copy_with_origins(Arena *arena, const Grammar *old) {
    Grammar *grammar = NEW(arena, Grammar);
    *grammar = (Grammar){old->terminal_count, old->symbols, .alternatives = old->alternatives};
    for (int i = 0; i < old->rules.count; i++) {
        Rule rule = old->rules.items[i];
        if (!rule.origin) {
            Origin *origin = NEW(arena, Origin);
            origin->is_own = NEW_ARRAY(arena, bool, rule.right.count);
            for (int j = 0; j < rule.right.count; j++) {
                origin->is_own[j] = true;
                PUSH(arena, origin->steps, leaf_step(rule.right.items[j]));
            }
            PUSH(arena, origin->steps, i);
            rule.origin = origin;
        }
        PUSH(arena, grammar->rules, rule);
    }
    return grammar;
}

const Grammar *inlining_round(Arena *arena, const Sets *sets, Conflicts conflicts, int *allowance,
                              bool *is_cut) {
    const Grammar *old = sets->grammar;
    const bool *inlinable = find_inlinable(arena, old);
    Bitset chosen = bitset_new(arena, old->symbols.count);
    for (int i = 0; i < conflicts.count; i++) {
        const IntVector *rules = &conflicts.items[i].rules;
        bool is_chosen = has_hope(old, &conflicts.items[i], inlinable);
        for (int j = 0; j < rules->count && is_chosen; j++) {
            bitset_add(chosen, old->rules.items[rules->items[j]].left);
        }
    }
    if (bitset_count(chosen) == 0) {
        return NULL;
    }
    Grammar *grammar = copy_with_origins(arena, old);
    bool has_changed = false;
    FOR_EACH_MEMBER(symbol, chosen) {
        has_changed |= inline_symbol(arena, grammar, symbol, allowance, is_cut);
    }
    return has_changed ? grammar : NULL;
}
