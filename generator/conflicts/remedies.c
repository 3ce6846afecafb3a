#include "conflicts/remedies.h"

#include <string.h>

#include "conflicts/customs.h"
#include "conflicts/ladder.h"
#include "conflicts/prefer_lines.h"
#include "conflicts/ranking.h"
#include "conflicts/rivals.h"
#include "conflicts/section.h"
#include "conflicts/words.h"
#include "support/text.h"

static const Rule *rule_of(const Remedies *remedies, const Cause *cause, int side) {
    return &remedies->causes->sets->grammar->rules.items[cause->readings[side].rule];
}

// Whether both sides end, with the same symbols.
static bool end_alike(const Remedies *remedies, const Cause *cause) {
    const IntVector *a = &rule_of(remedies, cause, 0)->right;
    const IntVector *b = &rule_of(remedies, cause, 1)->right;
    return cause->readings[1].reduces && a->count == b->count &&
           (a->count == 0 || memcmp(a->items, b->items, (size_t)a->count * sizeof(int)) == 0);
}

static bool are_twins(const Remedies *remedies, const Cause *cause) {
    return end_alike(remedies, cause) &&
           rule_of(remedies, cause, 0)->left == rule_of(remedies, cause, 1)->left;
}

// The side whose operator no one rank suits, or -1.
static int mixed_side(const Remedies *remedies, const Cause *cause) {
    for (int side = 0; side < 2 && !cause->readings[1].reduces && cause->is_ambiguous; side++) {
        if (rule_of(remedies, cause, 0)->left == rule_of(remedies, cause, 1)->left &&
            customs_mixed_operator(remedies->causes->sets, rule_of(remedies, cause, side),
                                   remedies->texts) >= 0) {
            return side;
        }
    }
    return -1;
}

// Whether two productions match the same text, so that one could serve for both.
static bool are_doubles(const Remedies *remedies, const Cause *cause) {
    const Rule *first = rule_of(remedies, cause, 0);
    const Rule *second = rule_of(remedies, cause, 1);
    return end_alike(remedies, cause) && first->left != second->left && first->right.count > 0 &&
           first->alternative >= 0 && second->alternative >= 0;
}

// The first of the productions that are its doubles, or theirs.
static int first_double(const Remedies *remedies, int symbol) {
    while (remedies->doubles[symbol] != 0) {
        symbol = remedies->doubles[symbol];
    }
    return symbol;
}

Remedies remedies_new(Diagnostics *diagnostics, const Causes *causes, const char *const *texts) {
    Remedies remedies = {diagnostics, causes, texts,
                         .doubles =
                             NEW_ARRAY(causes->arena, int, causes->sets->grammar->symbols.count)};
    for (int i = 0; i < causes->list.count; i++) {
        const Cause *cause = &causes->list.items[i];
        int a = first_double(&remedies, rule_of(&remedies, cause, 0)->left);
        int b = first_double(&remedies, rule_of(&remedies, cause, 1)->left);
        if (a != b && are_doubles(&remedies, cause)) {
            remedies.doubles[a > b ? a : b] = a > b ? b : a;
        }
    }
    return remedies;
}

const char *remedies_key(const Remedies *remedies, const Cause *cause) {
    const Causes *causes = remedies->causes;
    const Rule *first = rule_of(remedies, cause, 0);
    const Rule *second = rule_of(remedies, cause, 1);
    int mixed = mixed_side(remedies, cause);
    if (are_twins(remedies, cause)) {
        return NULL;
    }
    if (mixed >= 0) {
        return arena_format(causes->arena, "operator %d",
                            rule_of(remedies, cause, mixed)->alternative);
    }
    if (ranking_can_settle(causes, cause, remedies->texts)) {
        return arena_format(causes->arena, "%s %d", RANKS_KEY, first->left);
    }
    LooseOperand operand = ladder_suspect(causes, cause);
    if (operand.rule >= 0) {
        return arena_format(causes->arena, "ladder %d", operand.rule);
    }
    if (are_doubles(remedies, cause)) {
        return cause->is_ambiguous
                   ? arena_format(causes->arena, "same %d %d", first->left, second->left)
                   : arena_format(causes->arena, "doubles %d", first_double(remedies, first->left));
    }
    return cause->is_ambiguous && !cause->readings[1].reduces
               ? arena_format(causes->arena, "prefer %d",
                              rivals_family(causes->sets->grammar, cause->readings[0].rule))
               : NULL;
}

