// Checks each alternative's `{-> }` against the types of the tree and turns it into terms. An
// alternative that has none gets the node of its own name, with its elements as the fields.
#include <limits.h>
#include <string.h>

#include "model/builder.h"
#include "support/text.h"

typedef struct {
    Builder *builder;
    const Production *production;
    const Choice *choice;
    VECTOR(Term) used; // The values taken so far, with their spans in `from` and `to`.
    bool is_default;
} Check;

static const Term *check_term(Check *check, const TermSpec *spec, const Element *wanted);

static const char *written(const Check *check, const TermSpec *spec) {
    Arena *arena = check->builder->arena;
    const char *name = spec->part.text
                           ? arena_format(arena, "%s.%s", spec->name.text, spec->part.text)
                           : spec->name.text;
    return spec->kind == WRITES_NEW ? arena_format(arena, "New %s(...)", name) : name;
}

static void note_wanted(const Check *check, const Element *wanted) {
    diagnose_note(check->builder->diagnostics, wanted->span, "'%s' is declared here", wanted->name);
}

static void check_type(Check *check, const TermSpec *spec, Element found, const Element *wanted) {
    const Builder *builder = check->builder;
    if (found.symbol == UNRESOLVED || wanted->symbol == UNRESOLVED ||
        (found.is_token == wanted->is_token && found.symbol == wanted->symbol)) {
        return;
    }
    diagnose_error(
        builder->diagnostics, spec->span, "'%s' gives the %s '%s', but the %s '%s' is needed here",
        written(check, spec), found.is_token ? "token" : "production",
        syntax_type_name(builder, builder->tree, &found), wanted->is_token ? "token" : "production",
        syntax_type_name(builder, builder->tree, wanted));
    note_wanted(check, wanted);
}

static int find_element(Check *check, Name name) {
    const Elements *elements = &check->choice->elements;
    StringVector names = {0};
    const char *renamed = NULL;
    int found = -1;
    for (int i = 0; i < elements->count; i++) {
        if (strcmp(elements->items[i].name, name.text) != 0) {
            continue;
        }
        if (found >= 0 && name_is_quoted(name)) {
            diagnose_error(check->builder->diagnostics, name.span,
                           "this alternative has %s twice; name the one that is meant, as in "
                           "[sign]:%s",
                           name.text, name.text);
            return -1;
        }
        found = found < 0 ? i : found;
    }
    if (found >= 0) {
        return found;
    }
    for (int i = 0; i < elements->count; i++) {
        const Element *element = &elements->items[i];
        PUSH(check->builder->arena, names, element->name);
        const char *type = syntax_type_name(check->builder, check->builder->concrete, element);
        renamed = !renamed && strcmp(type, name.text) == 0 ? element->name : renamed;
    }
    const char *nearest = renamed ? renamed : text_nearest(name.text, names.items, names.count);
    nearest = strcmp(name.text, "null") == 0 ? "Null" : nearest;
    Arena *arena = check->builder->arena;
    diagnose_error(
        check->builder->diagnostics, name.span, "this alternative has no element %s%s",
        name_in_quotes(arena, name.text),
        nearest ? arena_format(arena, "; did you mean %s?", name_in_quotes(arena, nearest)) : "");
    return -1;
}

static void explain_missing_value(Check *check, const TermSpec *spec, const Production *source) {
    if (source->values.count == 0 && !source->spec->is_transformed && !source->is_group) {
        values_explain_absence(check->builder, source, spec->span);
        diagnose_note(check->builder->diagnostics, source->spec->name.span, "it is defined here");
        return;
    }
    Text choices = {.arena = check->builder->arena};
    for (int i = 0; i < source->values.count; i++) {
        text_format(&choices, "%s'%s.%s'", i > 0 ? " or " : "; write ", spec->name.text,
                    source->values.items[i].name);
    }
    const char *advice = source->values.count > 0 ? text_string(&choices) : ": it yields nothing";
    diagnose_error(check->builder->diagnostics, spec->span, "'%s' yields no value called '%s'%s",
                   source->shown, spec->part.text ? spec->part.text : source->shown, advice);
    diagnose_note(check->builder->diagnostics, source->spec->name.span, "it is defined here");
}

static int find_slot(Check *check, const TermSpec *spec, const Element *element) {
    if (element->is_token && spec->part.text) {
        diagnose_error(check->builder->diagnostics, spec->span,
                       "'%s' is a token and has no parts; write just '%s'", element->name,
                       element->name);
        return -1;
    }
    if (element->is_token || element->symbol == UNRESOLVED) {
        return 0;
    }
    const Production *source = check->builder->concrete->productions.items[element->symbol];
    const char *name = spec->part.text ? spec->part.text : source->name;
    int by_alias = -1;
    for (int slot = source->values.count - 1; slot >= 0; slot--) {
        const Element *value = &source->values.items[slot];
        if (strcmp(value->name, name) == 0) {
            return slot;
        }
        by_alias = value->alias && strcmp(value->alias, name) == 0 ? slot : by_alias;
    }
    if (!spec->part.text && source->values.count == 1 && (check->is_default || source->is_open)) {
        return 0;
    }
    if (by_alias < 0 && !source->spec->is_broken) {
        explain_missing_value(check, spec, source);
    }
    return by_alias;
}

