#include "conflicts/conflicts.h"

#include "conflicts/drawing.h"
#include "conflicts/ranking.h"
#include "conflicts/remedies.h"
#include "parser/inlining.h"
#include "support/interner.h"
#include "support/text.h"

enum { MAX_REPORTS = 20, MAX_LISTED = 12, STEPS_FOR_AMBIGUITY = 3500000, STEPS_FOR_ONE = 1000000 };

// Two operators make four conflicts, and each is worth seeing. More are all the same to a reader.
enum { MAX_SHOWN_SINGLY = 4 };

typedef struct {
    Causes causes;
    Drawing drawing;
    const Grammar *grammar;
    Diagnostics *diagnostics;
    Interner told; // The examples so far.
} Report;

static Span reading_span(const Grammar *grammar, const Reading *reading) {
    return reading->alternative >= 0
               ? grammar->alternatives.items[reading->alternative].span
               : grammar->symbols.items[grammar->rules.items[reading->rule].right.items[0]].span;
}

static const char *reading_name(const Report *report, const Reading *reading) {
    const Grammar *grammar = report->grammar;
    if (ends_input(grammar, reading)) {
        return "the input";
    }
    const char *name = drawing_rule_name(grammar, reading->rule);
    return grammar->rules.items[reading->rule].alternative >= 0 || reading->alternative < 0
               ? arena_format(report->causes.arena, "'%s'", name)
               : arena_format(report->causes.arena, "the list '%s' in '%s'", name,
                              grammar->alternatives.items[reading->alternative].name);
}

static const char *reading_action(const Report *report, const Reading *reading) {
    const Rule *rule = &report->grammar->rules.items[reading->rule];
    bool is_list = report->grammar->symbols.items[rule->left].kind == SYMBOL_LIST;
    return arena_format(report->causes.arena, "%s %s", reading_name(report, reading),
                        !reading->reduces        ? "goes on"
                        : is_list                ? "takes an item"
                        : rule->right.count == 0 ? "is empty"
                                                 : "ends");
}

// The sentence of some nodes, with a dot where the readings part.
static const char *marked_sentence(const Report *report, const Cause *cause, int side, int first,
                                   int end) {
    const Drawing *drawing = &report->drawing;
    const Derivation *tree = &cause->readings[side].tree;
    int parting = cause->parting < end ? cause->parting : end;
    const char *before = drawing_sentence(
        drawing, derivation_tokens(drawing->arena, drawing->sets, tree, first, parting));
    const char *after = drawing_sentence(
        drawing, derivation_tokens(drawing->arena, drawing->sets, tree, parting, end));
    return arena_format(drawing->arena, "%s%s•%s%s", before, *before ? " " : "", *after ? " " : "",
                        after);
}

// False if the same example has been given already.
static bool tell(Report *report, const Cause *cause) {
    Arena *arena = report->causes.arena;
    const char *trees[2];
    const char *sentences[2];
    int symbol = 0;
    for (int side = 0; side < 2; side++) {
        const Derivation *tree = &cause->readings[side].tree;
        int root = cause_root(&report->causes, cause, side);
        symbol = tree->items[root].symbol;
        trees[side] = drawing_tree(&report->drawing, tree, root);
        sentences[side] =
            cause->is_ambiguous
                ? marked_sentence(report, cause, side, tree->items[root].first, root + 1)
                : marked_sentence(report, cause, side, 0, tree->count);
    }
    int known = report->told.keys.count;
    if (interner_add_string(&report->told, arena_format(arena, "%s%s", trees[0], trees[1])) <
        known) {
        return false;
    }
    const Reading *readings = cause->readings;
    Span span = reading_span(report->grammar, &readings[0]);
    if (cause->is_ambiguous) {
        diagnose_error(report->diagnostics, span,
                       "conflict: the grammar is ambiguous, as this '%s' has two trees: %s",
                       report->grammar->symbols.items[symbol].name, sentences[0]);
    } else {
        diagnose_error(report->diagnostics, span,
                       "conflict: the next token does not tell whether %s or %s",
                       reading_action(report, &readings[0]), reading_action(report, &readings[1]));
    }
    for (int side = 0; side < 2; side++) {
        const char *example =
            cause->is_ambiguous ? "" : arena_format(arena, ", as in: %s", sentences[side]);
        diagnose_note(report->diagnostics, reading_span(report->grammar, &readings[side]),
                      "%s %s at the dot%s%s%s", side == 0 ? "either" : "or",
                      reading_action(report, &readings[side]), cause->is_ambiguous ? ":" : "",
                      example, trees[side]);
    }
    return true;
}

