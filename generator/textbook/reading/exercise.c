#include "textbook/reading/exercise.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "support/text.h"
#include "textbook/reading/bnf/bnf.h"
#include "textbook/reading/bnf/misreadings.h"

static bool is_bnf(const Source *source) {
    const char *ending = strrchr(source->name, '.');
    if (ending && (strcmp(ending, ".bnf") == 0 || strcmp(ending, ".sablecc") == 0)) {
        return strcmp(ending, ".bnf") == 0;
    }
    return !strstr(source->text, "Tokens") && !strstr(source->text, "Productions");
}

static void list_symbols(Exercise *exercise) {
    const Grammar *grammar = exercise->grammar;
    exercise->sets = sets_build(exercise->arena, grammar);
    for (int i = 0; i < grammar->rules.count; i++) {
        const IntVector *right = &grammar->rules.items[i].right;
        for (int j = 0; j < right->count; j++) {
            if (grammar_is_terminal(grammar, right->items[j])) {
                PUSH(exercise->arena, exercise->terminals, right->items[j]);
            }
        }
    }
    vector_sort_unique(&exercise->terminals);
    PUSH(exercise->arena, exercise->terminals, END_OF_FILE);
    for (int symbol = grammar->terminal_count + 1; symbol < grammar->symbols.count; symbol++) {
        PUSH(exercise->arena, exercise->nonterminals, symbol);
    }
    for (int symbol = 1; symbol < grammar->symbols.count; symbol++) {
        if (interner_add_string(&exercise->names, exercise_symbol(exercise, symbol)) ==
            exercise->named.count) {
            PUSH(exercise->arena, exercise->named, symbol);
        }
    }
}

static const Exercise *exercise_of_grammar(Arena *arena, const Grammar *grammar) {
    Exercise *exercise = NEW(arena, Exercise);
    *exercise = (Exercise){.arena = arena,
                           .name = "",
                           .grammar = grammar,
                           .habits = USUAL_HABITS,
                           .names.arena = arena};
    if (grammar) {
        list_symbols(exercise);
    }
    return exercise;
}

const Exercise *exercise_read(Arena *arena, Diagnostics *diagnostics) {
    BnfFile file = {.habits = USUAL_HABITS};
    const FrontEnd *front_end = NULL;
    const Grammar *grammar = NULL;
    if (is_bnf(diagnostics->source)) {
        file = bnf_read(arena, diagnostics);
        grammar = file.grammar;
    } else {
        front_end = front_end_build_lexer(arena, diagnostics);
        grammar = front_end ? front_end->model.grammar : NULL;
    }
    if (diagnostics->error_count > 0) {
        return NULL;
    }
    Exercise *exercise = (Exercise *)exercise_of_grammar(arena, grammar);
    const char *name = diagnostics->source->name;
    name = strrchr(name, '/') ? strrchr(name, '/') + 1 : name;
    exercise->name = source_new(arena, "", name, strlen(name))->text;
    exercise->front_end = front_end;
    exercise->habits = file.habits;
    exercise->notes = file.notes;
    if (!front_end) {
        misreadings_warn(exercise->sets, diagnostics);
    }
    return exercise;
}

const Exercise *exercise_with_usual_habits(const Exercise *exercise) {
    Exercise *copy = arena_copy(exercise->arena, exercise, sizeof *exercise);
    copy->habits = USUAL_HABITS;
    return copy;
}

int exercise_find_symbol(const Exercise *exercise, const char *name, size_t size) {
    int found = interner_find(&exercise->names, name, size);
    return found < 0 ? -1 : exercise->named.items[found];
}

int exercise_find_rule(const Exercise *exercise, const char *number) {
    char *end = NULL;
    long value = strtol(number, &end, 10);
    int count = exercise->grammar->rules.count;
    if (!isdigit((unsigned char)*number) || *end) {
        return -1;
    }
    for (int rule = 0; rule < count && exercise->habits.numbers; rule++) {
        if (strcmp(exercise->habits.numbers[rule], number) == 0) {
            return rule;
        }
    }
    return !exercise->habits.numbers && value < count ? (int)value : -1;
}

const char *exercise_number(const Exercise *exercise, int rule) {
    return exercise->habits.numbers ? exercise->habits.numbers[rule]
                                    : arena_format(exercise->arena, "%d", rule);
}

const char *exercise_symbol(const Exercise *exercise, int symbol) {
    const Symbol *whole = &exercise->grammar->symbols.items[symbol];
    if (symbol == END_OF_FILE) {
        return exercise->habits.end;
    }
    return whole->kind == SYMBOL_TAIL ? arena_format(exercise->arena, "<%s>", whole->name)
                                      : whole->name;
}

const char *exercise_symbols(const Exercise *exercise, const int *symbols, int count) {
    Text text = {.arena = exercise->arena};
    for (int i = 0; i < count; i++) {
        text_add(&text, i > 0 ? " " : "");
        text_add(&text, exercise_symbol(exercise, symbols[i]));
    }
    return text_string(&text);
}

const char *exercise_item(const Exercise *exercise, int rule, int dot) {
    const Rule *whole = &exercise->grammar->rules.items[rule];
    Text text = {.arena = exercise->arena};
    text_format(&text, "%s →", exercise_symbol(exercise, whole->left));
    for (int i = 0; i <= whole->right.count; i++) {
        text_add(&text, i == dot ? " •" : "");
        if (i < whole->right.count) {
            text_add(&text, " ");
            text_add(&text, exercise_symbol(exercise, whole->right.items[i]));
        }
    }
    if (whole->right.count == 0 && dot < 0) {
        text_format(&text, " %s", exercise->habits.empty);
    }
    return text_string(&text);
}

const char *exercise_rule(const Exercise *exercise, int rule) {
    return arena_format(exercise->arena, "%s (%s)", exercise_number(exercise, rule),
                        exercise_item(exercise, rule, -1));
}

const char *exercise_set(const Exercise *exercise, Bitset terminals) {
    Text text = {.arena = exercise->arena};
    for (int i = 0; i < exercise->terminals.count; i++) {
        if (bitset_has(terminals, exercise->terminals.items[i])) {
            text_add(&text, text.length > 0 ? " " : "");
            text_add(&text, exercise_symbol(exercise, exercise->terminals.items[i]));
        }
    }
    return text_string(&text);
}
