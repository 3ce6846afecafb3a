#include "model/groups.h"

#include <string.h>

#include "model/elements.h"
#include "model/quoted_tokens.h"
#include "model/shown.h"
#include "support/text.h"

static bool passes_on(const ProductionSpec *group) {
    for (int i = 0; i < group->alternatives.count; i++) {
        const TermSpec *terms = group->alternatives.items[i].transformation;
        if (!terms || !transformation_passes_on(terms)) {
            return false;
        }
    }
    return true;
}

static const char *name_of(const Builder *builder, Name name) {
    return name_is_quoted(name) ? quoted_tokens_name(builder, name) : name.text;
}

static const char *default_name(const Builder *builder, const ProductionSpec *group) {
    return passes_on(group)
               ? name_of(builder,
                         group->alternatives.items[0].transformation->arguments.items[0]->name)
               : "group";
}

static void define_group(Builder *builder, Syntax *syntax, Name name, const ElementSpec *spec) {
    scope_define(&syntax->scope, builder->diagnostics, "production", name);
    Span written = spec->group->name.span;
    const char *shown = shown_source(builder, written);
    // The items of a list need no brackets of their own.
    bool is_bare = written.end < spec->symbol.span.end;
    Production *group = NEW(builder->arena, Production);
    *group = (Production){.name = name.text,
                          .shown = is_bare ? arena_format(builder->arena, "(%s)", shown) : shown,
                          .spec = spec->group,
                          .is_group = true,
                          .passes_on = syntax == builder->concrete && passes_on(spec->group)};
    PUSH(builder->arena, syntax->productions, group);
}

Element groups_hoist(Builder *builder, Syntax *syntax, const Production *owner,
                     const Choice *choice, const ElementSpec *spec) {
    Element element = elements_start(spec, default_name(builder, spec->group));
    for (int i = 0; i < choice->elements.count && i < MAX_ELEMENTS; i++) {
        if (strcmp(choice->elements.items[i].name, element.name) == 0) {
            return element;
        }
    }
    int family = twins_family(builder->twins, spec->group->name.span.start);
    if (family >= 0 && builder->twin_productions[family] != 0) {
        element.symbol = builder->twin_productions[family];
        return element;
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
    define_group(builder, syntax, name, spec);
    if (family >= 0) {
        builder->twin_productions[family] = element.symbol;
    }
    return element;
}

const char *groups_label(const Builder *builder, const AlternativeSpec *spec) {
    if (spec->elements.count == 0) {
        return "empty";
    }
    const ElementSpec *first = &spec->elements.items[0];
    return first->name.text ? first->name.text
           : first->group   ? "group"
                            : name_of(builder, first->symbol);
}

// 'not' 'in' gives "not_in".
static const char *longer_label(const Builder *builder, const AlternativeSpec *spec) {
    Text label = {.arena = builder->arena};
    for (int i = 0; i < spec->elements.count; i++) {
        const ElementSpec *element = &spec->elements.items[i];
        if (!name_is_quoted(element->symbol) || element->name.text) {
            break;
        }
        text_format(&label, "%s%s", i > 0 ? "_" : "", name_of(builder, element->symbol));
    }
    return label.length > 0 ? text_string(&label) : groups_label(builder, spec);
}

const char **groups_labels(const Builder *builder, const ProductionSpec *group) {
    int count = group->alternatives.count;
    const char **labels = NEW_ARRAY(builder->arena, const char *, count);
    int *uses = NEW_ARRAY(builder->arena, int, count);
    Interner known = {.arena = builder->arena};
    for (int i = 0; i < count; i++) {
        const AlternativeSpec *spec = &group->alternatives.items[i];
        labels[i] = spec->label.text || count == 1 ? spec->label.text : groups_label(builder, spec);
        uses[interner_add_string(&known, labels[i] ? labels[i] : "")]++;
    }
    for (int i = 0; i < count && count > 1; i++) {
        const AlternativeSpec *spec = &group->alternatives.items[i];
        if (!spec->label.text && uses[interner_find_string(&known, labels[i])] > 1) {
            labels[i] = longer_label(builder, spec);
        }
    }
    return labels;
}

static void add_name(Text *key, Name name) {
    text_format(key, "%s\n", name.text ? name.text : "");
}

static int form_of(Interner *forms, const ProductionSpec *group) {
    Text key = {.arena = forms->arena};
    for (int i = 0; i < group->alternatives.count; i++) {
        const AlternativeSpec *alternative = &group->alternatives.items[i];
        const TermSpec *terms = alternative->transformation;
        text_format(&key, "|%d ",
                    !terms                            ? 0
                    : transformation_passes_on(terms) ? -1
                                                      : terms->span.start);
        add_name(&key, terms && transformation_passes_on(terms) ? terms->arguments.items[0]->name
                                                                : (Name){0});
        add_name(&key, alternative->label);
        for (int j = 0; j < alternative->elements.count; j++) {
            const ElementSpec *element = &alternative->elements.items[j];
            text_format(&key, "%d %d %d %d ", element->group ? form_of(forms, element->group) : 0,
                        (int)element->specifier, element->repeat, element->separators.count);
            add_name(&key, element->name);
            add_name(&key, element->symbol);
            for (int k = 0; k < element->separators.count; k++) {
                add_name(&key, element->separators.items[k]);
            }
        }
    }
    return 1 + interner_add_string(forms, text_string(&key));
}

const GroupForm *groups_forms(const Builder *builder) {
    GroupForm *forms = NEW_ARRAY(builder->arena, GroupForm, builder->concrete->productions.count);
    Interner known = {.arena = arena_like(builder->arena)};
    for (int i = 0; i < builder->concrete->productions.count; i++) {
        const Production *production = builder->concrete->productions.items[i];
        if (production->is_group) {
            forms[i] =
                (GroupForm){production->spec->name.span.start, form_of(&known, production->spec)};
        }
    }
    arena_free(known.arena);
    return forms;
}
