#include "parser/roots.h"

const Grammar *roots_add(Arena *arena, const Grammar *grammar) {
    if (grammar->roots.count == 0) {
        return grammar;
    }
    Grammar *rooted = NEW(arena, Grammar);
    *rooted = (Grammar){grammar->terminal_count, .alternatives = grammar->alternatives,
                        .preferences = grammar->preferences, .roots = grammar->roots};
    for (int i = 0; i < grammar->symbols.count; i++) {
        PUSH(arena, rooted->symbols, grammar->symbols.items[i]);
    }
    for (int i = 0; i < grammar->rules.count; i++) {
        PUSH(arena, rooted->rules, grammar->rules.items[i]);
    }
    Term *value = NEW(arena, Term);
    value->kind = TERM_VALUE;
    for (int i = 0; i < grammar->roots.count; i++) {
        const Root *root = &grammar->roots.items[i];
        const Symbol *symbol = &grammar->symbols.items[root->symbol];
        Rule start = {.left = grammar->terminal_count, .alternative = -1};
        Rule whole = {.left = rooted->symbols.count, .alternative = -1};
        PUSH(arena, rooted->symbols,
             (Symbol){symbol->name, SYMBOL_START, root->span, symbol->width});
        PUSH(arena, start.right, whole.left);
        PUSH(arena, whole.right, root->symbol);
        if (symbol->width > 0) {
            PUSH(arena, whole.results, value);
        }
        PUSH(arena, rooted->rules, start);
        PUSH(arena, rooted->rules, whole);
    }
    return rooted;
}