static void use_once(Check *check, const TermSpec *spec, const Term *term) {
    for (int i = 0; i < check->used.count; i++) {
        const Term *other = &check->used.items[i];
        if (other->position == term->position && other->slot == term->slot) {
            diagnose_error(check->builder->diagnostics, spec->span,
                           "'%s' is used twice, but a node can have only one parent; "
                           "copy it in a pass, with mt_clone",
                           written(check, spec));
            diagnose_note(check->builder->diagnostics, (Span){other->from, other->to},
                          "it is first used here");
            return;
        }
    }
    Term use = *term;
    use.from = spec->span.start;
    use.to = spec->span.end;
    PUSH(check->builder->arena, check->used, use);
}

static const Term *check_element(Check *check, const TermSpec *spec, const Element *wanted) {
    int position = find_element(check, spec->name);
    const Element *element = position >= 0 ? &check->choice->elements.items[position] : NULL;
    int slot = element ? find_slot(check, spec, element) : -1;
    if (slot < 0) {
        return NULL;
    }
    Term *term = values_term(check->builder, check->choice, position, slot);
    use_once(check, spec, term);
    Element value = values_at(check->builder, element, slot);
    check_type(check, spec, value, wanted);
    if (value.multiplicity == ZERO_OR_ONE && wanted->multiplicity == EXACTLY_ONE) {
        diagnose_error(check->builder->diagnostics, spec->span,
                       "'%s' can be absent, but '%s' is required; declare that as '%s?'",
                       written(check, spec), wanted->name,
                       syntax_type_name(check->builder, check->builder->tree, wanted));
        note_wanted(check, wanted);
    }
    return term;
}

static void widen_to_elements(const Term *term, int *from, int *to) {
    if (term->kind == TERM_VALUE) {
        *from = term->position < *from ? term->position : *from;
        *to = term->position >= *to ? term->position + 1 : *to;
    }
    for (int i = 0; i < term->arguments.count; i++) {
        widen_to_elements(term->arguments.items[i], from, to);
    }
}

static Choice *find_class(Check *check, const TermSpec *spec, const Element *wanted,
                          const Production **production) {
    Builder *builder = check->builder;
    int index = scope_find(&builder->tree->scope, spec->name.text);
    if (index < 0) {
        if (!builder->spec->has_gaps) {
            diagnose_error(builder->diagnostics, spec->name.span,
                           "there is no production '%s' in Abstract Syntax Tree%s", spec->name.text,
                           scope_suggestion(builder->diagnostics, spec->name.text,
                                            &builder->tree->scope, NULL));
        }
        return NULL;
    }
    check_type(check, spec, (Element){.symbol = index}, wanted);
    *production = builder->tree->productions.items[index];
    return syntax_find_choice(builder, *production, spec->name, spec->part);
}

static const Term *check_new(Check *check, const TermSpec *spec, const Element *wanted) {
    Builder *builder = check->builder;
    const Production *production = NULL;
    Choice *class = find_class(check, spec, wanted, &production);
    if (!class) {
        return NULL;
    }
    if (spec->arguments.count != class->elements.count) {
        diagnose_error(builder->diagnostics, spec->span,
                       "'%s' takes %d argument%s, one for each field, but gets %d",
                       written(check, spec), class->elements.count,
                       class->elements.count == 1 ? "" : "s", spec->arguments.count);
        diagnose_note(builder->diagnostics, class->span, "its fields are here");
        return NULL;
    }
    class->is_built = true;
    Term *term = term_new(builder->arena, TERM_NEW);
    term->node_kind = class->kind;
    for (int i = 0; i < class->elements.count; i++) {
        PUSH(builder->arena, term->arguments,
             check_term(check, spec->arguments.items[i], &class->elements.items[i]));
    }
    term->from = INT_MAX;
    widen_to_elements(term, &term->from, &term->to);
    if (term->to == 0) {
        term->from = 0;
        term->to = check->choice->elements.count;
    }
    return term;
}

static const Term *check_item(Check *check, const TermSpec *spec, const Element *wanted) {
    if (spec->kind == WRITES_NEW) {
        return check_new(check, spec, wanted);
    }
    if (spec->kind == WRITES_ELEMENT) {
        return check_element(check, spec, wanted);
    }
    diagnose_error(check->builder->diagnostics, spec->span, "%s",
                   spec->kind == WRITES_NULL ? "a list cannot hold Null; leave it out"
                                             : "lists do not nest; leave out the inner brackets");
    return NULL;
}

