#include "naive.h"

#include <string.h>

#include "support/interner.h"
#include "textbook/analysis/method_table.h"

enum { RULES = 20, DOTS = 5 };

// By rule and dot: the lookaheads, which are empty if the item is not in the set.
typedef struct {
    unsigned items[RULES][DOTS];
} ItemSet;

static unsigned first_of(const Naive *naive, const IntVector *symbols, int from, unsigned after) {
    unsigned first = 0;
    for (int i = from; i < symbols->count; i++) {
        first |= naive->first[symbols->items[i]];
        if (!naive->nullable[symbols->items[i]]) {
            return first;
        }
    }
    return first | after;
}

static void find_sets(Naive *naive, const Grammar *grammar) {
    const unsigned empty = 1U << NAIVE_SYMBOLS;
    for (int terminal = 0; terminal < grammar->terminal_count; terminal++) {
        naive->first[terminal] = 1U << terminal;
    }
    naive->follow[grammar->rules.items[0].left] = 1;
    for (int i = 0; i < 40 * grammar->rules.count; i++) {
        const Rule *rule = &grammar->rules.items[i % grammar->rules.count];
        unsigned first = first_of(naive, &rule->right, 0, empty);
        naive->first[rule->left] |= first & ~empty;
        naive->nullable[rule->left] |= (first & empty) != 0;
        for (int j = 0; j < rule->right.count; j++) {
            naive->follow[rule->right.items[j]] |=
                first_of(naive, &rule->right, j + 1, naive->follow[rule->left]);
        }
    }
}

static void close_set(const Naive *naive, const Grammar *grammar, ItemSet *set) {
    for (ItemSet before = {0}; memcmp(&before, set, sizeof before) != 0;) {
        before = *set;
        for (int rule = 0; rule < grammar->rules.count; rule++) {
            const IntVector *right = &grammar->rules.items[rule].right;
            for (int dot = 0; dot < right->count; dot++) {
                for (int other = 0; other < grammar->rules.count && set->items[rule][dot];
                     other++) {
                    if (grammar->rules.items[other].left == right->items[dot]) {
                        set->items[other][0] |=
                            first_of(naive, right, dot + 1, set->items[rule][dot]);
                    }
                }
            }
        }
    }
}

static Interner canonical_sets(Arena *arena, const Naive *naive, const Grammar *grammar) {
    Interner sets = {.arena = arena};
    ItemSet start = {{{1}}};
    close_set(naive, grammar, &start);
    interner_add(&sets, &start, sizeof start);
    for (int i = 0; i < sets.keys.count * grammar->symbols.count; i++) {
        const ItemSet *from = sets.keys.items[i / grammar->symbols.count].bytes;
        ItemSet to = {0};
        unsigned any = 0;
        for (int rule = 0; rule < grammar->rules.count; rule++) {
            for (int dot = 0; dot < grammar->rules.items[rule].right.count; dot++) {
                if (grammar->rules.items[rule].right.items[dot] == i % grammar->symbols.count) {
                    any |= to.items[rule][dot + 1] = from->items[rule][dot];
                }
            }
        }
        if (any) {
            close_set(naive, grammar, &to);
            interner_add(&sets, &to, sizeof to);
        }
    }
    return sets;
}

static int count_conflicts(const Naive *naive, const Grammar *grammar, const ItemSet *set,
                           Method method) {
    int conflicts = 0;
    for (int terminal = 0; terminal < grammar->terminal_count; terminal++) {
        bool shifts = false;
        int reductions = 0;
        for (int rule = 0; rule < grammar->rules.count; rule++) {
            const Rule *whole = &grammar->rules.items[rule];
            for (int dot = 0; dot < whole->right.count; dot++) {
                shifts |= set->items[rule][dot] && whole->right.items[dot] == terminal;
            }
            unsigned on = set->items[rule][whole->right.count];
            on = !on || rule == 0 ? on
                 : method == LR0  ? ~0U
                 : method == SLR  ? naive->follow[whole->left]
                                  : on;
            reductions += (int)(on >> terminal & 1);
        }
        conflicts += shifts + reductions > 1;
    }
    return conflicts;
}

static int count_ll1_conflicts(const Naive *naive, const Grammar *grammar) {
    int entries[NAIVE_SYMBOLS][NAIVE_SYMBOLS] = {{0}};
    int conflicts = 0;
    for (int i = 1; i < grammar->rules.count; i++) {
        const Rule *rule = &grammar->rules.items[i];
        for (int terminal = 0; terminal < grammar->terminal_count; terminal++) {
            if (first_of(naive, &rule->right, 0, naive->follow[rule->left]) >> terminal & 1) {
                conflicts += ++entries[rule->left][terminal] == 2;
            }
        }
    }
    return conflicts;
}

Naive naive_analyse(Arena *arena, const Grammar *grammar) {
    Naive naive = {0};
    find_sets(&naive, grammar);
    naive.conflicts[LL1] = count_ll1_conflicts(&naive, grammar);
    Interner sets = canonical_sets(arena, &naive, grammar);
    Interner cores = {.arena = arena};
    ItemSet *merged = NEW_ARRAY(arena, ItemSet, sets.keys.count);
    for (int i = 0; i < sets.keys.count; i++) {
        const ItemSet *set = sets.keys.items[i].bytes;
        naive.conflicts[LR1] += count_conflicts(&naive, grammar, set, LR1);
        bool core[RULES * DOTS];
        for (int item = 0; item < RULES * DOTS; item++) {
            core[item] = set->items[item / DOTS][item % DOTS] != 0;
        }
        ItemSet *into = &merged[interner_add(&cores, core, sizeof core)];
        for (int item = 0; item < RULES * DOTS; item++) {
            into->items[item / DOTS][item % DOTS] |= set->items[item / DOTS][item % DOTS];
        }
    }
    naive.states[LR1] = sets.keys.count;
    for (Method method = LR0; method <= LALR; method++) {
        naive.states[method] = cores.keys.count;
        for (int i = 0; i < cores.keys.count; i++) {
            naive.conflicts[method] += count_conflicts(&naive, grammar, &merged[i], method);
        }
    }
    return naive;
}
