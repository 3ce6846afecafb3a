#include "model/terms.h"

#include <limits.h>
#include <string.h>

#include "model/elements.h"
#include "model/shown.h"
#include "model/values.h"
#include "support/text.h"

const char *terms_shown(const Check *check, const TermSpec *spec) {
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
        terms_shown(check, spec), found.is_token ? "token" : "production",
        shown_type(builder, builder->tree, &found), wanted->is_token ? "token" : "production",
        shown_type(builder, builder->tree, wanted));
    if (builder->tree == builder->concrete && !found.is_token && !wanted->is_token) {
        Name level = builder->tree->productions.items[found.symbol]->spec->name;
        const char *type = shown_type(builder, builder->tree, wanted);
        Fix *fix =
            diagnose_fix(builder->diagnostics, "to make it a level of '%s', write '%s {-> %s} ='",
                         type, shown_type(builder, builder->tree, &found), type);
        diagnose_edit(builder->diagnostics, fix, (Span){level.span.end, level.span.end}, " {-> %s}",
                      type);
    }
    note_wanted(check, wanted);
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
    if (!spec->part.text && source->values.count == 1 &&
        (check->is_default || source->is_open ||
         check->builder->tree == check->builder->concrete)) {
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
                           terms_shown(check, spec));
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
    int position = elements_find(check->builder, check->choice, spec->name);
    const Element *element = position >= 0 ? &check->choice->elements.items[position] : NULL;
    int slot = element ? find_slot(check, spec, element) : -1;
    if (slot < 0) {
        return NULL;
    }
    Term *term = values_term(check->builder, check->choice, position, slot);
    use_once(check, spec, term);
    Element value = values_at(check->builder, element, slot);
    check_type(check, spec, value, wanted);
    bool can_lack = value.multiplicity == ZERO_OR_ONE && wanted->multiplicity == EXACTLY_ONE;
    if (can_lack && check->builder->tree == check->builder->concrete &&
        !check->production->spec->is_transformed) {
        diagnose_error(check->builder->diagnostics, spec->span,
                       "'%s' can be absent, and then there is no node to yield; give that case an "
                       "alternative of its own",
                       terms_shown(check, spec));
    } else if (can_lack) {
        diagnose_error(check->builder->diagnostics, spec->span,
                       "'%s' can be absent, but '%s' is required; declare that as '%s?'",
                       terms_shown(check, spec), wanted->name,
                       shown_type(check->builder, check->builder->tree, wanted));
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

// The field that would take a term, or one that is UNRESOLVED.
static Element field_for(const Check *check, const TermSpec *spec) {
    Element field = {.symbol = UNRESOLVED};
    if (spec->kind == WRITES_NEW) {
        field.symbol = scope_find(&check->builder->tree->scope, spec->name.text);
    } else if (spec->kind == WRITES_LIST && spec->arguments.count > 0) {
        field = field_for(check, spec->arguments.items[0]);
        field.multiplicity = ZERO_OR_MORE;
    }
    for (int i = 0; i < check->choice->elements.count && spec->kind == WRITES_ELEMENT; i++) {
        const Element *element = &check->choice->elements.items[i];
        for (int slot = 0; slot < values_count(check->builder, element) &&
                           strcmp(element->name, spec->name.text) == 0;
             slot++) {
            Element value = values_at(check->builder, element, slot);
            field = !spec->part.text || strcmp(value.name, spec->part.text) == 0 ? value : field;
        }
    }
    return field;
}

// Proposes the alternative that a New needs, with a field for each argument.
static void advise_alternative(const Check *check, const TermSpec *spec,
                               const Production *production) {
    Builder *builder = check->builder;
    Text text = {.arena = builder->arena};
    text_format(&text, "| {%s}", spec->part.text ? spec->part.text : "");
    Interner names = {.arena = builder->arena};
    bool is_known = spec->part.text != NULL;
    for (int i = 0; i < spec->arguments.count && is_known; i++) {
        Element field = field_for(check, spec->arguments.items[i]);
        is_known = field.symbol != UNRESOLVED;
        if (is_known) {
            const char *type = field.is_token ? builder->lexicon->tokens.items[field.symbol].name
                                              : shown_type(builder, builder->tree, &field);
            int known = names.keys.count;
            const char *name = interner_add_string(&names, type) == known
                                   ? type
                                   : arena_format(builder->arena, "%s%d", type, i + 1);
            text_format(&text, " %s",
                        shown_element(builder, builder->tree,
                                      (Element){.name = name,
                                                .is_token = field.is_token,
                                                .symbol = field.symbol,
                                                .multiplicity = field.multiplicity}));
        }
    }
    Diagnostics *diagnostics = builder->diagnostics;
    if (is_known) {
        int end = LAST(production->choices).span.end;
        Fix *fix =
            diagnose_fix(diagnostics, "add '%s' to it in Abstract Syntax Tree", text_string(&text));
        diagnose_edit(diagnostics, fix, (Span){end, end}, " %s", text_string(&text));
    }
    diagnose_fix(diagnostics, "add one to Abstract Syntax Tree, or write another, such as '%s'",
                 shown_choice(builder->arena, production, production->choices.items));
}

static Choice *find_class(Check *check, const TermSpec *spec, const Element *wanted,
                          const Production **production) {
    Builder *builder = check->builder;
    int index = scope_find(&builder->tree->scope, spec->name.text);
    if (index < 0) {
        if (!builder->spec->has_gaps) {
            diagnose_error(builder->diagnostics, spec->name.span,
                           "there is no production '%s' in Abstract Syntax Tree", spec->name.text);
            if (!scope_suggest(builder->diagnostics, spec->name, &builder->tree->scope, NULL)) {
                diagnose_fix(builder->diagnostics, "add it there, with a field for each argument");
            }
        }
        return NULL;
    }
    check_type(check, spec, (Element){.symbol = index}, wanted);
    *production = builder->tree->productions.items[index];
    Choice *class = elements_find_choice(builder, *production, spec->name, spec->part);
    if (!class && !(*production)->is_doubtful) {
        advise_alternative(check, spec, *production);
    }
    return class;
}

static const Term *check_new(Check *check, const TermSpec *spec, const Element *wanted) {
    Builder *builder = check->builder;
    const Production *production = NULL;
    Choice *class = find_class(check, spec, wanted, &production);
    if (!class || class->has_errors) {
        return NULL;
    }
    if (spec->arguments.count != class->elements.count) {
        diagnose_error(builder->diagnostics, spec->span,
                       "'%s' takes %d argument%s, one for each field, but gets %d",
                       terms_shown(check, spec), class->elements.count,
                       class->elements.count == 1 ? "" : "s", spec->arguments.count);
        diagnose_note(builder->diagnostics, class->span, "its fields are here");
        return NULL;
    }
    class->is_built = true;
    Term *term = term_new(builder->arena, TERM_NEW);
    term->node_kind = class->kind;
    for (int i = 0; i < class->elements.count; i++) {
        PUSH(builder->arena, term->arguments,
             terms_check(check, spec->arguments.items[i], &class->elements.items[i]));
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
        const char *type = shown_type(check->builder, check->builder->tree, wanted);
        diagnose_error(check->builder->diagnostics, spec->span,
                       "the list '%s+' must not be empty; give it an item, or declare it as '%s*'",
                       type, type);
        note_wanted(check, wanted);
    }
    return list;
}

const Term *terms_check(Check *check, const TermSpec *spec, const Element *wanted) {
    Builder *builder = check->builder;
    bool wants_list = multiplicity_is_list(wanted->multiplicity);
    const char *type = shown_type(builder, builder->tree, wanted);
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
                       "'%s' is a list, so this needs square brackets", wanted->name);
        Fix *fix = diagnose_fix(builder->diagnostics, "write [%s]", terms_shown(check, spec));
        diagnose_edit(builder->diagnostics, fix, (Span){spec->span.start, spec->span.start}, "[");
        diagnose_edit(builder->diagnostics, fix, (Span){spec->span.end, spec->span.end}, "]");
        note_wanted(check, wanted);
    }
    return term ? term : term_new(builder->arena, wants_list ? TERM_LIST : TERM_NULL);
}
