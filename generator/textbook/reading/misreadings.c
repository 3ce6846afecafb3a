#include "textbook/reading/misreadings.h"

#include <ctype.h>
#include <string.h>

#include "support/text.h"

enum { MOST_DOUBTS = 20, SHORTEST_MISSPELT = 4, MOST_COMPARED = 500 };

typedef struct {
    const Sets *sets;
    const Grammar *grammar;
    Diagnostics *diagnostics;
} Doubter;

static bool has_room(const Doubter *doubter) {
    return doubter->diagnostics->list.count < MOST_DOUBTS;
}

static const Symbol *symbol_at(const Doubter *doubter, int symbol) {
    return &doubter->grammar->symbols.items[symbol];
}

// Quotes at its first use say that a terminal is meant.
static bool is_bare_terminal(const Doubter *doubter, int symbol) {
    const char *first = doubter->diagnostics->source->text + symbol_at(doubter, symbol)->span.start;
    uint32_t code = text_next_code_point(&first);
    return grammar_is_terminal(doubter->grammar, symbol) &&
           (code == (uint8_t)symbol_at(doubter, symbol)->name[0] ||
            (code != '\'' && code != '"' && code != 0x2018 && code != 0x201C));
}

// `words` has a space on both sides of each.
static bool is_bare_one_of(const Doubter *doubter, int symbol, const char *words) {
    const char *name = symbol_at(doubter, symbol)->name;
    const char *found = strstr(words + 1, name);
    return found && found[-1] == ' ' && found[strlen(name)] == ' ' &&
           is_bare_terminal(doubter, symbol);
}

static void doubt_terminals(const Doubter *doubter) {
    const Grammar *grammar = doubter->grammar;
    StringVector names = {0};
    for (int i = grammar->terminal_count + 1;
         i < grammar->symbols.count && names.count < MOST_COMPARED; i++) {
        PUSH(doubter->diagnostics->arena, names, symbol_at(doubter, i)->name);
    }
    bool are_capitals = isupper((unsigned char)names.items[0][0]);
    for (int i = 1; i < grammar->terminal_count && i < MOST_COMPARED && has_room(doubter); i++) {
        const char *name = symbol_at(doubter, i)->name;
        if (!is_bare_terminal(doubter, i)) {
            continue;
        }
        // `Number` and `number` are often a nonterminal and its terminal.
        const char *nearest =
            strlen(name) >= SHORTEST_MISSPELT ? text_nearest(name, names.items, names.count) : NULL;
        bool is_lone_capital =
            are_capitals && isupper((unsigned char)name[0]) && !name[1 + strspn(name + 1, "'")];
        if (nearest && strncmp(nearest, name, 2) == 0) {
            diagnose_warning(doubter->diagnostics, symbol_at(doubter, i)->span,
                             "'%s' has no rule, so it is a terminal; did you mean '%s'?", name,
                             nearest);
        } else if (is_lone_capital) {
            diagnose_warning(doubter->diagnostics, symbol_at(doubter, i)->span,
                             "'%s' has no rule, so it is a terminal; give it one, or quotes", name);
        }
    }
}

// As in `{ + term }`, `[ - ]` and `( + term )*`.
static bool looks_extended(const Doubter *doubter, const IntVector *right) {
    for (int i = 0; i + 1 < right->count; i++) {
        int next = right->items[i + 1];
        if ((is_bare_one_of(doubter, right->items[i], " { [ ") &&
             grammar_is_terminal(doubter->grammar, next) &&
             strchr("+-*/,;.", symbol_at(doubter, next)->name[0])) ||
            (i + 2 == right->count && is_bare_one_of(doubter, right->items[i], " ) ") &&
             is_bare_one_of(doubter, next, " * + ? "))) {
            return true;
        }
    }
    return false;
}

static const char *doubt_about(const Doubter *doubter, const Rule *rule) {
    const IntVector *right = &rule->right;
    if (right->count == 1 &&
        is_bare_one_of(doubter, right->items[0], " eps lambda empty ∈ є Λ \"\" '' ")) {
        return "this is read as a terminal; for the empty sequence write ε, epsilon or nothing";
    }
    if (right->count > 1 && is_bare_one_of(doubter, LAST(*right), " / ")) {
        return "'/' is read as a terminal; alternatives are parted by '|'";
    }
    if (looks_extended(doubter, right)) {
        return "brackets, * and + are read as terminals; write an option or a repetition as a "
               "nonterminal of its own, such as Rest -> + T Rest | ε";
    }
    return NULL;
}

static void doubt_nonterminals(const Doubter *doubter) {
    const Grammar *grammar = doubter->grammar;
    Arena *arena = doubter->diagnostics->arena;
    bool *is_reached = NEW_ARRAY(arena, bool, grammar->symbols.count);
    IntVector pending = {0};
    PUSH(arena, pending, grammar->terminal_count);
    while (pending.count > 0) {
        const IntVector *rules = &doubter->sets->rules_of[POP(pending)];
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
    for (int i = start; i < grammar->symbols.count && has_room(doubter); i++) {
        const Symbol *symbol = symbol_at(doubter, i);
        if (!is_reached[i]) {
            diagnose_warning(doubter->diagnostics, symbol->span,
                             "'%s' cannot be reached from the start, '%s'", symbol->name,
                             symbol_at(doubter, start)->name);
        } else if (doubter->sets->shortest_rule[i] < 0) {
            diagnose_warning(doubter->diagnostics, symbol->span,
                             "'%s' derives no sentence: none of its rules ever ends", symbol->name);
        }
    }
}

static void doubt_augmentation(const Doubter *doubter) {
    const Rule *first = &doubter->grammar->rules.items[1];
    const Symbol *start = symbol_at(doubter, first->left);
    if (doubter->sets->rules_of[first->left].count == 1 && first->right.count == 1 &&
        strcmp(start->name, arena_format(doubter->diagnostics->arena, "%s'",
                                         symbol_at(doubter, first->right.items[0])->name)) == 0) {
        diagnose_warning(doubter->diagnostics, start->span,
                         "such a rule is added as rule 0 in any case; leave this one out, or the "
                         "LR automata have a state more than in the books");
    }
}

void misreadings_warn(const Sets *sets, Diagnostics *diagnostics) {
    Doubter doubter = {sets, sets->grammar, diagnostics};
    doubt_augmentation(&doubter);
    doubt_terminals(&doubter);
    for (int i = 1; i < doubter.grammar->rules.count && has_room(&doubter); i++) {
        const Rule *rule = &doubter.grammar->rules.items[i];
        const char *doubt = doubt_about(&doubter, rule);
        if (doubt) {
            diagnose_warning(diagnostics,
                             doubter.grammar->alternatives.items[rule->alternative].span, "%s",
                             doubt);
        }
    }
    doubt_nonterminals(&doubter);
}
