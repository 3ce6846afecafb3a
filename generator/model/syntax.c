#include "model/syntax.h"

#include "model/elements.h"
#include "model/groups.h"
#include "model/levels.h"
#include "model/quoted_tokens.h"
#include "model/unicode.h"

static void define_production(Builder *builder, Syntax *syntax, const ProductionSpec *spec) {
    if (scope_define(&syntax->scope, builder->diagnostics, "production", spec->name) < 0) {
        syntax->productions.items[scope_find(&syntax->scope, spec->name.text)]->is_doubtful = true;
        return;
    }
    Production *production = NEW(builder->arena, Production);
    *production = (Production){.name = spec->name.text,
                               .shown = spec->name.text,
                               .spec = spec,
                               .is_doubtful = spec->is_broken};
    PUSH(builder->arena, syntax->productions, production);
}

// A sign or keyword tells alternatives apart better than the operand that they start with.
static const char *likely_label(const Builder *builder, const AlternativeSpec *spec) {
    for (int i = 0; i < spec->elements.count; i++) {
        Name symbol = spec->elements.items[i].symbol;
        int token = symbol.text ? scope_find(&builder->token_names, symbol.text) : -1;
        if (name_is_quoted(symbol)) {
            return quoted_tokens_name(builder, symbol);
        }
        if (token >= 0 && builder->lexicon->tokens.items[token].text) {
            return unicode_lower(builder->arena, symbol.text);
        }
    }
    return unicode_lower(builder->arena, groups_label(builder, spec));
}

static void check_label(Builder *builder, Production *production, Scope *labels, int index) {
    const Choice *choice = &production->choices.items[index];
    const AlternativeSpec *specs = production->spec->alternatives.items;
    Name label = {choice->label ? choice->label : "", choice->span};
    int first = scope_find(labels, label.text);
    if (first < 0) {
        scope_define(labels, builder->diagnostics, "label", label);
        return;
    }
    production->is_doubtful = true;
    if (choice->label) {
        diagnose_error(
            builder->diagnostics, choice->span,
            "two alternatives of '%s' have the label {%s}; give each a {label} of its own",
            production->shown, choice->label);
        diagnose_note(builder->diagnostics, labels->spans.items[first], "the first is here");
    } else {
        int other = 0;
        while (specs[other].span.start != labels->spans.items[first].start) {
            other++;
        }
        diagnose_error(
            builder->diagnostics, choice->span,
            "only one alternative of '%s' can go without a {label}, since that names its "
            "class",
            production->shown);
        const char *name = likely_label(builder, &specs[index]);
        Span start = {choice->span.start, choice->span.start};
        diagnose_edit(builder->diagnostics,
                      diagnose_fix(builder->diagnostics, "put one before this, such as {%s}", name),
                      start, "{%s} ", name);
        diagnose_fix(builder->diagnostics, "put one before this");
        diagnose_note(builder->diagnostics, labels->spans.items[first],
                      "this one has none either; it could be {%s}",
                      likely_label(builder, &specs[other]));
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
            token = elements_resolve(builder, syntax, &spec).symbol;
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
    const char **taken = production->is_group ? groups_labels(builder, whole) : NULL;
    for (int i = 0; i < whole->alternatives.count; i++) {
        const AlternativeSpec *spec = &whole->alternatives.items[i];
        Choice choice = {.label = taken ? taken[i] : spec->label.text,
                         .span = spec->span,
                         .transformation = spec->transformation,
                         .number = syntax->choice_count++};
        int errors_before = builder->diagnostics->error_count;
        for (int j = 0; j < spec->elements.count; j++) {
            const ElementSpec *written = &spec->elements.items[j];
            Element element = written->group
                                  ? groups_hoist(builder, syntax, production, &choice, written)
                                  : elements_resolve(builder, syntax, written);
            element.separators = resolve_separators(builder, syntax, &written->separators);
            if (element.is_token && syntax == builder->concrete) {
                reject_ignored(builder, element.symbol, written->symbol.span);
            }
            if (!element.is_dropped || syntax == builder->concrete) {
                PUSH(builder->arena, choice.elements, element);
            }
        }
        elements_check_names(builder, choice.elements);
        choice.has_errors = builder->diagnostics->error_count > errors_before;
        if (!choice.transformation) {
            choice.transformation = levels_implied_terms(builder, production, &choice);
        }
        PUSH(builder->arena, production->choices, choice);
        // With no tree, a transformation passes elements on, and there is no class to name.
        bool has_no_class =
            choice.transformation && (builder->spec->tree.count == 0 || production->passes_on);
        if (spec->label.text || !has_no_class) {
            check_label(builder, production, &labels, i);
        }
    }
}

static void resolve_section(Builder *builder, Syntax *syntax, const ProductionSpecs *specs) {
    syntax->scope = scope_new(builder->arena);
    for (int i = 0; i < specs->count; i++) {
        define_production(builder, syntax, specs->items[i]);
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
