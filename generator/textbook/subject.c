#include "textbook/subject.h"

#include <string.h>

#include "support/text.h"
#include "textbook/bnf.h"
#include "textbook/doubts.h"

static bool is_bnf(const Source *source) {
    const char *ending = strrchr(source->name, '.');
    if (ending && (strcmp(ending, ".bnf") == 0 || strcmp(ending, ".sablecc") == 0)) {
        return strcmp(ending, ".bnf") == 0;
    }
    return !strstr(source->text, "Tokens") && !strstr(source->text, "Productions");
}

static void list_symbols(Subject *subject) {
    const Grammar *grammar = subject->grammar;
    subject->sets = sets_build(subject->arena, grammar);
    for (int i = 0; i < grammar->rules.count; i++) {
        const IntVector *right = &grammar->rules.items[i].right;
        for (int j = 0; j < right->count; j++) {
            if (grammar_is_terminal(grammar, right->items[j])) {
                PUSH(subject->arena, subject->terminals, right->items[j]);
            }
        }
    }
    vector_sort_unique(&subject->terminals);
    PUSH(subject->arena, subject->terminals, END_OF_FILE);
    for (int symbol = grammar->terminal_count + 1; symbol < grammar->symbols.count; symbol++) {
        PUSH(subject->arena, subject->nonterminals, symbol);
    }
}

const Subject *subject_of_grammar(Arena *arena, const Grammar *grammar) {
    Subject *subject = NEW(arena, Subject);
    *subject = (Subject){.arena = arena, .name = "", .grammar = grammar};
    if (grammar) {
        list_symbols(subject);
    }
    return subject;
}

const Subject *subject_read(Arena *arena, Diagnostics *diagnostics) {
    const char *note = NULL;
    const FrontEnd *front_end = NULL;
    const Grammar *grammar = NULL;
    if (is_bnf(diagnostics->source)) {
        grammar = bnf_read(arena, diagnostics, &note);
    } else {
        front_end = front_end_build_lexer(arena, diagnostics);
        grammar = front_end ? front_end->model.grammar : NULL;
    }
    if (diagnostics->error_count > 0) {
        return NULL;
    }
    Subject *subject = (Subject *)subject_of_grammar(arena, grammar);
    const char *name = diagnostics->source->name;
    name = strrchr(name, '/') ? strrchr(name, '/') + 1 : name;
    subject->name = source_new(arena, "", name, strlen(name))->text;
    subject->front_end = front_end;
    subject->note = note;
    if (!front_end) {
        doubts_warn(subject->sets, diagnostics);
    }
    return subject;
}

const char *subject_symbol(const Subject *subject, int symbol) {
    const Symbol *whole = &subject->grammar->symbols.items[symbol];
    if (symbol == END_OF_FILE) {
        return "$";
    }
    return whole->kind == SYMBOL_TAIL ? arena_format(subject->arena, "<%s>", whole->name)
                                      : whole->name;
}

const char *subject_symbols(const Subject *subject, const int *symbols, int count) {
    Text text = {.arena = subject->arena};
    for (int i = 0; i < count; i++) {
        text_add(&text, i > 0 ? " " : "");
        text_add(&text, subject_symbol(subject, symbols[i]));
    }
    return text_string(&text);
}

const char *subject_item(const Subject *subject, int rule, int dot) {
    const Rule *whole = &subject->grammar->rules.items[rule];
    Text text = {.arena = subject->arena};
    text_format(&text, "%s →", subject_symbol(subject, whole->left));
    for (int i = 0; i <= whole->right.count; i++) {
        text_add(&text, i == dot ? " •" : "");
        if (i < whole->right.count) {
            text_add(&text, " ");
            text_add(&text, subject_symbol(subject, whole->right.items[i]));
        }
    }
    text_add(&text, whole->right.count == 0 && dot < 0 ? " ε" : "");
    return text_string(&text);
}

const char *subject_set(const Subject *subject, Bitset terminals) {
    Text text = {.arena = subject->arena};
    for (int i = 0; i < subject->terminals.count; i++) {
        if (bitset_has(terminals, subject->terminals.items[i])) {
            text_add(&text, text.length > 0 ? " " : "");
            text_add(&text, subject_symbol(subject, subject->terminals.items[i]));
        }
    }
    return text_string(&text);
}
