#include "language/cuts.h"

#include <stdint.h>

#include "language/phrases.h"

enum { MANY = 1 << 30 };

// What a value can be. It lets the printer pass over most rules at a glance.
typedef struct {
    uint32_t kinds;
    int least, most; // At most 1, and 1 or MANY, unless it is a sum of several.
} Range;

struct Cutter {
    Range **ranges; // By symbol and slot.
};

static int at_most(int number, int limit) {
    return number < limit ? number : limit;
}

static Range sum_of(Range a, Range b) {
    return (Range){a.kinds | b.kinds, a.least + b.least,
                   a.most >= MANY - b.most ? MANY : a.most + b.most};
}

static Range range_of(const Cutter *cutter, const Rule *rule, const Term *term) {
    if (term->kind == TERM_VALUE) {
        return cutter->ranges[rule->right.items[term->position]][term->slot];
    }
    if (term->kind == TERM_NEW) {
        return (Range){1U << term->node_kind % 32, 1, 1};
    }
    Range sum = {0};
    for (int i = 0; i < term->arguments.count; i++) {
        sum = sum_of(sum, range_of(cutter, rule, term->arguments.items[i]));
    }
    return sum;
}

static bool widen(const Cutter *cutter, const Rule *rule) {
    bool grows = false;
    for (int slot = 0; slot < rule->results.count; slot++) {
        Range *known = &cutter->ranges[rule->left][slot];
        Range found = range_of(cutter, rule, rule->results.items[slot]);
        Range wider = {known->kinds | found.kinds, at_most(known->least, found.least),
                       found.most > 1 ? MANY : known->most};
        grows |=
            wider.kinds != known->kinds || wider.least != known->least || wider.most != known->most;
        *known = wider;
    }
    return grows;
}

const Cutter *cuts_study(Arena *arena, const Grammar *grammar) {
    Cutter *cutter = NEW(arena, Cutter);
    cutter->ranges = NEW_ARRAY(arena, Range *, grammar->symbols.count);
    for (int symbol = 0; symbol < grammar->symbols.count; symbol++) {
        int width = grammar->symbols.items[symbol].width;
        cutter->ranges[symbol] = NEW_ARRAY(arena, Range, width);
        for (int slot = 0; slot < width; slot++) {
            cutter->ranges[symbol][slot] =
                (Range){grammar_is_terminal(grammar, symbol) ? 1U << symbol % 32 : 0, 1, 1};
        }
    }
    for (bool again = true; again;) {
        again = false;
        for (int i = 0, count = grammar->rules.count; i < 2 * count; i++) {
            again |= widen(cutter, &grammar->rules.items[i < count ? count - 1 - i : i - count]);
        }
    }
    return cutter;
}

typedef struct {
    Arena *arena;
    IntVector *code;
    const Cutter *cutter;
    const Rule *rule;
    const int *registers;
    int register_count;
} Cutting;

static void add_words(Cutting *cutting, const int *words, int count) {
    for (int i = 0; i < count; i++) {
        PUSH(cutting->arena, *cutting->code, words[i]);
    }
}

static void add_cut(Cutting *cutting, int how, int source, int target, Range range) {
    how |= (range.least == 0 ? MTI_MAY_LACK : 0) | (range.most > 1 ? MTI_MAY_REPEAT : 0);
    add_words(cutting, (int[]){how, source, target, (int)range.kinds}, MTI_CUT_SIZE);
}

typedef VECTOR(const Term *) Items;

static void flatten(Arena *arena, const Term *term, Items *items) {
    if (term->kind == TERM_VALUE || term->kind == TERM_NEW) {
        PUSH(arena, *items, term);
        return;
    }
    for (int i = 0; i < term->arguments.count; i++) {
        flatten(arena, term->arguments.items[i], items);
    }
}

static void cut_term(Cutting *cutting, const Term *term, int source);

static void cut_node(Cutting *cutting, const Term *term, int source) {
    int target = cutting->register_count;
    cutting->register_count += term->arguments.count;
    add_words(cutting, (int[]){MTI_CUT_NODE, source, target, term->node_kind}, MTI_CUT_SIZE);
    for (int i = 0; i < term->arguments.count; i++) {
        cut_term(cutting, term->arguments.items[i], target + i);
    }
}

// Any term is taken as a list, from its last item to its first.
static void cut_term(Cutting *cutting, const Term *term, int source) {
    Items items = {0};
    flatten(cutting->arena, term, &items);
    Range *before = NEW_ARRAY(cutting->arena, Range, items.count + 1);
    for (int i = 0; i < items.count; i++) {
        before[i + 1] = sum_of(before[i], range_of(cutting->cutter, cutting->rule, items.items[i]));
    }
    if (items.count == 0) {
        add_cut(cutting, MTI_CUT_ALL, source, source, (Range){0});
    }
    for (int i = items.count - 1; i >= 0; i--) {
        const Term *item = items.items[i];
        int target = item->kind == TERM_VALUE ? cutting->registers[item->position] + item->slot
                     : i > 0                  ? cutting->register_count++
                                              : source;
        if (target != source) {
            add_cut(cutting, i > 0 ? MTI_CUT_END : MTI_CUT_ALL, source, target,
                    range_of(cutting->cutter, cutting->rule, item));
        }
        if (i > 0) {
            add_words(cutting, (int[]){before[i].least, before[i].most, (int)before[i].kinds},
                      MTI_CUT_END_SIZE - MTI_CUT_SIZE);
        }
        if (item->kind == TERM_NEW) {
            cut_node(cutting, item, target);
        }
    }
}

void cuts_add(Arena *arena, IntVector *code, const Cutter *cutter, const Rule *rule,
              const int *registers, int *register_count) {
    Cutting cutting = {arena, code, cutter, rule, registers, *register_count};
    for (int slot = 0; slot < rule->results.count; slot++) {
        cut_term(&cutting, rule->results.items[slot], slot);
    }
    PUSH(arena, *code, 0);
    *register_count = cutting.register_count;
}
