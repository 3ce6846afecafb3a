// Resolves the names in Productions and Abstract Syntax Tree, and makes productions of groups.
#include <string.h>

#include "model/quoted_tokens.h"
#include "support/text.h"

static Production *define_production(Builder *builder, Syntax *syntax, Name name,
                                     const ProductionSpec *spec) {
    if (scope_define(&syntax->scope, builder->diagnostics, "production", name) < 0) {
        return NULL;
    }
    Production *production = NEW(builder->arena, Production);
    *production = (Production){.name = name.text, .shown = name.text, .spec = spec};
    PUSH(builder->arena, syntax->productions, production);
    return production;
}

static void explain_undefined(Builder *builder, const Syntax *syntax, const ElementSpec *spec) {
    Diagnostics *diagnostics = builder->diagnostics;
    Name name = spec->symbol;
    int helper = scope_find(&builder->helper_names, name.text);
    int concrete = scope_find(&builder->concrete->scope, name.text);
    if (builder->spec->has_gaps) {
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
        diagnose_error(diagnostics, name.span,
                       "'%s' is a helper, which only tokens can use; add '%s = %s;' to Tokens",
                       name.text, name.text, name.text);
        diagnose_note(diagnostics, builder->helper_names.spans.items[helper], "it is defined here");
    } else if (strcmp(name.text, "epsilon") == 0 || strcmp(name.text, "lambda") == 0) {
        diagnose_error(diagnostics, name.span,
                       "there is no '%s': an empty alternative has no elements, as in "
                       "rest = {some} item | {none} ;",
                       name.text);
    } else {
        static const char *const kinds[] = {"token or production", "token", "production"};
        const Scope *tokens =
            spec->specifier == SPECIFIES_PRODUCTION ? NULL : &builder->token_names;
        const Scope *productions = spec->specifier == SPECIFIES_TOKEN ? NULL : &syntax->scope;
        diagnose_error(diagnostics, name.span, "there is no %s '%s'%s", kinds[spec->specifier],
                       name.text, scope_suggestion(diagnostics, name.text, tokens, productions));
    }
}

static Element start_element(const ElementSpec *spec, const char *default_name) {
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
    Element element = start_element(spec, has_name ? builder->lexicon->tokens.items[token].name
                                                   : spec->symbol.text);
    element.is_token = token >= 0;
    element.symbol = token;
    element.is_dropped = is_dropped;
    return element;
}

Element syntax_resolve_element(Builder *builder, const Syntax *syntax, const ElementSpec *spec) {
    Diagnostics *diagnostics = builder->diagnostics;
    Name name = spec->symbol;
    if (name_is_quoted(name)) {
        return resolve_quoted(builder, spec);
    }
    Element element = start_element(spec, name.text);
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

void syntax_check_names(Builder *builder, Elements elements) {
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
            const char *text = builder->diagnostics->source->text + element->span.start;
            const char *end = text + (element->span.end - element->span.start);
            const char *colon = *text == '[' ? memchr(text, ':', (size_t)(end - text)) : NULL;
            text = colon ? colon + 1 : text;
            diagnose_error(builder->diagnostics, element->span,
                           "two elements are called '%s', but each is a field and needs a name of "
                           "its own; add a [name]:, as in [%s2]:%.*s",
                           element->name, element->name, (int)(end - text), text);
            diagnose_note(builder->diagnostics, elements.items[first].span, "the first is here");
        }
    }
}

// As written, on one line.
static const char *show_group(const Builder *builder, Span span) {
    const char *text = builder->diagnostics->source->text;
    Text shown = {.arena = builder->arena};
    for (int at = span.start; at < span.end; at++) {
        bool is_blank = (unsigned char)text[at] <= ' ';
        if (!is_blank || (unsigned char)text[at - 1] > ' ') {
            text_add_char(&shown, (char)(is_blank ? ' ' : text[at]));
        }
    }
    return text_string(&shown);
}

static Element hoist_group(Builder *builder, Syntax *syntax, const Production *owner,
                           const Choice *choice, const ElementSpec *spec) {
    Element element = start_element(spec, "group");
    for (int i = 0; i < choice->elements.count && i < MAX_ELEMENTS; i++) {
        if (strcmp(choice->elements.items[i].name, element.name) == 0) {
            return element;
        }
    }
    Name name = {arena_format(builder->arena, "%s_%s%s%s", owner->name,
                              choice->label ? choice->label : "", choice->label ? "_" : "",
                              element.name),
                 spec->symbol.span};
    int clash = scope_find(&syntax->scope, name.text);
    if (clash >= 0) {
        diagnose_error(builder->diagnostics, name.span,
                       "this group would be the production '%s', but that name is taken; "
                       "give the group another, as in [rest]:(...)",
                       name.text);
        diagnose_note(builder->diagnostics, syntax->scope.spans.items[clash], "it is taken here");
        return element;
    }
    element.symbol = syntax->productions.count;
    Production *group = define_production(builder, syntax, name, spec->group);
    group->is_group = true;
    Span written = spec->group->name.span;
    group->shown = show_group(builder, written);
    if (spec->separators.count > 0 && written.end < spec->symbol.span.end) {
        group->shown = arena_format(builder->arena, "(%s)", group->shown);
    }
    return element;
}

