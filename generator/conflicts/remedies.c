#include "conflicts/remedies.h"

#include "conflicts/drawing.h"
#include "conflicts/ranking.h"

static const char *remedy_by_precedence(Remedies *remedies, IntVector rivals) {
    const Causes *causes = remedies->causes;
    const Grammar *grammar = causes->sets->grammar;
    bool are_ranked = true;
    for (int i = 0; i < rivals.count; i++) {
        int alternative = grammar->rules.items[rivals.items[i]].alternative;
        are_ranked &= grammar->alternatives.items[alternative].precedence != 0;
    }
    if (are_ranked) {
        return "Precedence ranks these, but not in a way that decides here: give the alternatives "
               "that go on with the same token one line";
    }
    if (remedies->has_shown_section) {
        return "the section Precedence that is suggested with another conflict settles this too";
    }
    remedies->has_shown_section = true;
    bool has_section = false;
    for (int i = 0; i < grammar->alternatives.count; i++) {
        has_section |= grammar->alternatives.items[i].precedence != 0;
    }
    return arena_format(causes->arena,
                        "to choose, %s, with the tightest binding first, such as:\n%s",
                        has_section ? "name them in Precedence" : "add a section after Productions",
                        ranking_section(causes, remedies->texts));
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

const char *remedy_for(Remedies *remedies, const Cause *cause) {
    const Causes *causes = remedies->causes;
    const Grammar *grammar = causes->sets->grammar;
    const Rule *first = &grammar->rules.items[cause->readings[0].rule];
    const Rule *second = &grammar->rules.items[cause->readings[1].rule];
    IntVector rivals = ranking_rivals(causes, cause);
    const Symbol *list = list_at_parting(grammar, cause);
    if (cause->readings[1].reduces && ranking_starts_with(first, second) &&
        ranking_starts_with(second, first)) {
        return remedy_for_twins(causes, cause);
    }
    if (!cause->is_ambiguous) {
        return "the parser must choose when it has seen just that one token more. Let both inputs "
               "go through the same productions up to where they differ, and tell them apart "
               "there or in a pass; or add a token that shows the difference earlier";
    }
    if (rivals.count > 0 && (first->right.count > 0 || !list)) {
        return remedy_by_precedence(remedies, rivals);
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
