#include "model/twins.h"

static GroupForm form_of(const Grammar *grammar, const GroupForm *forms, int symbol) {
    if (grammar->symbols.items[symbol].kind == SYMBOL_LIST) {
        const Rule *rule = grammar->rules.items;
        while (rule->left != symbol) {
            rule++;
        }
        symbol = LAST(rule->right);
    }
    return grammar->symbols.items[symbol].kind == SYMBOL_PRODUCTION
               ? forms[symbol - grammar->terminal_count - 1]
               : (GroupForm){0, 0};
}

bool twins_exist(Arena *arena, const Grammar *grammar, const GroupForm *forms) {
    bool *is_seen = NEW_ARRAY(arena, bool, grammar->symbols.count);
    for (int symbol = grammar->terminal_count + 1; symbol < grammar->symbols.count; symbol++) {
        int form = grammar->symbols.items[symbol].kind == SYMBOL_PRODUCTION
                       ? form_of(grammar, forms, symbol).form
                       : 0;
        if (form != 0 && is_seen[form]) {
            return true;
        }
        is_seen[form] = true;
    }
    return false;
}

int twins_family(const Twins *twins, int start) {
    for (int i = 0; i < twins->count; i++) {
        if (twins->items[i].start == start) {
            return twins->items[i].family;
        }
    }
    return -1;
}

static int enter(Arena *arena, Twins *twins, int start) {
    if (twins_family(twins, start) < 0) {
        PUSH(arena, *twins, (Twin){start, twins->count});
    }
    return twins_family(twins, start);
}

bool twins_join(Arena *arena, Twins *twins, const Grammar *grammar, const GroupForm *forms, int one,
                int other) {
    GroupForm a = form_of(grammar, forms, one);
    GroupForm b = form_of(grammar, forms, other);
    if (a.form == 0 || a.form != b.form || a.start == b.start) {
        return false;
    }
    int kept = enter(arena, twins, a.start);
    int ended = enter(arena, twins, b.start);
    for (int i = 0; i < twins->count; i++) {
        twins->items[i].family = twins->items[i].family == ended ? kept : twins->items[i].family;
    }
    return true;
}
