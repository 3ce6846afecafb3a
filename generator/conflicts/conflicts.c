#include "conflicts/conflicts.h"

#include <string.h>

#include "conflicts/drawing.h"
#include "conflicts/naming.h"
#include "conflicts/remedies.h"
#include "support/interner.h"
#include "support/text.h"

enum { MAX_REPORTS = 20, MAX_LISTED = 12 };

// After a glance at each cause, those that are to be reported get a longer look for an ambiguity.
enum { STEPS_FOR_LOOKS = 600000 };

// Two operators make four conflicts, and each is worth seeing. More are all the same to a reader.
enum { MAX_SHOWN_SINGLY = 4 };

typedef struct {
    Causes causes;
    Remedies remedies;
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

static void tell_lookahead(const Report *report, const Cause *cause, Lookahead lookahead) {
    Arena *arena = report->causes.arena;
    int count = lookahead.common.count + 1;
    const char *kind =
        lookahead.is_ambiguous ? "the grammar is ambiguous, as nothing need tell"
        : lookahead.is_longest
            ? arena_format(arena, "it takes %d tokens of lookahead%s to tell", count,
                           lookahead.grows ? ", and more where it is nested," : "")
        : count > MAX_LOOKAHEAD
            ? arena_format(arena, "even %d tokens of lookahead do not tell", MAX_LOOKAHEAD)
            : arena_format(arena, "it takes at least %d tokens of lookahead to tell",
                           count > 2 ? count : 2);
    diagnose_error(report->diagnostics, reading_span(report->grammar, &cause->readings[0]),
                   "conflict: %s whether %s or %s", kind,
                   naming_action(arena, report->grammar, cause, 0),
                   naming_action(arena, report->grammar, cause, 1));
}

// False if the same example has been given already.
static bool tell(Report *report, const Cause *cause, Lookahead lookahead) {
    Arena *arena = report->causes.arena;
    const char *trees[2];
    const char *sentences[2];
    const char *symbol_name = NULL;
    for (int side = 0; side < 2; side++) {
        const Derivation *tree = &cause->readings[side].tree;
        int root = cause_root(&report->causes, cause, side);
        int symbol = tree->items[root].symbol;
        symbol_name = report->grammar->symbols.items[symbol].kind == SYMBOL_LIST
                          ? drawing_node_name(arena, report->grammar, tree, root)
                          : naming_symbol(arena, report->grammar, symbol);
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
    if (cause->is_ambiguous) {
        diagnose_error(report->diagnostics, reading_span(report->grammar, &readings[0]),
                       "conflict: the grammar is ambiguous, as this %s has two trees: %s",
                       symbol_name, sentences[0]);
    } else {
        tell_lookahead(report, cause, lookahead);
    }
    for (int side = 0; side < 2; side++) {
        const char *example =
            cause->is_ambiguous ? "" : arena_format(arena, ", as in: %s", sentences[side]);
        diagnose_note(report->diagnostics, reading_span(report->grammar, &readings[side]),
                      "%s %s at the dot%s%s%s", side == 0 ? "either" : "or",
                      naming_action(arena, report->grammar, cause, side),
                      cause->is_ambiguous ? ":" : "", example, trees[side]);
    }
    return true;
}

static void tell_others(Report *report, const IntVector *group) {
    Interner names = {.arena = report->causes.arena};
    Text others = {.arena = report->causes.arena};
    int count = 0;
    for (int i = 0; i < 2 * group->count; i++) {
        const Cause *cause = &report->causes.list.items[group->items[i / 2]];
        const Reading *reading = &cause->readings[i % 2];
        const char *name = naming_reading(report->causes.arena, report->grammar, cause, i % 2);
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

// Looks for the ambiguities, and puts together the causes that one remedy cures.
static Groups fold_causes(Report *report) {
    Causes *causes = &report->causes;
    Interner keys = {.arena = causes->arena};
    Groups groups = {0};

    long looks = STEPS_FOR_LOOKS;
    for (int i = 0; i < causes->list.count; i++) {
        Cause *cause = &causes->list.items[i];

        const char *key = remedies_key(&report->remedies, cause);
        if (!cause->is_ambiguous && groups.count < MAX_REPORTS &&
            (!key || interner_find_string(&keys, key) < 0)) {
            int rest = causes->list.count - i;
            looks -= causes_seek_ambiguity(causes, cause,
                                           looks / (rest < 3             ? 3
                                                    : rest < MAX_REPORTS ? rest
                                                                         : MAX_REPORTS));
            key = remedies_key(&report->remedies, cause);
        }
        int group = interner_add_string(&keys, key ? key : arena_format(causes->arena, "%d", i));
        if (group == groups.count) {
            PUSH(causes->arena, groups, (IntVector){0});
        }
        PUSH(causes->arena, groups.items[group], i);
    }
    Groups shown = {0};
    for (int i = 0; i < groups.count; i++) {
        IntVector group = groups.items[i];
        bool is_split = group.count <= MAX_SHOWN_SINGLY &&
                        strncmp(keys.keys.items[i].bytes, RANKS_KEY, strlen(RANKS_KEY)) == 0;
        for (int j = 0; j < (is_split ? group.count : 1); j++) {
            PUSH(causes->arena, shown, is_split ? (IntVector){group.items + j, 1, 1} : group);
        }
    }
    return shown;
}

// Inlining might have settled the others.
static void keep_ambiguous(Causes *causes) {
    int kept = 0;
    for (int i = 0; i < causes->list.count; i++) {
        if (causes->list.items[i].is_ambiguous) {
            causes->list.items[kept++] = causes->list.items[i];
        }
    }
    causes->is_partial |= kept < causes->list.count;
    causes->list.count = kept;
}

static void tell_without_example(const Parser *parser, bool is_partial, Diagnostics *diagnostics) {
    const Conflict *conflict = &parser->conflicts.items[0];
    const Grammar *grammar = parser->grammar;
    int rule = LAST(conflict->rules);
    diagnose_error(diagnostics, grammar->symbols.items[grammar->rules.items[rule].left].span,
                   "conflict: the parser cannot tell whether '%s' ends before %s, and %s",
                   drawing_rule_name(grammar, rule),
                   naming_symbol(diagnostics->arena, grammar, conflict->terminal),
                   is_partial ? "the search for an example has reached its limit"
                              : arena_format(diagnostics->arena,
                                             "splitting its states would pass the limit of %d",
                                             MAX_LR_STATES));
}

void conflicts_explain(const Grammar *grammar, const Parser *parser, const char *const *texts,
                       Diagnostics *diagnostics) {
    Arena *arena = arena_like(diagnostics->arena);
    Report report = {.causes = causes_find(arena, grammar, parser),
                     .diagnostics = diagnostics,
                     .told.arena = arena};
    causes_glance(&report.causes);
    if (parser->is_given_up) {
        keep_ambiguous(&report.causes);
    }
    report.grammar = report.causes.sets->grammar;
    report.drawing = (Drawing){arena, report.causes.sets, texts};
    report.remedies = remedies_new(diagnostics, &report.causes, texts);
    Groups groups = fold_causes(&report);
    int count = groups.count < MAX_REPORTS ? groups.count : MAX_REPORTS;
    bool is_all_ambiguous = true;
    for (int i = 0; i < count; i++) {
        Cause *cause = &report.causes.list.items[groups.items[i].items[0]];
        causes_shorten(&report.causes, cause);
        Lookahead lookahead = cause->is_ambiguous
                                  ? (Lookahead){0}
                                  : lookahead_measure(arena, report.causes.search.automaton,
                                                      cause->clash, cause->path);
        is_all_ambiguous = is_all_ambiguous && cause->is_ambiguous;
        if (tell(&report, cause, lookahead)) {
            tell_others(&report, &groups.items[i]);
            remedies_propose(&report.remedies, groups.items[i], lookahead);
        }
    }
    if (count == 0) {
        tell_without_example(parser, report.causes.is_partial, diagnostics);
    } else if (count < groups.count || report.causes.is_partial) {
        diagnose_note(diagnostics, NO_SPAN, "there may be more conflicts: mend these first");
    }
    if (parser->is_inlining_cut && (count == 0 || !is_all_ambiguous)) {
        diagnose_note(
            diagnostics, NO_SPAN,
            "inlining what is in conflict was stopped at its limit on added rules or on rounds");
    }
    arena_free(arena);
}