static const char *label_from_elements(const Builder *builder, const AlternativeSpec *spec) {
    if (spec->elements.count == 0) {
        return "empty";
    }
    const ElementSpec *first = &spec->elements.items[0];
    if (first->name.text || first->group) {
        return first->name.text ? first->name.text : "group";
    }
    return name_is_quoted(first->symbol) ? quoted_tokens_name(builder, first->symbol)
                                         : first->symbol.text;
}

static void check_label(Builder *builder, const Production *production, Scope *labels, int index) {
    const Choice *choice = &production->choices.items[index];
    const AlternativeSpec *specs = production->spec->alternatives.items;
    Name label = {choice->label ? choice->label : "", choice->span};
    int first = scope_find(labels, label.text);
    if (first < 0) {
        scope_define(labels, builder->diagnostics, "label", label);
    } else if (choice->label) {
        diagnose_error(
            builder->diagnostics, choice->span,
            "two alternatives of '%s' have the label {%s}; give each a {label} of its own",
            production->shown, choice->label);
        diagnose_note(builder->diagnostics, labels->spans.items[first], "the first is here");
    } else {
        int other = 0;
        while (specs[other].label.text) {
            other++;
        }
        diagnose_error(
            builder->diagnostics, choice->span,
            "only one alternative of '%s' can go without a {label}, since that names its "
            "class; put one before this, such as {%s}",
            production->shown, label_from_elements(builder, &specs[index]));
        diagnose_note(builder->diagnostics, labels->spans.items[first],
                      "this one has none either; it could be {%s}",
                      label_from_elements(builder, &specs[other]));
    }
}

static void reject_ignored(Builder *builder, int token, Span span) {
    if (builder->lexicon->tokens.items[token].ignored) {
        diagnose_error(builder->diagnostics, span,
                       "the token '%s' is ignored, so the parser never sees it; remove it "
                       "here, or from Ignored Tokens",
                       builder->lexicon->tokens.items[token].name);
        diagnose_note(builder->diagnostics, builder->ignoring.items[token],
                      "Ignored Tokens lists it here");
    }
}

static IntVector resolve_separators(Builder *builder, const Syntax *syntax, const Names *names) {
    IntVector tokens = {0};
    for (int i = 0; i < names->count; i++) {
        Name name = names->items[i];
        int token = UNRESOLVED;
        if (syntax != builder->concrete) {
            diagnose_error(builder->diagnostics, name.span,
                           "a separator is not in the tree; write a plain list here");
        } else if (scope_find(&builder->token_names, name.text) < 0 &&
                   scope_find(&syntax->scope, name.text) >= 0) {
            diagnose_error(builder->diagnostics, name.span,
                           "'%s' is a production, but a separator is a token, or a choice of "
                           "tokens such as (',' | ';')",
                           name.text);
        } else {
            ElementSpec spec = {.specifier = SPECIFIES_TOKEN, .symbol = name};
            token = syntax_resolve_element(builder, syntax, &spec).symbol;
        }
        if (token != UNRESOLVED) {
            reject_ignored(builder, token, name.span);
            PUSH(builder->arena, tokens, token);
        }
    }
    return tokens;
}

static void resolve_production(Builder *builder, Syntax *syntax, Production *production) {
    Scope labels = scope_new(builder->arena);
    const ProductionSpec *whole = production->spec;
    for (int i = 0; i < whole->alternatives.count; i++) {
        const AlternativeSpec *spec = &whole->alternatives.items[i];
        Choice choice = {.label = spec->label.text,
                         .span = spec->span,
                         .transformation = spec->transformation,
                         .number = syntax->choice_count++};
        if (!choice.label && production->is_group && whole->alternatives.count > 1) {
            choice.label = label_from_elements(builder, spec);
        }
        for (int j = 0; j < spec->elements.count; j++) {
            const ElementSpec *written = &spec->elements.items[j];
            Element element = written->group
                                  ? hoist_group(builder, syntax, production, &choice, written)
                                  : syntax_resolve_element(builder, syntax, written);
            element.separators = resolve_separators(builder, syntax, &written->separators);
            if (element.is_token && syntax == builder->concrete) {
                reject_ignored(builder, element.symbol, written->symbol.span);
            }
            if (!element.is_dropped || syntax == builder->concrete) {
                PUSH(builder->arena, choice.elements, element);
            }
        }
        syntax_check_names(builder, choice.elements);
        PUSH(builder->arena, production->choices, choice);
        // With no tree, a transformation passes an element on, and there is no class to name.
        if (choice.label || !choice.transformation || builder->spec->tree.count > 0) {
            check_label(builder, production, &labels, i);
        }
    }
}

