#include "model/precedence.h"

#include <string.h>

#include "model/elements.h"
#include "model/quoted_tokens.h"
#include "model/shown.h"
#include "spec/fixes.h"

// How well an alternative fits a label or an operator that stands for it. An infix fits best.
static int fit_of(const Builder *builder, const Choice *choice, Name name) {
    const char *token = name_is_quoted(name) ? quoted_tokens_name(builder, name) : name.text;
    int fit = choice->label && strcmp(choice->label, name.text) == 0 ? 3 : 0;
    for (int i = 0; i < choice->elements.count; i++) {
        const Element *element = &choice->elements.items[i];
        int own = i > 0 ? 2 : 1;
        if (own > fit && element->is_token &&
            strcmp(builder->lexicon->tokens.items[element->symbol].name, token) == 0) {
            fit = own;
        }
    }
    return fit;
}

// Reports `Left '+'`, as yacc has it, and `Left add`.
static bool explain_stand_in(Builder *builder, Name name) {
    const char *meant = NULL;
    for (int i = 0, best = 0; i < builder->concrete->productions.count; i++) {
        const Production *production = builder->concrete->productions.items[i];
        for (int j = 0; j < production->choices.count && !production->is_group; j++) {
            int fit = fit_of(builder, &production->choices.items[j], name);
            if (fit > best) {
                best = fit;
                meant = shown_choice(builder->arena, production, &production->choices.items[j]);
            }
        }
    }
    if (meant || name_is_quoted(name)) {
        diagnose_error(builder->diagnostics, name.span,
                       "Precedence names alternatives, as production.label, and not %s",
                       name_in_quotes(builder->arena, name.text));
        fixes_respell(builder->diagnostics, name.span, meant);
    }
    return meant || name_is_quoted(name);
}

static Choice *find_named(Builder *builder, AlternativeName name) {
    if (scope_find(&builder->concrete->scope, name.production.text) < 0 &&
        (!name.label.text || name_is_quoted(name.production)) &&
        builder->diagnostics->error_count < MAX_KEPT_ERRORS &&
        explain_stand_in(builder, name.production)) {
        return NULL;
    }
    int index = elements_find_production(builder, name.production,
                                         "Precedence names alternatives, as production.label");
    if (index == UNRESOLVED) {
        return NULL;
    }
    const Production *production = builder->concrete->productions.items[index];
    Choice *choice = elements_find_choice(builder, production, name.production, name.label);
    if (!choice && !production->is_doubtful) {
        diagnose_fix(builder->diagnostics, "write one such as '%s'",
                     shown_choice(builder->arena, production, production->choices.items));
    }
    return choice;
}

static Span span_of(AlternativeName name) {
    return (Span){name.production.span.start,
                  (name.label.text ? name.label : name.production).span.end};
}

static void resolve_level(Builder *builder, const PrecedenceSpec *spec) {
    Choice *choice = find_named(builder, spec->alternative);
    if (choice && choice->precedence != 0) {
        const PrecedenceSpec *first = builder->spec->precedence.items;
        while (first->line != choice->precedence) {
            first++;
        }
        Name name = spec->alternative.production;
        diagnose_error(builder->diagnostics, name.span,
                       "'%s%s%s' has a precedence already; keep one", name.text,
                       choice->label ? "." : "", choice->label ? choice->label : "");
        diagnose_note(builder->diagnostics, first->associativity.span, "it is first given here");
    } else if (choice) {
        char initial = spec->associativity.text[0];
        choice->precedence = spec->line;
        choice->precedence_span = span_of(spec->alternative);
        choice->associativity = initial == 'L'   ? ASSOCIATE_LEFT
                                : initial == 'R' ? ASSOCIATE_RIGHT
                                                 : ASSOCIATE_NONE;
    }
}

// `pairs` numbers the two alternatives of each preference, in either order.
static void resolve_preference(Builder *builder, const PreferenceSpec *spec, Interner *pairs) {
    const Choice *winner = find_named(builder, spec->winner);
    const Choice *loser = find_named(builder, spec->loser);
    if (!winner || !loser) {
        return;
    }
    if (winner == loser) {
        diagnose_error(builder->diagnostics, spec->span,
                       "'Prefer' needs two alternatives; to settle one against itself, name it in "
                       "a line 'Left' or 'Right'");
        return;
    }
    bool is_sorted = winner->number < loser->number;
    int pair[] = {(is_sorted ? winner : loser)->number, (is_sorted ? loser : winner)->number};
    int first = interner_add(pairs, pair, sizeof pair);
    if (first < builder->preferences.count) {
        diagnose_error(builder->diagnostics, spec->span,
                       "these two alternatives are compared twice; keep one line");
        diagnose_note(builder->diagnostics, builder->preferences.items[first].span,
                      "the first is here");
        return;
    }
    PUSH(builder->arena, builder->preferences,
         (Preference){winner->number, loser->number, spec->span});
}

// Reports `exp,add`, where the second is no production but a label of the first.
static bool explain_comma(Builder *builder, AlternativeName first, AlternativeName second) {
    int index = scope_find(&builder->concrete->scope, first.production.text);
    int at = first.production.span.end;
    if (index < 0 || second.label.text || builder->diagnostics->source->text[at] != ',' ||
        scope_find(&builder->concrete->scope, second.production.text) >= 0) {
        return false;
    }
    const Production *production = builder->concrete->productions.items[index];
    for (int i = 0; i < production->choices.count; i++) {
        const char *label = production->choices.items[i].label;
        if (label && strcmp(label, second.production.text) == 0) {
            diagnose_error(builder->diagnostics, (Span){at, at + 1},
                           "this ',' does not belong here, since {%s} is a label of '%s'", label,
                           production->name);
            fixes_replace(builder->diagnostics, (Span){at, at + 1}, ".", "write '.' instead");
            return true;
        }
    }
    return false;
}

void precedence_resolve(Builder *builder) {
    const PrecedenceSpec *specs = builder->spec->precedence.items;
    int count = builder->spec->precedence.count;
    for (int i = 0; i < count; i++) {
        if (i + 1 < count &&
            explain_comma(builder, specs[i].alternative, specs[i + 1].alternative)) {
            i++;
        } else {
            resolve_level(builder, &specs[i]);
        }
    }
    Interner pairs = {.arena = builder->arena};
    for (int i = 0; i < builder->spec->preferences.count; i++) {
        resolve_preference(builder, &builder->spec->preferences.items[i], &pairs);
    }
}
