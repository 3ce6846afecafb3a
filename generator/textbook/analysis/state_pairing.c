// Pairs grow from the start along the shifts and gotos that both tables have. The likest pair goes
// first, so that one wrong target does not spoil all that lies behind it.
#include "textbook/analysis/state_pairing.h"

#include <stdlib.h>

#include "support/heap.h"

enum { DIFFERENCE_COST = 4, MAX_COMPARISONS = 2000000 };

typedef struct {
    Arena *arena;
    Pairing pairing;
    Interner proposed; // Pairs, with `votes` beside it.
    IntVector votes;
    Heap queue;
    bool *is_target; // By given state.
    long comparisons;
} Matcher;

static int by_symbol_and_rule(const void *left, const void *right) {
    const Entry *a = left;
    const Entry *b = right;
    return a->symbol != b->symbol ? a->symbol - b->symbol : a->rule - b->rule;
}

const Entry *row_find(const Row *row, Entry like) {
    return row->count > 0
               ? bsearch(&like, row->items, (size_t)row->count, sizeof like, by_symbol_and_rule)
               : NULL;
}

// Entries that only one of the rows has, or whose targets are known to differ.
static int difference(const Pairing *pairing, int given, int right) {
    const Row *own = &pairing->given[given];
    int count = own->count + pairing->right[right].count;
    for (int i = 0; i < own->count; i++) {
        const Entry *other = row_find(&pairing->right[right], own->items[i]);
        int target = own->items[i].target;
        bool leads_elsewhere = other && target >= 0 && pairing->right_of[target] >= 0 &&
                               pairing->right_of[target] != other->target;
        count -= !other ? 0 : leads_elsewhere ? 1 : 2;
    }
    return count;
}

// States of LR(1) with the same items may differ only in where they lead.
static int deep_difference(const Pairing *pairing, int given, int right) {
    int count = difference(pairing, given, right);
    for (int i = 0; i < pairing->given[given].count; i++) {
        Entry entry = pairing->given[given].items[i];
        const Entry *other = row_find(&pairing->right[right], entry);
        count += other && entry.target >= 0 && pairing->right_of[entry.target] < 0 &&
                 difference(pairing, entry.target, other->target) > 0;
    }
    return count;
}

static void propose(Matcher *matcher, int given, int right) {
    int pair = interner_add(&matcher->proposed, (int[]){given, right}, sizeof(int[2]));
    if (pair == matcher->votes.count) {
        PUSH(matcher->arena, matcher->votes, 0);
    }
    int votes = ++matcher->votes.items[pair];
    heap_add(matcher->arena, &matcher->queue,
             DIFFERENCE_COST * deep_difference(&matcher->pairing, given, right) - votes, pair);
}

static void join(Matcher *matcher, int given, int right) {
    Pairing *pairing = &matcher->pairing;
    pairing->right_of[given] = right;
    pairing->given_of[right] = given;
    for (int i = 0; i < pairing->given[given].count; i++) {
        Entry entry = pairing->given[given].items[i];
        const Entry *other = row_find(&pairing->right[right], entry);
        if (other && entry.target >= 0 && pairing->right_of[entry.target] < 0 &&
            pairing->given_of[other->target] < 0) {
            propose(matcher, entry.target, other->target);
        }
    }
}

// Proposes the likest of the rows that are left, unless it differs in most. False if there is none.
static bool propose_by_likeness(Matcher *matcher) {
    const Pairing *pairing = &matcher->pairing;
    int best[2] = {-1, -1};
    int least = 0;
    for (int right = 0; right < pairing->right_count; right++) {
        for (int given = 0; pairing->given_of[right] < 0 && given < pairing->given_count; given++) {
            if (pairing->right_of[given] >= 0 || !pairing->lines[given] ||
                ++matcher->comparisons > MAX_COMPARISONS) {
                continue;
            }
            int count = difference(pairing, given, right);
            if (2 * count < pairing->given[given].count + pairing->right[right].count &&
                (best[0] < 0 || count < least)) {
                best[0] = given;
                best[1] = right;
                least = count;
            }
        }
    }
    if (best[0] >= 0) {
        propose(matcher, best[0], best[1]);
    }
    return best[0] >= 0;
}

// A row that differs was more likely named by mistake if another fits exactly: any other where it
// differs by much, and else one that nothing leads to.
static int likest_to(Matcher *matcher, int proposed, int right) {
    const Pairing *pairing = &matcher->pairing;
    int count = deep_difference(pairing, proposed, right);
    for (int given = 0; count > 0 && given < pairing->given_count; given++) {
        if (pairing->right_of[given] < 0 && pairing->lines[given] &&
            (count > 2 || !matcher->is_target[given]) && ++matcher->comparisons < MAX_COMPARISONS &&
            difference(pairing, given, right) == 0 && deep_difference(pairing, given, right) == 0) {
            return given;
        }
    }
    return proposed;
}

