#include "model/values.h"

#include <string.h>

#include "model/elements.h"
#include "model/levels.h"
#include "model/quoted_tokens.h"
#include "model/shown.h"

Term *term_new(Arena *arena, TermKind kind) {
    Term *term = NEW(arena, Term);
    term->kind = kind;
    term->is_list = kind == TERM_LIST;
    return term;
}

int values_count(const Builder *builder, const Element *element) {
    return element->is_token || element->symbol == UNRESOLVED
               ? 1
               : builder->concrete->productions.items[element->symbol]->values.count;
}

Element values_at(const Builder *builder, const Element *element, int slot) {
    if (element->is_token || element->symbol == UNRESOLVED) {
        return *element;
    }
    Element value = builder->concrete->productions.items[element->symbol]->values.items[slot];
    bool is_list =
        multiplicity_is_list(element->multiplicity) || multiplicity_is_list(value.multiplicity);
    bool is_optional = multiplicity_is_optional(element->multiplicity) ||
                       multiplicity_is_optional(value.multiplicity);
    value.multiplicity = is_list ? (is_optional ? ZERO_OR_MORE : ONE_OR_MORE)
                                 : (is_optional ? ZERO_OR_ONE : EXACTLY_ONE);
    return value;
}

Term *values_term(const Builder *builder, const Choice *choice, int position, int slot) {
    Term *term = term_new(builder->arena, TERM_VALUE);
    term->position = position;
    term->slot = slot;
    term->is_list = multiplicity_is_list(
        values_at(builder, &choice->elements.items[position], slot).multiplicity);
    return term;
}

static void reject_transformations(Builder *builder, const Production *production,
                                   const char *message) {
    if (production->spec->is_transformed) {
        diagnose_error(builder->diagnostics, production->spec->results_span, "%s", message);
        return;
    }
    for (int i = 0; i < production->choices.count; i++) {
        const TermSpec *transformation = production->choices.items[i].transformation;
        if (transformation) {
            diagnose_error(builder->diagnostics, transformation->span, "%s", message);
            return;
        }
    }
}

static void resolve_declared(Builder *builder, Production *production) {
    for (int i = 0; i < production->spec->results.count; i++) {
        const ElementSpec *spec = &production->spec->results.items[i];
        Element value = {.name = "group", .span = spec->span, .symbol = UNRESOLVED};
        if (spec->group || spec->separators.count > 0) {
            diagnose_error(builder->diagnostics, spec->span,
                           "a production yields tokens and nodes, not groups; name each value");
        } else {
            value = elements_resolve(builder, builder->tree, spec);
            value.name = value.is_dropped ? quoted_tokens_name(builder, spec->symbol) : value.name;
            value.is_dropped = false;
        }
        PUSH(builder->arena, production->values, value);
    }
    elements_check_names(builder, production->values);
}

// One that is not in the tree yields nothing, which is a mistake only where its value is used.
static void resolve_default(Builder *builder, Production *production) {
    Element value = {.name = production->name,
                     .span = production->spec->name.span,
                     .symbol = scope_find(&builder->tree->scope, production->name)};
    if (production->spec->is_broken) {
        value.symbol = UNRESOLVED; // It may have declared that it yields something else.
    }
    if (value.symbol != UNRESOLVED || production->spec->is_broken || builder->spec->has_gaps) {
        PUSH(builder->arena, production->values, value);
    }
}

void values_explain_absence(const Builder *builder, const Production *production, Span span) {
    diagnose_error(builder->diagnostics, span,
                   "'%s' is not in Abstract Syntax Tree, so it yields nothing; add it there, or "
                   "say what it yields, as in '%s {-> %s} ='",
                   production->name, production->name, builder->tree->scope.names.items[0]);
}

