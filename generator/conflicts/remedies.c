#include "conflicts/remedies.h"

#include <string.h>

#include "conflicts/drawing.h"
#include "support/text.h"

// The customary levels, tightest first. They are only a suggestion, and the message says so.
typedef struct {
    const char *associativity, *operators;
} Level;

static const Level levels[] = {
    {"Left", " . ( [ -> "},
    {"Right", ""}, // Prefix operators.
    {"Right", " ^ ** "},
    {"Left", " * / % div mod "},
    {"Left", " + - "},
    {"Left", ""}, // Any other.
    {"Left", " << >> >>> "},
    {"None", " < > <= >= "},
    {"None", " == != <> "},
    {"Left", " & "},
    {"Left", " | "},
    {"Left", " && and "},
    {"Left", " || or "},
    {"Right", " ? "},
    {"Right", " = := += -= *= /= "},
    {"Left", " , ; "},
    {"Right", ""}, // Those that start with a keyword, and so reach as far as they can.
};

enum { POSTFIX_LEVEL = 0, PREFIX_LEVEL = 1, OTHER_LEVEL = 5, KEYWORD_LEVEL = COUNT_OF(levels) - 1 };

static bool starts_with(const Rule *rule, const Rule *start) {
    size_t size = (size_t)start->right.count * sizeof(int);
    return rule->left == start->left && rule->right.count >= start->right.count &&
           (size == 0 || memcmp(rule->right.items, start->right.items, size) == 0);
}

// As an `if` starts an `if` with an `else`.
static bool starts_another(const Sets *sets, const Rule *rule) {
    for (int i = 0; i < sets->rules_of[rule->left].count; i++) {
        const Rule *other = &sets->grammar->rules.items[sets->rules_of[rule->left].items[i]];
        if (other != rule && starts_with(other, rule)) {
            return true;
        }
    }
    return false;
}

static int level_of(const Causes *causes, const Rule *rule, const char *const *texts) {
    const int *right = rule->right.items;
    int count = rule->right.count;
    const Grammar *grammar = causes->sets->grammar;
    bool starts_open = count > 1 && !grammar_is_terminal(grammar, right[0]);
    if (!starts_open) {
        return count == 2 && !starts_another(causes->sets, rule) ? PREFIX_LEVEL : KEYWORD_LEVEL;
    }
    if (grammar_is_terminal(grammar, right[count - 1])) {
        return POSTFIX_LEVEL;
    }
    int first = bitset_next(causes->sets->first[right[1]], 0);
    const char *word = arena_format(causes->arena, " %s ", first >= 0 ? texts[first] : "");
    for (int level = 0; level < COUNT_OF(levels); level++) {
        if (strstr(levels[level].operators, word)) {
            return level;
        }
    }
    return OTHER_LEVEL;
}

int remedy_ranked_production(const Grammar *grammar, const Cause *cause) {
    int alternatives[2];
    for (int side = 0; side < 2; side++) {
        alternatives[side] = grammar->rules.items[cause->readings[side].rule].alternative;
    }
    if (alternatives[0] < 0 || alternatives[1] < 0 || cause->readings[1].reduces) {
        return -1;
    }
    int production = grammar->alternatives.items[alternatives[0]].production;
    bool is_group = grammar->symbols.items[production].name[0] == '(';
    return production == grammar->alternatives.items[alternatives[1]].production && !is_group
               ? production
               : -1;
}

