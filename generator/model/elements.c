#include "model/elements.h"

#include <string.h>

#include "model/quoted_tokens.h"
#include "model/shown.h"
#include "model/unicode.h"
#include "spec/fixes.h"
#include "spec/habits.h"
#include "support/text.h"

void elements_advise_token(const Builder *builder, Name helper) {
    Diagnostics *diagnostics = builder->diagnostics;
    const char *token = arena_format(builder->arena, "%s = %s;", helper.text, helper.text);
    Span end = {builder->spec->tokens_end, builder->spec->tokens_end};
    diagnose_edit(diagnostics, diagnose_fix(diagnostics, "add '%s' to Tokens", token), end,
                  "\n  %s", token);
    diagnose_fix(diagnostics, "make a token of it in Tokens");
}

// What other notations have, and Marten has no name for.
static const char *explain_habit(const char *name) {
    static const char list[] = "a list with a separator is written (exp Separator ',')*";
    static const char layout[] =
        "to make it from the lines, write 'Layout newline, indent, dedent;' before Productions";
    static const char *const habits[][2] = {
        {"epsilon", EMPTY_ALTERNATIVE},
        {"lambda", EMPTY_ALTERNATIVE},
        {"separator", list},
        {"sep_by", list},
        {"separated_list", list},
        {"indent", layout},
        {"dedent", layout},
        {"eof", "the end of the input follows the first production unasked, so leave it out"},
        {"error", "the parser repairs errors by itself, and needs no alternative for them"}};
    for (int i = 0; i < COUNT_OF(habits); i++) {
        if (strcmp(name, habits[i][0]) == 0) {
            return habits[i][1];
        }
    }
    return NULL;
}

static void explain_undefined(Builder *builder, const Syntax *syntax, const ElementSpec *spec) {
    Diagnostics *diagnostics = builder->diagnostics;
    Name name = spec->symbol;
    int helper = scope_find(&builder->helper_names, name.text);
    int concrete = scope_find(&builder->concrete->scope, name.text);
    const char *habit =
        diagnostics->source->text[name.span.start - 1] == '\'' && strcmp(name.text, "i") == 0
            ? CASELESS_KEYWORDS
            : explain_habit(unicode_lower(builder->arena, name.text));
    if (builder->spec->has_gaps || (name_is_foreign(name) && !habit)) {
        return;
    }
    if (concrete >= 0 && spec->specifier != SPECIFIES_TOKEN) {
        diagnose_error(diagnostics, name.span,
                       "'%s' is only in Productions, but here it must be a token or a production "
                       "of Abstract Syntax Tree",
                       name.text);
        diagnose_note(diagnostics, builder->concrete->scope.spans.items[concrete],
                      "it is defined here");
    } else if (helper >= 0 && spec->specifier != SPECIFIES_PRODUCTION) {
        diagnose_error(diagnostics, name.span, "'%s' is a helper, which only tokens can use",
                       name.text);
        elements_advise_token(builder, name);
        diagnose_note(diagnostics, builder->helper_names.spans.items[helper], "it is defined here");
    } else {
        static const char *const kinds[] = {"token or production", "token", "production"};
        const Scope *tokens =
            spec->specifier == SPECIFIES_PRODUCTION ? NULL : &builder->token_names;
        const Scope *productions = spec->specifier == SPECIFIES_TOKEN ? NULL : &syntax->scope;
        diagnose_error(diagnostics, name.span, "there is no %s '%s'", kinds[spec->specifier],
                       name.text);
        if (habit) {
            diagnose_fix(diagnostics, "%s", habit);
        } else {
            scope_suggest(diagnostics, name, tokens, productions);
        }
    }
}

Element elements_start(const ElementSpec *spec, const char *default_name) {
    Element element = {.name = spec->name.text ? spec->name.text : default_name,
                       .span = spec->span,
                       .symbol = UNRESOLVED};
    while (*multiplicity_sign(element.multiplicity) != spec->repeat) {
        element.multiplicity++;
    }
    return element;
}

static Element resolve_quoted(Builder *builder, const ElementSpec *spec) {
    int token = quoted_tokens_find(builder, spec->symbol);
    bool is_dropped = !spec->name.text && !spec->repeat;
    bool has_name = token >= 0 && !is_dropped;
    Element element = elements_start(spec, has_name ? builder->lexicon->tokens.items[token].name
                                                    : spec->symbol.text);
    element.is_token = token >= 0;
    element.symbol = token;
    element.is_dropped = is_dropped;
    return element;
}

Element elements_resolve(Builder *builder, const Syntax *syntax, const ElementSpec *spec) {
    Diagnostics *diagnostics = builder->diagnostics;
    Name name = spec->symbol;
    if (name_is_quoted(name)) {
        return resolve_quoted(builder, spec);
    }
    Element element = elements_start(spec, name.text);
    int token =
        spec->specifier == SPECIFIES_PRODUCTION ? -1 : scope_find(&builder->token_names, name.text);
    int production =
        spec->specifier == SPECIFIES_TOKEN ? -1 : scope_find(&syntax->scope, name.text);
    if (token >= 0 && production >= 0) {
        diagnose_error(diagnostics, name.span,
                       "'%s' is both a token and a production; write T.%s or P.%s", name.text,
                       name.text, name.text);
        diagnose_note(diagnostics, builder->token_names.spans.items[token], "the token is here");
        diagnose_note(diagnostics, syntax->scope.spans.items[production], "the production is here");
    } else if (token < 0 && production < 0) {
        explain_undefined(builder, syntax, spec);
    } else {
        element.is_token = token >= 0;
        element.symbol = token >= 0 ? token : production;
    }
    return element;
}

