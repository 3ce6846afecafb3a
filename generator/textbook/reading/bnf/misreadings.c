#include "textbook/reading/bnf/misreadings.h"

#include <ctype.h>
#include <string.h>

#include "support/text.h"
#include "textbook/reading/signs.h"

enum { MOST_WARNINGS = 20, SHORTEST_MISSPELT = 4, MOST_COMPARED = 500 };

typedef struct {
    const Sets *sets;
    const Grammar *grammar;
    Diagnostics *diagnostics;
} Checker;

static bool has_room(const Checker *checker) {
    return checker->diagnostics->list.count < MOST_WARNINGS;
}

static const Symbol *symbol_at(const Checker *checker, int symbol) {
    return &checker->grammar->symbols.items[symbol];
}

// Quotes at its first use, or the dots of a range, say that a terminal is meant.
static bool is_bare_terminal(const Checker *checker, int symbol) {
    const char *first = checker->diagnostics->source->text + symbol_at(checker, symbol)->span.start;
    return grammar_is_terminal(checker->grammar, symbol) && !sign_at(first, "' \" ‘ “ .. … ⋯ ");
}

static void check_terminals(const Checker *checker) {
    const Grammar *grammar = checker->grammar;
    StringVector names = {0};
    for (int i = grammar->terminal_count + 1;
         i < grammar->symbols.count && names.count < MOST_COMPARED; i++) {
        PUSH(checker->diagnostics->arena, names, symbol_at(checker, i)->name);
    }
    bool are_capitals = isupper((unsigned char)names.items[0][0]);
    for (int i = 1; i < grammar->terminal_count && i < MOST_COMPARED && has_room(checker); i++) {
        const char *name = symbol_at(checker, i)->name;
        if (!is_bare_terminal(checker, i)) {
            continue;
        }
        // `Number` and `number` are often a nonterminal and its terminal.
        const char *nearest = text_width(name) >= SHORTEST_MISSPELT
                                  ? text_nearest(name, names.items, names.count)
                                  : NULL;
        bool is_lone_capital =
            are_capitals && isupper((unsigned char)name[0]) && !name[1 + strspn(name + 1, "'")];
        if (nearest && strncmp(nearest, name, 2) == 0) {
            diagnose_warn(checker->diagnostics, WARN_BNF, symbol_at(checker, i)->span,
                          "'%s' has no rule, so it is a terminal; did you mean '%s'?", name,
                          nearest);
        } else if (is_lone_capital) {
            diagnose_warn(checker->diagnostics, WARN_BNF, symbol_at(checker, i)->span,
                          "'%s' has no rule, so it is a terminal; give it one, or quotes", name);
        }
    }
}

static void check_nonterminals(const Checker *checker) {
    const Grammar *grammar = checker->grammar;
    Arena *arena = checker->diagnostics->arena;
    bool *is_reached = NEW_ARRAY(arena, bool, grammar->symbols.count);
    IntVector pending = {0};
    PUSH(arena, pending, grammar->terminal_count);
    while (pending.count > 0) {
        const IntVector *rules = &checker->sets->rules_of[POP(pending)];
        for (int i = 0; i < rules->count; i++) {
            const IntVector *right = &grammar->rules.items[rules->items[i]].right;
            for (int j = 0; j < right->count; j++) {
                if (!is_reached[right->items[j]]) {
                    is_reached[right->items[j]] = true;
                    PUSH(arena, pending, right->items[j]);
                }
            }
        }
    }
    int start = grammar->terminal_count + 1;
    for (int i = start; i < grammar->symbols.count && has_room(checker); i++) {
        const Symbol *symbol = symbol_at(checker, i);
        if (!is_reached[i]) {
            diagnose_warn(checker->diagnostics, WARN_BNF, symbol->span,
                          "'%s' cannot be reached from the start, '%s'", symbol->name,
                          symbol_at(checker, start)->name);
        } else if (checker->sets->shortest_rule[i] < 0) {
            diagnose_warn(checker->diagnostics, WARN_BNF, symbol->span,
                          "'%s' derives no sentence: none of its rules ever ends", symbol->name);
        }
    }
}

void misreadings_warn(const Sets *sets, Diagnostics *diagnostics) {
    Checker checker = {sets, sets->grammar, diagnostics};
    check_terminals(&checker);
    check_nonterminals(&checker);
}
