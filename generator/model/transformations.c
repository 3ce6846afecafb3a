#include "model/transformations.h"

#include "model/dots.h"
#include "model/terms.h"
#include "model/values.h"
#include "spec/fixes.h"

static const TermSpec *default_transformation(const Check *check) {
    Arena *arena = check->builder->arena;
    const Choice *choice = check->choice;
    TermSpec *results = term_spec_new(arena, WRITES_LIST, choice->span, NULL);
    if (check->production->values.count > 0) {
        TermSpec *node = term_spec_new(arena, WRITES_NEW, choice->span, check->production->name);
        node->part = (Name){choice->label, choice->span};
        for (int i = 0; i < choice->elements.count; i++) {
            const Element *element = &choice->elements.items[i];
            if (!element->is_dropped) {
                PUSH(arena, node->arguments,
                     term_spec_new(arena, WRITES_ELEMENT, element->span, element->name));
            }
        }
        PUSH(arena, results->arguments, node);
    }
    return results;
}

// The node that is all that an alternative yields also spans the tokens that it drops.
static void span_whole_alternative(const Choice *choice) {
    const Term *only = choice->results.count == 1 ? choice->results.items[0] : NULL;
    if (only && only->kind == TERM_LIST && only->arguments.count == 1) {
        only = only->arguments.items[0];
    }
    if (only && only->kind == TERM_NEW) {
        ((Term *)only)->from = 0;
        ((Term *)only)->to = choice->elements.count;
    }
}

static void check_choice(Builder *builder, const Production *production, Choice *choice) {
    Check check = {builder, production, choice, .is_default = !choice->transformation};
    const TermSpec *spec =
        check.is_default ? default_transformation(&check) : choice->transformation;
    const Elements *values = &production->values;
    int errors_before = builder->diagnostics->error_count;
    if (dots_check(builder, choice, spec)) {
        return;
    }
    if (spec->arguments.count > 0 && values->count == 0 && !production->spec->is_transformed) {
        values_explain_absence(builder, production, spec->span);
    } else if (spec->arguments.count != values->count) {
        diagnose_error(builder->diagnostics, spec->span,
                       "'%s' yields %d value%s, but this alternative gives %d", production->shown,
                       values->count, values->count == 1 ? "" : "s", spec->arguments.count);
        diagnose_note(builder->diagnostics, production->spec->name.span, "it is declared here");
    } else if (!check.is_default || values->count == 0 || values->items[0].symbol != UNRESOLVED) {
        for (int i = 0; i < values->count; i++) {
            PUSH(builder->arena, choice->results,
                 terms_check(&check, spec->arguments.items[i], &values->items[i]));
        }
        span_whole_alternative(choice);
    }
    if (check.is_default && builder->diagnostics->error_count > errors_before) {
        diagnose_note(builder->diagnostics, NO_SPAN,
                      "with no {-> ...} of its own, this alternative means {-> %s} with all its "
                      "elements; add one that says what it yields",
                      terms_shown(&check, spec->arguments.items[0]));
    }
}

// With no Abstract Syntax Tree there is nothing to check.
static void copy_choice(Builder *builder, Choice *choice) {
    Term *node = term_new(builder->arena, TERM_NEW);
    node->node_kind = choice->kind;
    node->to = choice->elements.count;
    for (int i = 0; i < choice->elements.count; i++) {
        if (!choice->elements.items[i].is_dropped) {
            PUSH(builder->arena, node->arguments, values_term(builder, choice, i, 0));
        }
    }
    PUSH(builder->arena, choice->results, node);
    choice->is_built = true;
}

void transformations_check(Builder *builder) {
    for (int i = 0; i < builder->concrete->productions.count; i++) {
        Production *production = builder->concrete->productions.items[i];
        for (int j = 0; j < production->choices.count && !production->is_open; j++) {
            Choice *choice = &production->choices.items[j];
            if (choice->elements.count > MAX_ELEMENTS) {
                continue;
            }
            if (builder->tree == builder->concrete && !choice->transformation) {
                copy_choice(builder, choice);
            } else if (builder->tree != builder->concrete || !production->is_doubtful) {
                check_choice(builder, production, choice);
                choice->is_built = true;
            }
        }
    }
}
