#include "parser/roots.h"

#include "parser/sets.h"

static bool can_hold(Arena *arena, const Sets *sets, int whole, int token) {
    bool *is_seen = NEW_ARRAY(arena, bool, sets->grammar->symbols.count);
    IntVector pending = {0};
    PUSH(arena, pending, whole);
    while (pending.count > 0) {
        const IntVector *rules = &sets->rules_of[POP(pending)];
        for (int i = 0; i < rules->count; i++) {
            const IntVector *right = &sets->grammar->rules.items[rules->items[i]].right;
            for (int j = 0; j < right->count; j++) {
                if (!is_seen[right->items[j]]) {
                    is_seen[right->items[j]] = true;
                    PUSH(arena, pending, right->items[j]);
                }
            }
        }
    }
    return is_seen[token];
}

// Only where that causes no conflict which the grammar does not have already.
static bool takes_newline(Arena *arena, const Grammar *grammar, const Root *root) {
    if (root->newline == 0) {
        return false;
    }
    Arena *scratch = arena_like(arena);
    const Sets *sets = sets_build(scratch, grammar);
    bool takes = bitset_has(sets->follow[root->symbol], root->newline) ||
                 !can_hold(scratch, sets, root->symbol, root->newline);
    arena_free(scratch);
    return takes;
}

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
        if (takes_newline(arena, grammar, root)) {
            whole.right = (IntVector){0};
            PUSH(arena, whole.right, root->symbol);
            PUSH(arena, whole.right, root->newline);
            PUSH(arena, rooted->rules, whole);
        }
    }
    return rooted;
}