static void propose_preferences(Remedies *remedies, IntVector group, const char *words,
                                StringVector cures) {
    const Causes *causes = remedies->causes;
    const Grammar *grammar = causes->sets->grammar;
    if (remedies->crowded.count == 0) {
        remedies->crowded = table_crowded_cells(causes->arena, causes->search.automaton);
    }
    PreferLines pairs = {0};
    for (int i = 0; i < group.count && pairs.count <= MAX_PREFER_LINES; i++) {
        prefer_lines_add(causes, &causes->list.items[group.items[i]], remedies->crowded, &pairs);
    }
    if (pairs.count == 0 || pairs.count > MAX_PREFER_LINES) {
        return;
    }
    bool has_section = section_exists(grammar);
    Text note = {.arena = remedies->diagnostics->arena};
    text_format(
        &note, "%s. Or, to take the %s tree wherever the next token fits both, add %s", words,
        prefer_lines_winner(causes, &causes->list.items[group.items[0]]) == 0 ? "first" : "second",
        has_section ? "to Precedence:" : "a section after Productions:\n    Precedence");
    StringVector lines = {0};
    for (int i = 0; i < pairs.count; i++) {
        PUSH(causes->arena, lines,
             arena_format(causes->arena, "Prefer %s Over %s;",
                          grammar->alternatives.items[pairs.items[i].winner].name,
                          grammar->alternatives.items[pairs.items[i].loser].name));
        text_format(&note, "\n      %s", LAST(lines));
    }
    Fix *fix = diagnose_fix(remedies->diagnostics, "add '%s'%s", lines.items[0],
                            lines.count > 1 ? " and more" : "");
    fix->note = text_string(&note);
    fix->cures = cures;
    section_append(remedies->diagnostics, fix, grammar, lines);
}

static void propose_fixes(Remedies *remedies, IntVector group, const char *words) {
    Diagnostics *diagnostics = remedies->diagnostics;
    const Causes *causes = remedies->causes;
    StringVector cures = {0};
    for (int i = 0; i < group.count; i++) {
        const Reading *readings = causes->list.items[group.items[i]].readings;
        PUSH(diagnostics->arena, cures,
             rivals_name(diagnostics->arena, causes->sets, readings[0].rule, readings[1].rule,
                         readings[1].reduces));
    }
    const Cause *cause = &causes->list.items[group.items[0]];
    if (ranking_can_settle(causes, cause, remedies->texts)) {
        if (!remedies->ranks.title) {
            remedies->ranks = ranking_fix(diagnostics, causes, remedies->texts);
        }
        Fix *fix = diagnose_fix(diagnostics, "%s", remedies->ranks.title);
        fix->note = remedies->ranks.note;
        fix->edits = remedies->ranks.edits;
        fix->cures = cures;
    }
    LooseOperand operand = ladder_suspect(causes, cause);
    if (operand.rule >= 0) {
        ladder_propose(diagnostics, causes, operand, cures);
    }
    propose_preferences(remedies, group, words, cures);
}

static IntVector doubles_in(const Remedies *remedies, IntVector group) {
    IntVector symbols = {0};
    for (int i = 0; i < 2 * group.count; i++) {
        const Cause *cause = &remedies->causes->list.items[group.items[i / 2]];
        if (are_doubles(remedies, cause)) {
            PUSH(remedies->causes->arena, symbols, rule_of(remedies, cause, i % 2)->left);
        }
    }
    vector_sort_unique(&symbols);
    return symbols;
}

void remedies_propose(Remedies *remedies, IntVector group, Lookahead lookahead) {
    const Cause *cause = &remedies->causes->list.items[group.items[0]];
    int mixed = mixed_side(remedies, cause);
    Drawing drawing = {remedies->causes->arena, remedies->causes->sets, remedies->texts};
    const char *words = NULL;
    if (are_twins(remedies, cause)) {
        words = words_for_twins(&drawing, cause);
    } else if (mixed >= 0) {
        words = words_for_operator(&drawing, rule_of(remedies, cause, mixed));
    } else if (!cause->is_ambiguous && !lookahead.is_ambiguous) {
        words = words_for_lookahead(&drawing, lookahead, doubles_in(remedies, group));
    } else {
        words = words_for_ambiguity(&drawing, cause);
        propose_fixes(remedies, group, words);
    }
    Fix *fallback = diagnose_fix(remedies->diagnostics, "%s", words);
    fallback->note = fallback->title;
}