// Of the rows that are likest to state 0, the first that nothing leads to.
static int find_start(Matcher *matcher) {
    const Pairing *pairing = &matcher->pairing;
    bool *is_target = matcher->is_target = NEW_ARRAY(matcher->arena, bool, pairing->given_count);
    for (int given = 0; given < pairing->given_count; given++) {
        for (int i = 0; i < pairing->given[given].count; i++) {
            if (pairing->given[given].items[i].target >= 0) {
                is_target[pairing->given[given].items[i].target] = true;
            }
        }
    }
    int best = -1;
    int least = 0;
    for (int given = 0; given < pairing->given_count; given++) {
        int cost = difference(pairing, given, 0) + (is_target[given] ? 3 : 0);
        // Only the start has a goto to a state that accepts.
        for (int i = 0; i < pairing->given[given].count; i++) {
            int target = pairing->given[given].items[i].target;
            cost -= target >= 0 && row_find(&pairing->given[target], (Entry){.symbol = END_OF_FILE})
                        ? 2
                        : 0;
        }
        if (pairing->lines[given] && (best < 0 || cost < least)) {
            best = given;
            least = cost;
        }
    }
    return best;
}

static Row right_row(const Analysis *analysis, int state) {
    const Exercise *exercise = analysis->exercise;
    Row row = {0};
    for (int i = 0; i < exercise->terminals.count + exercise->nonterminals.count; i++) {
        bool is_terminal = i < exercise->terminals.count;
        int symbol = is_terminal ? exercise->terminals.items[i]
                                 : exercise->nonterminals.items[i - exercise->terminals.count];
        int target = automaton_target(analysis->automaton, state, symbol);
        Conflict cell = is_terminal ? analysis_cell(analysis, state, symbol)
                                    : (Conflict){.shifts = target >= 0};
        for (int j = -cell.shifts; j < cell.rules.count; j++) {
            PUSH(exercise->arena, row,
                 (Entry){PART_LR, state, symbol, j < 0 ? -1 : cell.rules.items[j],
                         j < 0 ? target : -1, 0});
        }
    }
    return row;
}

static int *unpaired(Arena *arena, Row *rows, int count) {
    int *partners = NEW_ARRAY(arena, int, count);
    for (int i = 0; i < count; i++) {
        partners[i] = -1;
        if (rows[i].count > 0) {
            qsort(rows[i].items, (size_t)rows[i].count, sizeof(Entry), by_symbol_and_rule);
        }
    }
    return partners;
}

Pairing pairing_find(const Analysis *analysis, const Answer *answer) {
    Arena *arena = analysis->exercise->arena;
    Matcher matcher = {arena, .proposed.arena = arena};
    Pairing *pairing = &matcher.pairing;
    pairing->given_count = answer->states.keys.count;
    pairing->right_count = analysis->automaton->states.count;
    pairing->given = NEW_ARRAY(arena, Row, pairing->given_count);
    pairing->right = NEW_ARRAY(arena, Row, pairing->right_count);
    pairing->lines = NEW_ARRAY(arena, int, pairing->given_count);
    Interner seen = {.arena = arena};
    for (int i = 0; i < answer->entries.count; i++) {
        Entry entry = answer->entries.items[i];
        int known = seen.keys.count;
        if (entry.part == PART_LR && !pairing->lines[entry.row]) {
            pairing->lines[entry.row] = entry.line;
        }
        if (entry.part == PART_LR && entry.symbol != NO_SYMBOL &&
            interner_add(&seen, (int[]){entry.row, entry.symbol, entry.rule, entry.target},
                         sizeof(int[4])) == known) {
            PUSH(arena, pairing->given[entry.row], entry);
        }
    }
    for (int state = 0; state < pairing->right_count; state++) {
        pairing->right[state] = right_row(analysis, state);
    }
    pairing->right_of = unpaired(arena, pairing->given, pairing->given_count);
    pairing->given_of = unpaired(arena, pairing->right, pairing->right_count);
    join(&matcher, find_start(&matcher), 0);
    while (matcher.queue.count > 0 || propose_by_likeness(&matcher)) {
        const int *pair = matcher.proposed.keys.items[heap_take(&matcher.queue).value].bytes;
        if (pairing->right_of[pair[0]] >= 0 || pairing->given_of[pair[1]] >= 0) {
            continue;
        }
        join(&matcher, likest_to(&matcher, pair[0], pair[1]), pair[1]);
    }
    return matcher.pairing;
}
