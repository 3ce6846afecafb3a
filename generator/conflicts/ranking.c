#include "conflicts/ranking.h"

#include <string.h>

#include "conflicts/customs.h"
#include "conflicts/section.h"
#include "support/text.h"

// The production of which both readings are alternatives, if one ends and the other goes on; or -1.
static int common_production(const Grammar *grammar, const Cause *cause) {
    const Reading *readings = cause->readings;
    int left = grammar->rules.items[readings[0].named_rule].left;
    int ending = grammar->rules.items[readings[0].rule].alternative;
    return ending >= 0 && grammar->alternatives.items[ending].production == left &&
                   !readings[1].reduces && grammar->rules.items[readings[1].named_rule].left == left
               ? left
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

// The rules whose alternatives must be ranked to settle the cause; none if ranks cannot.
static IntVector rivals_of(const Causes *causes, const Cause *cause) {
    const Grammar *grammar = causes->sets->grammar;
    const Rule *ended = &grammar->rules.items[cause->readings[0].rule];
    const Symbol *left = &grammar->symbols.items[ended->left];
    IntVector rivals = {0};
    // One that ends with a token has no operand that another could take from it.
    if (ended->right.count > 0 && common_production(grammar, cause) >= 0 &&
        (!grammar_is_terminal(grammar, LAST(ended->right)) ||
         cause->readings[0].alternative == cause->readings[1].alternative)) {
        PUSH(causes->arena, rivals, cause->readings[1].named_rule);
    } else if (ended->right.count == 0 && left->kind == SYMBOL_PRODUCTION &&
               !grammar_is_group(grammar, ended->left) && !cause->readings[1].reduces &&
               holds(&grammar->rules.items[cause->readings[1].rule], ended->left)) {
        const IntVector *rules = &causes->sets->rules_of[ended->left];
        for (int i = 0; i < rules->count; i++) {
            if (verdict_rule_starts_with(causes->sets, rules->items[i], cause->clash.terminal)) {
                PUSH(causes->arena, rivals, rules->items[i]);
            }
        }
    }
    if (rivals.count > 0) {
        PUSH(causes->arena, rivals, cause->readings[0].named_rule);
    }
    return rivals;
}

bool ranking_can_settle(const Causes *causes, const Cause *cause, const char *const *texts) {
    const Grammar *grammar = causes->sets->grammar;
    IntVector rivals = rivals_of(causes, cause);
    bool is_any_new = false;
    for (int i = 0; i < rivals.count; i++) {
        const Rule *rule = &grammar->rules.items[rivals.items[i]];
        if (customs_mixed_operator(causes->sets, rule, texts) >= 0) {
            return false;
        }
        is_any_new |= grammar->alternatives.items[rule->alternative].precedence == 0;
    }
    return cause->is_ambiguous && is_any_new;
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
        section->levels[rule->alternative] = 1 + customs_level(causes->sets, rule, texts);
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
    *line = (Line){.associativity = customs_associativity(level - 1)};
    PUSH(section->arena, line->alternatives, alternative);
}

// Those that are not named yet and go on with the cause's token take the level of the others that
// do, since Precedence decides only where all agree. Returns whether that changed any.
static bool align_shifts(Section *section, const Causes *causes, const Cause *cause,
                         IntVector *added) {
    const Automaton *automaton = causes->search.automaton;
    const State *state = &automaton->states.items[cause->clash.state];
    const Alternative *all = section->grammar->alternatives.items;
    int production = common_production(section->grammar, cause);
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

// Each after a comma. The new ones are those that the grammar does not rank yet.
static const char *listed_names(const Section *section, const Line *line, bool only_new) {
    Text text = {.arena = section->arena};
    for (int i = 0; i < line->alternatives.count; i++) {
        const Alternative *named =
            &section->grammar->alternatives.items[line->alternatives.items[i]];
        if (!only_new || named->precedence == 0) {
            text_format(&text, ", %s", named->name);
        }
    }
    return text_string(&text);
}

// From the first name that the grammar has on the line to the last; empty for a new line.
static Span written_span(const Section *section, const Line *line) {
    Span span = {0, 0};
    for (int i = 0; i < line->alternatives.count; i++) {
        const Alternative *named =
            &section->grammar->alternatives.items[line->alternatives.items[i]];
        Span own = named->precedence != 0 ? named->precedence_span : span;
        span.start = span.end == 0 || own.start < span.start ? own.start : span.start;
        span.end = own.end > span.end ? own.end : span.end;
    }
    return span;
}

static Fix write_section(Diagnostics *diagnostics, const Section *section) {
    const Grammar *grammar = section->grammar;
    Fix fix = {.title = "rank the alternatives in Precedence"};
    Text note = {.arena = diagnostics->arena};
    text_format(&note, "to choose, %s, with the tightest binding first, such as:\n    Precedence",
                section_exists(grammar) ? "name them in Precedence"
                                        : "add a section after Productions");
    StringVector waiting = {0};
    for (int i = 0; i < section->lines.count; i++) {
        const Line *line = &section->lines.items[i];
        const char *whole = arena_format(section->arena, "%s%s;", line->associativity,
                                         listed_names(section, line, false) + 1);
        text_format(&note, "\n      %s", whole);
        Span span = written_span(section, line);
        if (span.end == 0) {
            PUSH(section->arena, waiting, whole);
            continue;
        }
        for (int j = 0; j < waiting.count; j++) {
            section_insert(diagnostics, &fix, span, waiting.items[j]);
        }
        waiting.count = 0;
        if (*listed_names(section, line, true)) {
            diagnose_edit(diagnostics, &fix, (Span){span.end, span.end}, "%s",
                          listed_names(section, line, true));
        }
    }
    section_append(diagnostics, &fix, grammar, waiting);
    for (int i = 0; i < grammar->preferences.count; i++) {
        const Preference *line = &grammar->preferences.items[i];
        text_format(&note, "\n      Prefer %s Over %s;",
                    grammar->alternatives.items[line->winner].name,
                    grammar->alternatives.items[line->loser].name);
    }
    fix.note = text_string(&note);
    return fix;
}

static void add_rivals(Section *section, const Causes *causes, const Cause *cause,
                       const char *const *texts, IntVector *added) {
    const Grammar *grammar = section->grammar;
    IntVector rivals = rivals_of(causes, cause);
    // What can be empty, and a list, are meant to take all that they can.
    bool is_greedy = grammar->rules.items[LAST(rivals)].right.count == 0 ||
                     grammar->rules.items[cause->readings[1].rule].alternative < 0;
    for (int i = 0; i < rivals.count; i++) {
        const Rule *rule = &grammar->rules.items[rivals.items[i]];
        if (section->levels[rule->alternative] == 0) {
            section->levels[rule->alternative] =
                1 +
                (is_greedy ? customs_loosest_level() : customs_level(causes->sets, rule, texts));
            PUSH(section->arena, *added, rule->alternative);
        }
    }
}

Fix ranking_fix(Diagnostics *diagnostics, const Causes *causes, const char *const *texts) {
    const Grammar *grammar = causes->sets->grammar;
    Section section = {causes->arena, grammar,
                       .levels = NEW_ARRAY(causes->arena, int, grammar->alternatives.count)};
    add_written_lines(&section, causes, texts);
    IntVector added = {0};
    VECTOR(const Cause *) settled = {0};
    for (int i = 0; i < causes->list.count; i++) {
        if (ranking_can_settle(causes, &causes->list.items[i], texts)) {
            PUSH(causes->arena, settled, &causes->list.items[i]);
            add_rivals(&section, causes, LAST(settled), texts, &added);
        }
    }
    for (bool again = true; again;) {
        again = false;
        for (int i = 0; i < settled.count; i++) {
            again |= align_shifts(&section, causes, settled.items[i], &added);
        }
    }
    vector_sort_unique(&added);
    for (int i = 0; i < added.count; i++) {
        add_alternative(&section, added.items[i]);
    }
    return write_section(diagnostics, &section);
}
