#include "conflicts/customs.h"

#include <string.h>

typedef struct {
    const char *associativity, *operators;
} Level;

static const Level levels[] = {
    {"Left", " . ( [ -> "},
    {"Left", ""},  // Application, as in `f x`.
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
    {"Left", " , "},
    {"Right", ""}, // What starts with a keyword.
    {"Left", " ; "},
};

enum { POSTFIX_LEVEL, APPLICATION_LEVEL, PREFIX_LEVEL, OTHER_LEVEL = 6 };

int customs_loosest_level(void) {
    return COUNT_OF(levels) - 2;
}

const char *customs_associativity(int level) {
    return levels[level].associativity;
}

// Whether `start` is a rule of the same production, and all of it is the start of `rule`.
static bool customs_starts_with(const Rule *rule, const Rule *start) {
    size_t size = (size_t)start->right.count * sizeof(int);
    return rule->left == start->left && rule->right.count >= start->right.count &&
           (size == 0 || memcmp(rule->right.items, start->right.items, size) == 0);
}

// As an `if` starts an `if` with an `else`.
static bool starts_another(const Sets *sets, const Rule *rule) {
    for (int i = 0; i < sets->rules_of[rule->left].count; i++) {
        const Rule *other = &sets->grammar->rules.items[sets->rules_of[rule->left].items[i]];
        if (other != rule && customs_starts_with(other, rule)) {
            return true;
        }
    }
    return false;
}

static int level_of_text(const char *text) {
    size_t length = strlen(text);
    for (int level = 0; level < COUNT_OF(levels) && length > 0; level++) {
        for (const char *at = strchr(levels[level].operators, ' '); at; at = strchr(at + 1, ' ')) {
            if (strncmp(at + 1, text, length) == 0 && at[1 + length] == ' ') {
                return level;
            }
        }
    }
    return OTHER_LEVEL;
}

int customs_level(const Sets *sets, const Rule *rule, const char *const *texts) {
    const int *right = rule->right.items;
    int count = rule->right.count;
    const Grammar *grammar = sets->grammar;
    if (count < 2 || grammar_is_terminal(grammar, right[0])) {
        bool is_cast = count > 2 && grammar_is_terminal(grammar, right[count - 2]) &&
                       strcmp(texts[right[0]], "(") == 0 &&
                       strcmp(texts[right[count - 2]], ")") == 0;
        return (count == 2 || is_cast) && !starts_another(sets, rule) ? PREFIX_LEVEL
                                                                      : customs_loosest_level();
    }
    if (grammar_is_terminal(grammar, right[count - 1])) {
        return POSTFIX_LEVEL;
    }
    int first = bitset_next(sets->first[right[1]], 0);
    int level = level_of_text(first >= 0 ? texts[first] : "");
    // With no operator, the second operand starts as the first can.
    bool is_operand = count == 2 && bitset_overlaps(sets->first[right[0]], sets->first[right[1]]);
    return is_operand && (level == OTHER_LEVEL || right[1] == rule->left) ? APPLICATION_LEVEL
                                                                          : level;
}

int customs_mixed_operator(const Sets *sets, const Rule *rule, const char *const *texts) {
    const int *right = rule->right.items;
    if (rule->right.count != 3 || right[0] != rule->left || right[2] != rule->left ||
        right[1] == rule->left || sets->shortest_length[right[1]] != 1) {
        return -1;
    }
    bool is_mixed = false;
    int level = -1;
    FOR_EACH_MEMBER(terminal, sets->first[right[1]]) {
        is_mixed |= level >= 0 && level != level_of_text(texts[terminal]);
        level = level_of_text(texts[terminal]);
    }
    for (int i = 0; i < sets->rules_of[right[1]].count; i++) {
        int alternative = sets->grammar->rules.items[sets->rules_of[right[1]].items[i]].alternative;
        is_mixed |=
            alternative >= 0 && sets->grammar->alternatives.items[alternative].precedence != 0;
    }
    return is_mixed ? right[1] : -1;
}

int customs_doubtful_operator(const Sets *sets, const Rule *rule) {
    const IntVector *rules = &sets->rules_of[rule->left];
    bool applies = rule->right.count == 2 && rule->right.items[0] == rule->left &&
                   LAST(rule->right) == rule->left;
    for (int i = 0; i < rules->count && applies; i++) {
        IntVector right = sets->grammar->rules.items[rules->items[i]].right;
        if (right.count == 3 && right.items[0] == rule->left && LAST(right) == rule->left &&
            grammar_is_terminal(sets->grammar, right.items[1]) &&
            bitset_has(sets->first[rule->left], right.items[1])) {
            return right.items[1];
        }
    }
    return -1;
}