static void advise_name(Builder *builder, Elements elements, const Element *element) {
    int number = 1;
    for (const Element *other = elements.items; other < element; other++) {
        number += strcmp(other->name, element->name) == 0;
    }
    const char *text = builder->diagnostics->source->text;
    Span old = {element->span.start, element->span.start};
    old.end += text[old.start] == '[' ? (int)strcspn(text + old.start, ":") + 1 : 0;
    const char *name = arena_format(builder->arena, "[%s%d]:", element->name, number);
    fixes_replace(builder->diagnostics, old, name, "add a [name]:, as in %s%s", name,
                  shown_source(builder, (Span){old.end, element->span.end}));
}

void elements_check_names(Builder *builder, Elements elements) {
    if (elements.count > MAX_ELEMENTS) {
        diagnose_error(builder->diagnostics, elements.items[MAX_ELEMENTS].span,
                       "'%s' passes the limit of %d elements in one alternative",
                       elements.items[MAX_ELEMENTS].name, MAX_ELEMENTS);
        return;
    }
    for (int i = 0; i < elements.count; i++) {
        const Element *element = &elements.items[i];
        int first = 0;
        while (strcmp(elements.items[first].name, element->name) != 0) {
            first++;
        }
        if (first < i && !element->is_dropped) {
            diagnose_error(builder->diagnostics, element->span,
                           "two elements are called '%s', but each is a field and needs a name of "
                           "its own",
                           element->name);
            advise_name(builder, elements, element);
            diagnose_note(builder->diagnostics, elements.items[first].span, "the first is here");
        }
    }
}

// The `element.value` that a transformation may mean by the name of a value alone.
static void advise_values(Builder *builder, const Choice *choice, Name name) {
    for (int i = 0; i < choice->elements.count; i++) {
        const Element *element = &choice->elements.items[i];
        if (element->is_token || element->symbol == UNRESOLVED) {
            continue;
        }
        const Elements *values = &builder->concrete->productions.items[element->symbol]->values;
        for (int slot = 0; slot < values->count; slot++) {
            if (strcmp(values->items[slot].name, name.text) == 0 &&
                builder->tree != builder->concrete) {
                const char *term = arena_format(builder->arena, "%s.%s", element->name, name.text);
                diagnose_edit(builder->diagnostics,
                              diagnose_fix(builder->diagnostics, "did you mean '%s'?", term),
                              name.span, "%s", term);
            }
        }
    }
}

static void explain_missing_element(Builder *builder, const Choice *choice, Name name) {
    StringVector names = {0};
    const char *renamed = NULL;
    for (int i = 0; i < choice->elements.count; i++) {
        const Element *element = &choice->elements.items[i];
        PUSH(builder->arena, names, element->name);
        const char *type = shown_type(builder, builder->concrete, element);
        renamed = !renamed && strcmp(type, name.text) == 0 ? element->name : renamed;
    }
    diagnose_error(builder->diagnostics, name.span, "this alternative has no element %s",
                   name_in_quotes(builder->arena, name.text));
    advise_values(builder, choice, name);
    fixes_respell(builder->diagnostics, name.span,
                  strcmp(name.text, "null") == 0 ? "Null"
                  : renamed                      ? renamed
                            : text_nearest(name.text, names.items, names.count));
}

int elements_find(Builder *builder, const Choice *choice, Name name) {
    int found = -1;
    for (int i = 0; i < choice->elements.count; i++) {
        if (strcmp(choice->elements.items[i].name, name.text) != 0) {
            continue;
        }
        if (found >= 0 && name_is_quoted(name)) {
            diagnose_error(
                builder->diagnostics, name.span,
                "this alternative has %s twice; name the one that is meant, as in [sign]:%s",
                name.text, name.text);
            return -1;
        }
        found = found < 0 ? i : found;
    }
    if (found < 0) {
        explain_missing_element(builder, choice, name);
    }
    return found;
}

int elements_find_production(Builder *builder, Name name, const char *rule) {
    int index = scope_find(&builder->concrete->scope, name.text);
    if (index < 0 && scope_find(&builder->token_names, name.text) >= 0) {
        diagnose_error(builder->diagnostics, name.span, "'%s' is a token, but %s", name.text, rule);
    } else if (index < 0 && !builder->spec->has_gaps && !name_is_foreign(name)) {
        diagnose_error(builder->diagnostics, name.span,
                       "there is no production '%s' in Productions", name.text);
        scope_suggest(builder->diagnostics, name, &builder->concrete->scope, NULL);
    }
    return index;
}

Choice *elements_find_choice(Builder *builder, const Production *production, Name name,
                             Name label) {
    for (int i = 0; i < production->choices.count; i++) {
        const char *other = production->choices.items[i].label;
        if (other && label.text ? strcmp(other, label.text) == 0 : other == label.text) {
            return &production->choices.items[i];
        }
    }
    if (production->is_doubtful) {
        return NULL;
    }
    StringVector labels = {0};
    for (int i = 0; i < production->choices.count; i++) {
        const char *other = production->choices.items[i].label;
        PUSH(builder->arena, labels, other ? other : "");
    }
    const char *nearest = label.text ? text_nearest(label.text, labels.items, labels.count) : NULL;
    Diagnostics *diagnostics = builder->diagnostics;
    if (label.text) {
        diagnose_error(diagnostics, label.span, "'%s' has no alternative {%s}", name.text,
                       label.text);
    } else {
        diagnose_error(diagnostics, name.span, "'%s' has no alternative without a label",
                       name.text);
    }
    if (nearest) {
        fixes_replace(diagnostics, label.span, nearest, "did you mean '%s.%s'?", name.text,
                      nearest);
    }
    diagnose_note(diagnostics, production->spec->name.span, "its alternatives are here");
    return NULL;
}