// Causes with one key are reported as one.
static int group_key(const Report *report, const int *ranked_counts, int index) {
    const Cause *cause = &report->causes.list.items[index];
    int production = ranking_production(report->grammar, cause);
    if (production >= 0) {
        return ranked_counts[production] > MAX_SHOWN_SINGLY ? 3 * production : 3 * index + 1;
    }
    const Rule *rule = &report->grammar->rules.items[cause->readings[0].rule];
    bool mimics_another = cause->readings[1].reduces &&
                          report->grammar->rules.items[cause->readings[1].rule].left != rule->left;
    return rule->alternative >= 0 && !mimics_another ? 3 * rule->alternative + 2 : -rule->left;
}

static void tell_others(Report *report, const IntVector *group) {
    Interner names = {.arena = report->causes.arena};
    Text others = {.arena = report->causes.arena};
    int count = 0;
    for (int i = 0; i < 2 * group->count; i++) {
        const Reading *reading = &report->causes.list.items[group->items[i / 2]].readings[i % 2];
        const char *name = reading_name(report, reading);
        int known = names.keys.count;
        if (interner_add_string(&names, name) == known && i >= 2 && count++ < MAX_LISTED) {
            Span span = reading_span(report->grammar, reading);
            text_format(&others, "%s%s (line %d)", count > 1 ? ", " : "", name,
                        source_position(report->diagnostics->source, span.start).line);
        }
    }
    if (count > MAX_LISTED) {
        text_format(&others, " and %d more", count - MAX_LISTED);
    }
    if (count > 0) {
        diagnose_note(report->diagnostics, NO_SPAN, "the same kind of conflict involves %s",
                      text_string(&others));
    }
}

typedef VECTOR(IntVector) Groups;

static Groups group_causes(const Report *report) {
    Arena *arena = report->causes.arena;
    int *ranked_counts = NEW_ARRAY(arena, int, report->grammar->symbols.count);
    for (int i = 0; i < report->causes.list.count; i++) {
        int production = ranking_production(report->grammar, &report->causes.list.items[i]);
        if (production >= 0) {
            ranked_counts[production]++;
        }
    }
    Interner keys = {.arena = arena};
    Groups groups = {0};
    for (int i = 0; i < report->causes.list.count; i++) {
        int key = group_key(report, ranked_counts, i);
        int group = interner_add(&keys, &key, sizeof key);
        if (group == groups.count) {
            PUSH(arena, groups, (IntVector){0});
        }
        PUSH(arena, groups.items[group], i);
    }
    return groups;
}

static void tell_without_example(const Parser *parser, Diagnostics *diagnostics) {
    const Conflict *conflict = &parser->conflicts.items[0];
    const Grammar *grammar = parser->grammar;
    int rule = LAST(conflict->rules);
    diagnose_error(diagnostics, grammar->symbols.items[grammar->rules.items[rule].left].span,
                   "conflict: the parser cannot tell whether '%s' ends before '%s', and splitting "
                   "its states would pass the limit of %d",
                   drawing_rule_name(grammar, rule),
                   grammar->symbols.items[conflict->terminal].name, MAX_LR_STATES);
}

void conflicts_explain(const Grammar *grammar, const Parser *parser, const char *const *texts,
                       Diagnostics *diagnostics) {
    Arena *arena = arena_like(diagnostics->arena);
    Report report = {.causes = causes_find(arena, grammar, parser),
                     .diagnostics = diagnostics,
                     .told.arena = arena};
    report.grammar = report.causes.sets->grammar;
    report.drawing = (Drawing){arena, report.causes.sets, texts};
    Remedies remedies = {.causes = &report.causes, .texts = texts};
    Groups groups = group_causes(&report);
    int count = groups.count < MAX_REPORTS ? groups.count : MAX_REPORTS;
    long steps_left = STEPS_FOR_AMBIGUITY;
    bool is_all_ambiguous = true;
    for (int i = 0; i < count; i++) {
        Cause cause = report.causes.list.items[groups.items[i].items[0]];
        long share =
            steps_left / (count - i) < STEPS_FOR_ONE ? steps_left / (count - i) : STEPS_FOR_ONE;
        causes_seek_ambiguity(&report.causes, &cause, share);
        steps_left -= share - report.causes.search.steps_left;
        is_all_ambiguous = is_all_ambiguous && cause.is_ambiguous;
        if (tell(&report, &cause)) {
            tell_others(&report, &groups.items[i]);
            diagnose_note(diagnostics, NO_SPAN, "%s", remedy_for(&remedies, &cause));
        }
    }
    if (count == 0) {
        tell_without_example(parser, diagnostics);
    } else if (count < groups.count || report.causes.is_partial) {
        diagnose_note(diagnostics, NO_SPAN, "there may be more conflicts: mend these first");
    }
    if (parser->is_inlining_cut && (count == 0 || !is_all_ambiguous)) {
        diagnose_note(diagnostics, NO_SPAN,
                      "inlining the productions in conflict was stopped at its limit of %d added "
                      "rules or %d rounds",
                      MAX_INLINED_RULES, MAX_INLINING_ROUNDS);
    }
    arena_free(arena);
}
