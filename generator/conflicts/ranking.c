#include "conflicts/ranking.h"

#include <string.h>

#include "parser/table.h"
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

bool ranking_starts_with(const Rule *rule, const Rule *start) {
    size_t size = (size_t)start->right.count * sizeof(int);
    return rule->left == start->left && rule->right.count >= start->right.count &&
           (size == 0 || memcmp(rule->right.items, start->right.items, size) == 0);
}

// As an `if` starts an `if` with an `else`.
static bool starts_another(const Sets *sets, const Rule *rule) {
    for (int i = 0; i < sets->rules_of[rule->left].count; i++) {
        const Rule *other = &sets->grammar->rules.items[sets->rules_of[rule->left].items[i]];
        if (other != rule && ranking_starts_with(other, rule)) {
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
        bool is_cast = count > 2 && strcmp(texts[right[0]], "(") == 0;
        return (count == 2 || is_cast) && !starts_another(causes->sets, rule) ? PREFIX_LEVEL
                                                                              : KEYWORD_LEVEL;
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

int ranking_production(const Grammar *grammar, const Cause *cause) {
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

static bool holds(const Rule *rule, int symbol) {
    for (int i = 0; i < rule->right.count; i++) {
        if (rule->right.items[i] == symbol) {
            return true;
        }
    }
    return false;
}

IntVector ranking_rivals(const Causes *causes, const Cause *cause) {
    const Grammar *grammar = causes->sets->grammar;
    const Rule *ended = &grammar->rules.items[cause->readings[0].rule];
    const Symbol *left = &grammar->symbols.items[ended->left];
    IntVector rivals = {0};
    if (ended->right.count > 0 && ranking_production(grammar, cause) >= 0) {
        PUSH(causes->arena, rivals, cause->readings[1].rule);
    } else if (ended->right.count == 0 && left->kind == SYMBOL_PRODUCTION && left->name[0] != '(' &&
               !cause->readings[1].reduces &&
               holds(&grammar->rules.items[cause->readings[1].rule], ended->left)) {
        const IntVector *rules = &causes->sets->rules_of[ended->left];
        for (int i = 0; i < rules->count; i++) {
            if (verdict_rule_starts_with(causes->sets, rules->items[i], cause->clash.terminal)) {
                PUSH(causes->arena, rivals, rules->items[i]);
            }
        }
    }
    if (rivals.count > 0) {
        PUSH(causes->arena, rivals, cause->readings[0].rule);
    }
    return rivals;
}

typedef struct {
    const char *associativity;
    IntVector alternatives;
} Line;

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    int *levels; // By alternative, from 1; 0 where it is in no line.
    VECTOR(Line) lines;
} Section;

static void add_written_lines(Section *section, const Causes *causes, const char *const *texts) {
    static const char *const words[] = {
        [ASSOCIATE_LEFT] = "Left", [ASSOCIATE_RIGHT] = "Right", [ASSOCIATE_NONE] = "None"};
    const Grammar *grammar = section->grammar;
    for (int i = 0; i < grammar->rules.count; i++) {
        const Rule *rule = &grammar->rules.items[i];
        const Alternative *alternative =
            rule->alternative >= 0 ? &grammar->alternatives.items[rule->alternative] : NULL;
        if (!alternative || alternative->precedence == 0 || section->levels[rule->alternative]) {
            continue;
        }
        while (section->lines.count < alternative->precedence) {
            PUSH(section->arena, section->lines, (Line){0});
        }
        Line *line = &section->lines.items[alternative->precedence - 1];
        line->associativity = words[alternative->associativity];
        PUSH(section->arena, line->alternatives, rule->alternative);
        section->levels[rule->alternative] = 1 + level_of(causes, rule, texts);
    }
}

// It joins a line of its production with its level, or else gets one before the first looser one.
static void add_alternative(Section *section, int alternative) {
    const Alternative *all = section->grammar->alternatives.items;
    int level = section->levels[alternative];
    int place = section->lines.count;
    for (int i = section->lines.count - 1; i >= 0; i--) {
        IntVector *named = &section->lines.items[i].alternatives;
        for (int j = 0; j < named->count; j++) {
            int other = named->items[j];
            if (all[other].production != all[alternative].production) {
                continue;
            }
            if (section->levels[other] == level) {
                PUSH(section->arena, *named, alternative);
                return;
            }
            place = section->levels[other] > level ? i : place;
        }
    }
    PUSH(section->arena, section->lines, (Line){0});
    Line *line = &section->lines.items[place];
    memmove(line + 1, line, (size_t)(section->lines.count - 1 - place) * sizeof *line);
    *line = (Line){.associativity = levels[level - 1].associativity};
    PUSH(section->arena, line->alternatives, alternative);
}

// Those that are not named yet and go on with the cause's token take the level of the others that
// do, since Precedence decides only where all agree. Returns whether that changed any.
static bool align_shifts(Section *section, const Causes *causes, const Cause *cause,
                         IntVector *added) {
    const Automaton *automaton = causes->search.automaton;
    const State *state = &automaton->states.items[cause->clash.state];
    const Alternative *all = section->grammar->alternatives.items;
    int production = ranking_production(section->grammar, cause);
    IntVector shifting = {0};
    int loosest = 0;
    for (int i = 0; i < state->kernel.count; i++) {
        int alternative =
            causes->search.grammar->rules.items[state->kernel.items[i].rule].alternative;
        if (alternative >= 0 && all[alternative].production == production &&
            verdict_item_shifts(automaton->sets, state->kernel.items[i], cause->clash.terminal)) {
            PUSH(section->arena, shifting, alternative);
            loosest =
                section->levels[alternative] > loosest ? section->levels[alternative] : loosest;
        }
    }
    bool has_changed = false;
    for (int i = 0; i < shifting.count; i++) {
        int alternative = shifting.items[i];
        if (all[alternative].precedence == 0 && section->levels[alternative] < loosest) {
            section->levels[alternative] = loosest;
            PUSH(section->arena, *added, alternative);
            has_changed = true;
        }
    }
    return has_changed;
}

static const char *print_section(const Section *section) {
    Text text = {.arena = section->arena};
    text_add(&text, "    Precedence");
    for (int i = 0; i < section->lines.count; i++) {
        const IntVector *named = &section->lines.items[i].alternatives;
        for (int j = 0; j < named->count; j++) {
            text_format(&text, j == 0 ? "\n      %s" : "%.0s,",
                        section->lines.items[i].associativity);
            text_format(&text, " %s%s", section->grammar->alternatives.items[named->items[j]].name,
                        j + 1 == named->count ? ";" : "");
        }
    }
    return text_string(&text);
}

const char *ranking_section(const Causes *causes, const char *const *texts) {
    const Grammar *grammar = causes->sets->grammar;
    Section section = {causes->arena, grammar,
                       .levels = NEW_ARRAY(causes->arena, int, grammar->alternatives.count)};
    add_written_lines(&section, causes, texts);
    IntVector added = {0};
    for (int i = 0; i < causes->list.count; i++) {
        IntVector rivals = ranking_rivals(causes, &causes->list.items[i]);
        for (int j = 0; j < rivals.count; j++) {
            const Rule *rule = &grammar->rules.items[rivals.items[j]];
            bool has_empty = grammar->rules.items[LAST(rivals)].right.count == 0;
            if (section.levels[rule->alternative] == 0) {
                section.levels[rule->alternative] =
                    1 + (has_empty ? KEYWORD_LEVEL : level_of(causes, rule, texts));
                PUSH(causes->arena, added, rule->alternative);
            }
        }
    }
    for (bool again = true; again;) {
        again = false;
        for (int i = 0; i < causes->list.count; i++) {
            again |= align_shifts(&section, causes, &causes->list.items[i], &added);
        }
    }
    vector_sort_unique(&added);
    for (int i = 0; i < added.count; i++) {
        add_alternative(&section, added.items[i]);
    }
    return print_section(&section);
}