static void resolve_section(Builder *builder, Syntax *syntax, const ProductionSpecs *specs) {
    syntax->scope = scope_new(builder->arena);
    for (int i = 0; i < specs->count; i++) {
        define_production(builder, syntax, specs->items[i]->name, specs->items[i]);
    }
    for (int i = 0; i < syntax->productions.count; i++) {
        resolve_production(builder, syntax, syntax->productions.items[i]);
    }
}

void syntax_resolve(Builder *builder) {
    builder->tree = builder->concrete = NEW(builder->arena, Syntax);
    resolve_section(builder, builder->concrete, &builder->spec->productions);
    if (builder->spec->tree.count > 0) {
        builder->tree = NEW(builder->arena, Syntax);
        resolve_section(builder, builder->tree, &builder->spec->tree);
    }
}

const char *syntax_choice_name(Arena *arena, const Production *production, const Choice *choice) {
    return choice->label ? arena_format(arena, "%s.%s", production->shown, choice->label)
                         : production->shown;
}

const char *syntax_type_name(const Builder *builder, const Syntax *syntax, const Element *element) {
    if (element->symbol == UNRESOLVED) {
        return element->name;
    }
    return (element->is_token ? &builder->token_names : &syntax->scope)
        ->names.items[element->symbol];
}

const char *syntax_item_text(const Builder *builder, const char *item, IntVector separators) {
    Text choice = {.arena = builder->arena};
    for (int i = 0; i < separators.count; i++) {
        text_format(&choice, "%s%s", i > 0 ? " | " : "",
                    builder->token_names.names.items[separators.items[i]]);
    }
    return separators.count == 0 ? item
           : separators.count == 1
               ? arena_format(builder->arena, "(%s Separator %s)", item, text_string(&choice))
               : arena_format(builder->arena, "(%s Separator (%s))", item, text_string(&choice));
}

const char *syntax_element_text(const Builder *builder, const Syntax *syntax, Element element) {
    const char *type = syntax_type_name(builder, syntax, &element);
    const char *sign = multiplicity_sign(element.multiplicity);
    if (element.is_dropped) {
        return element.name;
    }
    const char *name =
        strcmp(type, element.name) == 0 ? "" : arena_format(builder->arena, "[%s]:", element.name);
    return arena_format(builder->arena, "%s%s%s", name,
                        syntax_item_text(builder, type, element.separators), sign);
}

const char *syntax_declaration(const Builder *builder, const Production *production,
                               const Choice *choice) {
    Text text = {.arena = builder->arena};
    text_format(&text, "%s =", production->name);
    if (choice->label) {
        text_format(&text, " {%s}", choice->label);
    }
    for (int i = 0; i < choice->elements.count; i++) {
        text_format(&text, " %s",
                    syntax_element_text(builder, builder->tree, choice->elements.items[i]));
    }
    return text_string(&text);
}

int syntax_find_production(Builder *builder, Name name, const char *rule) {
    int index = scope_find(&builder->concrete->scope, name.text);
    if (index < 0 && scope_find(&builder->token_names, name.text) >= 0) {
        diagnose_error(builder->diagnostics, name.span, "'%s' is a token, but %s", name.text, rule);
    } else if (index < 0 && !builder->spec->has_gaps) {
        diagnose_error(
            builder->diagnostics, name.span, "there is no production '%s' in Productions%s",
            name.text,
            scope_suggestion(builder->diagnostics, name.text, &builder->concrete->scope, NULL));
    }
    return index;
}

Choice *syntax_find_choice(Builder *builder, const Production *production, Name name, Name label) {
    for (int i = 0; i < production->choices.count; i++) {
        const char *other = production->choices.items[i].label;
        if (other && label.text ? strcmp(other, label.text) == 0 : other == label.text) {
            return &production->choices.items[i];
        }
    }
    if (production->spec->is_broken) {
        return NULL;
    }
    StringVector labels = {0};
    for (int i = 0; i < production->choices.count; i++) {
        const char *other = production->choices.items[i].label;
        PUSH(builder->arena, labels, other ? other : "");
    }
    const char *nearest = label.text ? text_nearest(label.text, labels.items, labels.count) : NULL;
    const char *example = nearest ? nearest : labels.items[0];
    const char *lack =
        label.text ? arena_format(builder->arena, "{%s}", label.text) : "without a label";
    diagnose_error(builder->diagnostics, label.text ? label.span : name.span,
                   "'%s' has no alternative %s; %s '%s%s%s'%s", name.text, lack,
                   nearest ? "did you mean" : "write one such as", name.text, *example ? "." : "",
                   example, nearest ? "?" : "");
    diagnose_note(builder->diagnostics, production->spec->name.span, "its alternatives are here");
    return NULL;
}
