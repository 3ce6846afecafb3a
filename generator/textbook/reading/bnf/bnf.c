#include "textbook/reading/bnf/bnf.h"

#include <string.h>

#include "textbook/reading/bnf/sheet.h"

enum { MOST_UNLISTED = 10 };

// NULL for a nonterminal. A terminal keeps its quotes only where it would look like something else.
static const char *terminal_name(const Sheet *sheet, Word word) {
    bool is_named = interner_find_string(&sheet->nonterminals, word.text) >= 0;
    if (word.kind != WORD_QUOTED) {
        return is_named ? NULL : word.text;
    }
    bool misleads = is_named || sign_is(word.text, "$ ε ϵ λ epsilon ") ||
                    strcmp(word.text, sheet->habits.end) == 0 ||
                    strcmp(word.text, sheet->habits.empty) == 0;
    return misleads ? arena_format(sheet->arena, "'%s'", word.text) : word.text;
}

static void add_terminal(Sheet *sheet, Grammar *grammar, Interner *terminals, Word word) {
    const char *name = word.text ? terminal_name(sheet, word) : NULL;
    if (name && interner_add_string(terminals, name) == grammar->symbols.count) {
        PUSH(sheet->arena, grammar->symbols, (Symbol){.name = name, .span = word.span});
    }
}

// Those of the header that are used come first, so that columns are in its order.
static void add_listed_terminals(Sheet *sheet, Grammar *grammar, Interner *terminals) {
    Word *first_uses = NEW_ARRAY(sheet->arena, Word, sheet->terminals.keys.count);
    for (int i = 0; i < sheet->definitions.count; i++) {
        const Words *words = &sheet->definitions.items[i].words;
        for (int j = 0; j < words->count; j++) {
            int listed = interner_find_string(&sheet->terminals, words->items[j].text);
            if (listed >= 0 && !first_uses[listed].text) {
                first_uses[listed] = words->items[j];
            }
        }
    }
    for (int i = 0; i < sheet->terminals.keys.count; i++) {
        add_terminal(sheet, grammar, terminals, first_uses[i]);
    }
}

static void add_terminals(Sheet *sheet, Grammar *grammar, Interner *terminals) {
    interner_add_string(terminals, "$");
    PUSH(sheet->arena, grammar->symbols, (Symbol){.name = "$", .span = NO_SPAN});
    add_listed_terminals(sheet, grammar, terminals);
    for (int i = 0, unlisted = 0; i < sheet->definitions.count; i++) {
        const Definition *rule = &sheet->definitions.items[i];
        for (int j = 0; j < rule->words.count; j++) {
            Word word = rule->words.items[j];
            int known = grammar->symbols.count;
            add_terminal(sheet, grammar, terminals, word);
            if (grammar->symbols.count > known && sheet_omits(sheet, word.text) &&
                unlisted++ < MOST_UNLISTED) {
                diagnose_warn(sheet->diagnostics, WARN_BNF, word.span,
                              "'%s' is read as a terminal, though the header does not list it",
                              word.text);
            }
        }
        if (i == MAX_BNF_RULES || rule->words.count > MAX_BNF_LENGTH) {
            diagnose_error(sheet->diagnostics, rule->span,
                           "this passes the limit of %d rules, or of %d symbols in one",
                           MAX_BNF_RULES, MAX_BNF_LENGTH);
        }
    }
    grammar->terminal_count = grammar->symbols.count;
}