static const char *precedence_lines(const Causes *causes, int production,
                                    const char *const *texts) {
    const Grammar *grammar = causes->sets->grammar;
    int *level = NEW_ARRAY(causes->arena, int, grammar->alternatives.count); // From 1.
    bool has_section = false;
    for (int i = 0; i < causes->list.count; i++) {
        const Cause *cause = &causes->list.items[i];
        for (int side = 0; side < 2 && remedy_ranked_production(grammar, cause) == production;
             side++) {
            const Rule *rule = &grammar->rules.items[cause->readings[side].rule];
            bool is_ranked = grammar->alternatives.items[rule->alternative].precedence != 0;
            level[rule->alternative] = is_ranked ? 0 : 1 + level_of(causes, rule, texts);
            has_section |= is_ranked;
        }
    }
    Text lines = {.arena = causes->arena};
    for (int at = 0; at < COUNT_OF(levels); at++) {
        int count = 0;
        for (int i = 0; i < grammar->alternatives.count; i++) {
            if (level[i] == at + 1 && count++ == 0) {
                text_format(&lines, "\n      %s %s", levels[at].associativity,
                            grammar->alternatives.items[i].name);
            } else if (level[i] == at + 1) {
                text_format(&lines, ", %s", grammar->alternatives.items[i].name);
            }
        }
        text_add(&lines, count > 0 ? ";" : "");
    }
    if (lines.length == 0) {
        return "Precedence ranks these, but not in a way that decides here: give the alternatives "
               "that go on with the same token one line";
    }
    return arena_format(causes->arena, "%s%s",
                        has_section ? "to choose, add these to Precedence, each at its level:"
                                    : "to choose, add a section after Productions, with the "
                                      "tightest binding first, such as:\n    Precedence",
                        text_string(&lines));
}

// The list that either reading is in, at the parting or just around it.
static const Symbol *list_at_parting(const Grammar *grammar, const Cause *cause) {
    for (int side = 0; side < 2; side++) {
        const Symbol *left =
            &grammar->symbols.items[grammar->rules.items[cause->readings[side].rule].left];
        if (left->kind == SYMBOL_LIST) {
            return left;
        }
    }
    return NULL;
}

static const char *remedy_for_twins(const Causes *causes, const Cause *cause) {
    const Grammar *grammar = causes->sets->grammar;
    const char *first = drawing_rule_name(grammar, cause->readings[0].rule);
    const char *second = drawing_rule_name(grammar, cause->readings[1].rule);
    if (cause->readings[0].alternative == cause->readings[1].alternative) {
        return arena_format(causes->arena,
                            "'%s' has optional elements that match the same text, so nothing "
                            "tells which is there; nest them, as in (a b?)?",
                            first);
    }
    return arena_format(causes->arena,
                        "'%s' and '%s' are the same sequence of elements; change one, or remove it",
                        first, second);
}

const char *remedy_for(const Causes *causes, const Cause *cause, const char *const *texts) {
    const Grammar *grammar = causes->sets->grammar;
    const Rule *first = &grammar->rules.items[cause->readings[0].rule];
    const Rule *second = &grammar->rules.items[cause->readings[1].rule];
    int production = remedy_ranked_production(grammar, cause);
    const Symbol *list = list_at_parting(grammar, cause);
    if (cause->readings[1].reduces && starts_with(first, second) && starts_with(second, first)) {
        return remedy_for_twins(causes, cause);
    }
    if (!cause->is_ambiguous) {
        return "the parser must choose when it has seen just that one token more. Let both inputs "
               "go through the same productions up to where they differ, and tell them apart "
               "there or in a pass; or add a token that shows the difference earlier";
    }
    if (production >= 0 && first->right.count > 0) {
        return precedence_lines(causes, production, texts);
    }
    if (list) {
        return arena_format(causes->arena,
                            "nothing shows where the list '%s' ends; end it with a token, put a "
                            "separator between its items, or remove one of two nested * or +",
                            list->name);
    }
    if (first->right.count == 0) {
        return arena_format(
            causes->arena,
            "'%s' can be empty, and nothing shows whether it is there; make it need "
            "a token, or remove a ? or * around it",
            drawing_rule_name(grammar, cause->readings[0].rule));
    }
    return cause->readings[1].reduces
               ? "change one so that they never match the same text in the same place, or keep "
                 "one and tell the two apart in a pass"
               : "end the inner one with a token of its own; or make both alternatives of one "
                 "production, and rank them in Precedence";
}