// The slot of an open group's value, which is added if no earlier alternative had it.
static int place_value(Builder *builder, Production *group, Element value, bool is_first_choice) {
    for (int slot = 0; slot < group->values.count; slot++) {
        const Element *other = &group->values.items[slot];
        if (!is_first_choice && strcmp(other->name, value.name) == 0 &&
            other->is_token == value.is_token && other->symbol == value.symbol &&
            other->multiplicity == value.multiplicity) {
            return slot;
        }
    }
    PUSH(builder->arena, group->values, value);
    return group->values.count - 1;
}

static Element value_of(const Builder *builder, const Element *element, int slot) {
    Element value = values_at(builder, element, slot);
    value.is_dropped = false;
    if (values_count(builder, element) == 1) {
        value.alias = value.name;
        value.name = element->name;
    }
    return value;
}

static void yield_all_elements(Builder *builder, Production *group, Choice *choice) {
    for (int position = 0; position < choice->elements.count; position++) {
        const Element *element = &choice->elements.items[position];
        int count = element->is_dropped ? 0 : values_count(builder, element);
        for (int i = 0; i < count && group->values.count <= MAX_ELEMENTS; i++) {
            int slot = place_value(builder, group, value_of(builder, element, i),
                                   choice == group->choices.items);
            while (choice->results.count <= slot) {
                PUSH(builder->arena, choice->results, NULL);
            }
            choice->results.items[slot] = values_term(builder, choice, position, i);
        }
    }
}

// ('else' block {-> block})
static void yield_one_element(Builder *builder, Production *group, Choice *choice) {
    const TermSpec *term = choice->transformation->arguments.items[0];
    int position = elements_find(builder, choice, term->name);
    const Element *element = position >= 0 ? &choice->elements.items[position] : NULL;
    if (element && values_count(builder, element) != 1) {
        diagnose_error(builder->diagnostics, term->span,
                       "a group can pass on one value, but '%s' yields %d", element->name,
                       values_count(builder, element));
        element = NULL;
    }
    Element value = element ? value_of(builder, element, 0)
                            : (Element){.name = term->name.text, .symbol = UNRESOLVED};
    if (group->values.count == 0) {
        PUSH(builder->arena, group->values, value);
    }
    Element *first = group->values.items;
    bool is_list = multiplicity_is_list(value.multiplicity);
    if (value.symbol == UNRESOLVED || first->symbol == UNRESOLVED) {
        return;
    }
    if (first->is_token != value.is_token || first->symbol != value.symbol ||
        multiplicity_is_list(first->multiplicity) != is_list) {
        diagnose_error(builder->diagnostics, term->span,
                       "a group is one field, so each of its alternatives must yield what the "
                       "first does: %s%s",
                       shown_type(builder, builder->tree, first),
                       multiplicity_sign(first->multiplicity));
    } else if (multiplicity_is_optional(value.multiplicity)) {
        first->multiplicity = value.multiplicity;
    }
    PUSH(builder->arena, choice->results, values_term(builder, choice, position, 0));
    choice->is_built = true;
}

static void resolve_open_group(Builder *builder, Production *group, bool *is_done);

// Open groups that stand in this one come first, since it needs their values.
static void resolve_inner_groups(Builder *builder, const Production *outer, bool *is_done) {
    for (int i = 0; i < outer->choices.count; i++) {
        const Elements *elements = &outer->choices.items[i].elements;
        for (int j = 0; j < elements->count; j++) {
            int symbol = elements->items[j].is_token ? UNRESOLVED : elements->items[j].symbol;
            if (symbol != UNRESOLVED && !is_done[symbol] &&
                builder->concrete->productions.items[symbol]->is_open) {
                is_done[symbol] = true;
                resolve_open_group(builder, builder->concrete->productions.items[symbol], is_done);
            }
        }
    }
}

