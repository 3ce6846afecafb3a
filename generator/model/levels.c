#include "model/levels.h"

#include <string.h>

static const char *type_of(const Production *production) {
    const ProductionSpec *spec = production->spec;
    const char *declared = spec->results.count == 1 ? spec->results.items[0].symbol.text : NULL;
    return declared ? declared : production->name;
}

static bool is_list(const ProductionSpec *spec) {
    return spec->results.count == 1 &&
           (spec->results.items[0].repeat == '*' || spec->results.items[0].repeat == '+');
}

// exp = ... | term;
static bool is_other_level(const Builder *builder, const Production *production,
                           const Choice *choice) {
    const Element *only = choice->elements.items;
    if (choice->label || choice->elements.count != 1 || only->is_token ||
        only->symbol == UNRESOLVED || only->multiplicity != EXACTLY_ONE) {
        return false;
    }
    const Production *other = builder->concrete->productions.items[only->symbol];
    if (other->spec->is_broken) {
        return true; // It may have been one, and then needs no label.
    }
    return (production->spec->is_transformed || other->spec->is_transformed) &&
           !is_list(other->spec) && strcmp(type_of(production), type_of(other)) == 0;
}

static bool is_sign(const Builder *builder, const Element *element) {
    const Lexicon *lexicon = builder->lexicon;
    int token = element->symbol;
    return element->is_dropped ||
           (element->is_token &&
            (lexicon->tokens.items[token].text || token == lexicon->layout.newline ||
             token == lexicon->layout.indent || token == lexicon->layout.dedent));
}

const TermSpec *levels_implied_terms(Builder *builder, const Production *production,
                                     const Choice *choice) {
    Arena *arena = builder->arena;
    bool makes_list = is_list(production->spec);
    if (builder->spec->tree.count > 0 ||
        !(makes_list || is_other_level(builder, production, choice))) {
        return NULL;
    }
    TermSpec *items = term_spec_new(arena, WRITES_LIST, choice->span, NULL);
    for (int i = 0; i < choice->elements.count; i++) {
        const Element *element = &choice->elements.items[i];
        if (!is_sign(builder, element)) {
            PUSH(arena, items->arguments,
                 term_spec_new(arena, WRITES_ELEMENT, element->span, element->name));
        }
    }
    if (!makes_list) {
        return items;
    }
    TermSpec *terms = term_spec_new(arena, WRITES_LIST, choice->span, NULL);
    PUSH(arena, terms->arguments, items);
    return terms;
}

static bool has_classes(const Production *production) {
    for (int i = 0; i < production->choices.count; i++) {
        if (!production->choices.items[i].transformation) {
            return true;
        }
    }
    return false;
}

static bool check_declared(Builder *builder, const Production *production) {
    Diagnostics *diagnostics = builder->diagnostics;
    const Element *value = production->values.items;
    if (production->values.count != 1) {
        diagnose_error(diagnostics, production->spec->results_span,
                       "'%s' is a field wherever it is used, so it must yield one value, unless a "
                       "section 'Abstract Syntax Tree' says what the nodes are",
                       production->name);
        return false;
    }
    if (value->is_token && has_classes(production)) {
        diagnose_error(diagnostics, value->span,
                       "'%s' yields a token, so each of its alternatives must name one, as in "
                       "{-> %s}",
                       production->name, value->name);
        return false;
    }
    const Production *type = value->is_token || value->symbol == UNRESOLVED
                                 ? NULL
                                 : builder->concrete->productions.items[value->symbol];
    if (type && type->is_group) {
        diagnose_error(diagnostics, value->span,
                       "'%s' is a group; to yield it, make it a production", type->name);
        return false;
    }
    if (type && type->spec->is_transformed) {
        diagnose_error(diagnostics, value->span,
                       "'%s' has a {-> } itself, so it is no type of node; name a production that "
                       "has none",
                       type->name);
        diagnose_note(diagnostics, type->spec->results_span, "that is here");
        return false;
    }
    return true;
}

void levels_check(Builder *builder) {
    for (int i = 0; i < builder->concrete->productions.count; i++) {
        Production *production = builder->concrete->productions.items[i];
        if (production->spec->is_transformed && !check_declared(builder, production)) {
            production->values = (Elements){0};
            PUSH(builder->arena, production->values,
                 (Element){.name = production->name, .symbol = UNRESOLVED});
        }
    }
}