static const Term *check_list(Check *check, const TermSpec *spec, const Element *wanted) {
    Term *list = term_new(check->builder->arena, TERM_LIST);
    for (int i = 0; i < spec->arguments.count; i++) {
        const Term *item = check_item(check, spec->arguments.items[i], wanted);
        if (item) {
            PUSH(check->builder->arena, list->arguments, item);
        }
    }
    if (spec->arguments.count == 0 && wanted->multiplicity == ONE_OR_MORE) {
        const char *type = syntax_type_name(check->builder, check->builder->tree, wanted);
        diagnose_error(check->builder->diagnostics, spec->span,
                       "the list '%s+' must not be empty; give it an item, or declare it as '%s*'",
                       type, type);
        note_wanted(check, wanted);
    }
    return list;
}

static const Term *check_term(Check *check, const TermSpec *spec, const Element *wanted) {
    Builder *builder = check->builder;
    bool wants_list = multiplicity_is_list(wanted->multiplicity);
    const char *type = syntax_type_name(builder, builder->tree, wanted);
    if (spec->kind == WRITES_NULL && wanted->multiplicity == EXACTLY_ONE) {
        diagnose_error(builder->diagnostics, spec->span,
                       "'%s' is required, so it cannot be Null; to allow that, declare it as '%s?'",
                       wanted->name, type);
        note_wanted(check, wanted);
    }
    const Term *term = NULL;
    if (spec->kind == WRITES_LIST || (spec->kind == WRITES_NULL && wants_list)) {
        term = check_list(check, spec, wanted);
    } else if (spec->kind != WRITES_NULL) {
        term = check_item(check, spec, wanted);
    }
    if (term && term->is_list && !wants_list) {
        diagnose_error(builder->diagnostics, spec->span,
                       "this is a list, but '%s' holds a single '%s'; declare it as '%s*'",
                       wanted->name, type, type);
        note_wanted(check, wanted);
    } else if (term && !term->is_list && wants_list) {
        diagnose_error(builder->diagnostics, spec->span,
                       "'%s' is a list, so this needs square brackets: [%s]", wanted->name,
                       written(check, spec));
        note_wanted(check, wanted);
    }
    return term ? term : term_new(builder->arena, wants_list ? TERM_LIST : TERM_NULL);
}

static TermSpec *new_spec(Arena *arena, TermSpecKind kind, Span span, const char *name) {
    TermSpec *spec = NEW(arena, TermSpec);
    *spec = (TermSpec){.kind = kind, .span = span, .name = {name, span}};
    return spec;
}

static const TermSpec *default_transformation(const Check *check) {
    Arena *arena = check->builder->arena;
    const Choice *choice = check->choice;
    TermSpec *results = new_spec(arena, WRITES_LIST, choice->span, NULL);
    if (check->production->values.count > 0) {
        TermSpec *node = new_spec(arena, WRITES_NEW, choice->span, check->production->name);
        node->part = (Name){choice->label, choice->span};
        for (int i = 0; i < choice->elements.count; i++) {
            const Element *element = &choice->elements.items[i];
            if (!element->is_dropped) {
                PUSH(arena, node->arguments,
                     new_spec(arena, WRITES_ELEMENT, element->span, element->name));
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
                 check_term(&check, spec->arguments.items[i], &values->items[i]));
        }
        span_whole_alternative(choice);
    }
    if (check.is_default && builder->diagnostics->error_count > errors_before) {
        diagnose_note(builder->diagnostics, NO_SPAN,
                      "with no {-> ...} of its own, this alternative means {-> %s} with all its "
                      "elements; add one that says what it yields",
                      written(&check, spec->arguments.items[0]));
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

// With no Abstract Syntax Tree, `{-> exp}` yields that element in place of a node.
static void pass_on(Builder *builder, int index, Choice *choice) {
    const Production *production = builder->concrete->productions.items[index];
    const TermSpec *spec = choice->transformation->arguments.items[0];
    int position = find_element(&(Check){builder, production, choice, {0}, false}, spec->name);
    const Element *element = position >= 0 ? &choice->elements.items[position] : NULL;
    if (!element || element->symbol == UNRESOLVED) {
        return;
    }
    if (element->is_token || element->symbol != index || element->multiplicity != EXACTLY_ONE) {
        diagnose_error(builder->diagnostics, spec->span,
                       "this alternative must yield one '%s', but this is %s; to yield something "
                       "else, add a section 'Abstract Syntax Tree'",
                       production->shown,
                       name_in_quotes(builder->arena,
                                      syntax_element_text(builder, builder->concrete, *element)));
        return;
    }
    if (builder->schema->productions.items[index].kind_count == 0 &&
        choice == production->choices.items) {
        diagnose_error(builder->diagnostics, production->spec->name.span,
                       "every alternative of '%s' passes another on, so none makes a node",
                       production->shown);
    }
    PUSH(builder->arena, choice->results, values_term(builder, choice, position, 0));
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
            if (builder->tree != builder->concrete) {
                check_choice(builder, production, choice);
            } else if (!choice->transformation) {
                copy_choice(builder, choice);
            } else if (transformation_passes_on(choice->transformation) &&
                       !production->spec->is_transformed && !builder->spec->has_gaps) {
                pass_on(builder, i, choice);
            }
        }
    }
}