static void resolve_open_group(Builder *builder, Production *group, bool *is_done) {
    resolve_inner_groups(builder, group, is_done);
    if (!group->passes_on) {
        reject_transformations(builder, group,
                               "a group yields its elements as they are, or one element of each "
                               "alternative; to transform them, make it a "
                               "production");
    }
    for (int i = 0; i < group->choices.count; i++) {
        (group->passes_on ? yield_one_element : yield_all_elements)(builder, group,
                                                                    &group->choices.items[i]);
    }
    if (group->values.count > MAX_ELEMENTS) {
        diagnose_error(builder->diagnostics, group->spec->name.span,
                       "this group yields more than the limit of %d values", MAX_ELEMENTS);
    }
    for (int i = 0; i < group->choices.count; i++) {
        Terms *results = &group->choices.items[i].results;
        for (int slot = 0; slot < group->values.count; slot++) {
            if (slot == results->count) {
                PUSH(builder->arena, *results, NULL);
            }
            Multiplicity *multiplicity = &group->values.items[slot].multiplicity;
            if (!results->items[slot]) {
                bool is_list = multiplicity_is_list(*multiplicity);
                *multiplicity = is_list ? ZERO_OR_MORE : ZERO_OR_ONE;
                results->items[slot] = term_new(builder->arena, is_list ? TERM_LIST : TERM_NULL);
            }
        }
    }
}

static void check_root(Builder *builder, const Production *first) {
    const Element *root = first->values.items;
    if (first->values.count == 0 && !first->spec->is_transformed) {
        values_explain_absence(builder, first, first->spec->name.span);
    } else if (first->values.count != 1 || root->is_token ||
               multiplicity_is_list(root->multiplicity)) {
        diagnose_error(builder->diagnostics, first->spec->results_span,
                       "'%s' is the first production, so it must yield one node, the root of the "
                       "tree, as in {-> %s}",
                       first->name, builder->tree->scope.names.items[0]);
    }
}

static bool has_new(const TermSpec *term) {
    bool has = term && term->kind == WRITES_NEW;
    for (int i = 0; term && i < term->arguments.count && !has; i++) {
        has = has_new(term->arguments.items[i]);
    }
    return has;
}

static void check_without_tree(Builder *builder, Production *production) {
    for (int i = 0; i < production->choices.count && !production->is_doubtful; i++) {
        const TermSpec *terms = production->choices.items[i].transformation;
        if (has_new(terms) && !builder->spec->has_errors) {
            diagnose_error(builder->diagnostics, terms->span,
                           "a transformation needs a section 'Abstract Syntax Tree' after "
                           "Productions, which says what the nodes are");
        } else if (terms && production->is_group && !production->passes_on) {
            diagnose_error(builder->diagnostics, terms->span,
                           "if one alternative of a group passes an element on, each must");
        } else if (!terms || !builder->spec->has_errors) {
            continue;
        }
        production->is_doubtful = true;
    }
}

void values_resolve(Builder *builder) {
    bool has_tree = builder->tree != builder->concrete;
    for (int i = 0; i < builder->tree->productions.count; i++) {
        Production *production = builder->tree->productions.items[i];
        if (has_tree) {
            reject_transformations(
                builder, production,
                "a transformation belongs in Productions, not in Abstract Syntax Tree");
        } else {
            check_without_tree(builder, production);
        }
    }
    for (int i = 0; i < builder->concrete->productions.count; i++) {
        Production *production = builder->concrete->productions.items[i];
        production->is_open =
            production->passes_on ||
            (production->is_group && scope_find(&builder->tree->scope, production->name) < 0);
        if (production->spec->is_transformed) {
            resolve_declared(builder, production);
        } else if (!production->is_open) {
            resolve_default(builder, production);
        }
    }
    if (!has_tree) {
        levels_check(builder);
    }
    bool *is_done = NEW_ARRAY(builder->arena, bool, builder->concrete->productions.count);
    for (int i = 0; i < builder->concrete->productions.count; i++) {
        resolve_inner_groups(builder, builder->concrete->productions.items[i], is_done);
    }
    check_root(builder, builder->concrete->productions.items[0]);
}