// Returns the symbol of each. The start comes first.
static const int *add_nonterminals(Sheet *sheet, Grammar *grammar, const Interner *terminals) {
    const char *name = sheet->added_start ? sheet->added_start : sheet_name(sheet, sheet->start);
    while (!sheet->added_start && (interner_find_string(&sheet->nonterminals, name) >= 0 ||
                                   interner_find_string(terminals, name) >= 0)) {
        name = arena_format(sheet->arena, "%s'", name);
    }
    PUSH(sheet->arena, grammar->symbols,
         (Symbol){.name = name, .kind = SYMBOL_START, .span = sheet->places.items[sheet->start]});
    int *symbols = NEW_ARRAY(sheet->arena, int, sheet->places.count);
    for (int i = -1; i < sheet->definitions.count; i++) {
        int left = i < 0 ? sheet->start : sheet->definitions.items[i].left;
        if (!symbols[left]) {
            symbols[left] = grammar->symbols.count;
            PUSH(sheet->arena, grammar->symbols,
                 (Symbol){.name = sheet_name(sheet, left),
                          .kind = SYMBOL_PRODUCTION,
                          .span = sheet->places.items[left]});
        }
    }
    if (grammar->symbols.count > MAX_BNF_SYMBOLS) {
        diagnose_error(sheet->diagnostics, grammar->symbols.items[MAX_BNF_SYMBOLS].span,
                       "this passes the limit of %d symbols", MAX_BNF_SYMBOLS);
    }
    return symbols;
}

static const Grammar *make_grammar(Sheet *sheet) {
    Arena *arena = sheet->arena;
    Grammar *grammar = NEW(arena, Grammar);
    Interner terminals = {.arena = arena};
    add_terminals(sheet, grammar, &terminals);
    const int *symbols = add_nonterminals(sheet, grammar, &terminals);
    PUSH(arena, grammar->rules, (Rule){.left = grammar->terminal_count, .alternative = -1});
    PUSH(arena, LAST(grammar->rules).right, symbols[sheet->start]);
    for (int i = 0; i < sheet->definitions.count; i++) {
        const Definition *line = &sheet->definitions.items[i];
        Rule rule = {.left = symbols[line->left], .alternative = i};
        Alternative alternative = {.production = rule.left, .span = line->span};
        alternative.name = arena_format(arena, "%s (%s)", sheet_name(sheet, line->left),
                                        sheet->habits.numbers ? sheet->habits.numbers[i + 1]
                                                              : arena_format(arena, "%d", i + 1));
        for (int j = 0; j < line->words.count; j++) {
            const char *name = terminal_name(sheet, line->words.items[j]);
            PUSH(arena, rule.right,
                 name ? interner_find_string(&terminals, name)
                      : symbols[sheet_nonterminal(sheet, line->words.items[j])]);
            PUSH(arena, alternative.elements, (WrittenElement){.symbol = LAST(rule.right)});
        }
        PUSH(arena, grammar->rules, rule);
        PUSH(arena, grammar->alternatives, alternative);
    }
    return grammar;
}

// Its first arrow is a command.
static bool is_latex(const char *at) {
    while (*at && !arrow_at(at, ARROW_USUAL) &&
           !sign_at(at, "\\to \\rightarrow \\longrightarrow \\Rightarrow \\Longrightarrow ")) {
        at = sign_at(at, "// ") ? line_end(at) : at + 1;
    }
    return *at == '\\';
}

BnfFile bnf_read(Arena *arena, Diagnostics *diagnostics) {
    static void (*const steps[])(Sheet *) = {
        comments_blank, headers_read,     definitions_find,    headers_resolve,
        words_scan,     punctuation_read, empties_drop,        compact_words_split,
        ebnf_mark,      ranges_fill,      alternatives_expand, augmentation_read};
    Sheet sheet = {arena,
                   diagnostics,
                   plain_text(diagnostics, is_latex(diagnostics->source->text)),
                   .terminals.arena = arena,
                   .nonterminals.arena = arena,
                   .habits = USUAL_HABITS,
                   .warned.arena = arena};
    for (int i = 0; i < COUNT_OF(steps) && diagnostics->error_count == 0; i++) {
        steps[i](&sheet);
    }
    const Grammar *grammar = diagnostics->error_count == 0 ? make_grammar(&sheet) : NULL;
    return (BnfFile){diagnostics->error_count == 0 ? grammar : NULL, sheet.habits, sheet.notes};
}
