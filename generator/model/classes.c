#include "model/classes.h"

#include "model/shown.h"
#include "model/values.h"

static void add_token_classes(Builder *builder) {
    for (int i = 0; i < builder->lexicon->tokens.count; i++) {
        const Token *token = &builder->lexicon->tokens.items[i];
        NodeClass class = {.name = "EOF", .production = -1};
        if (i > 0) {
            class.name =
                arena_format(builder->arena, "T%s", camel_case(builder->arena, token->name));
        }
        PUSH(builder->arena, builder->schema->classes, class);
    }
}

static Field field_of(const Builder *builder, const Element *element) {
    // A group with no class is the field of what it yields.
    Element value = builder->tree == builder->concrete ? values_at(builder, element, 0) : *element;
    bool is_node = !value.is_token && value.symbol != UNRESOLVED;
    int type = is_node ? builder->tree->productions.items[value.symbol]->type : value.symbol;
    return (Field){element->name, value.is_token, type, value.multiplicity};
}

static void check_class_name(Builder *builder, Scope *names, const Production *production,
                             Name name) {
    int first = scope_find(names, name.text);
    if (first < 0) {
        scope_define(names, builder->diagnostics, "class", name);
        return;
    }
    // Within one production, the labels have been reported already.
    Span other = names->spans.items[first];
    if (other.start < production->choices.items[0].span.start || other.start > name.span.start) {
        diagnose_error(builder->diagnostics, name.span,
                       "this alternative of '%s' and another would both be the class %s; "
                       "change a {label}",
                       production->shown, name.text);
        diagnose_note(builder->diagnostics, other, "the other %s is here", name.text);
    }
}

static void add_alternative_classes(Builder *builder, Scope *names, int index) {
    Arena *arena = builder->arena;
    Schema *schema = builder->schema;
    Production *production = builder->tree->productions.items[index];
    const char *camel = camel_case(arena, production->name);
    PUSH(arena, schema->productions,
         (ProductionClass){arena_format(arena, "P%s", camel), schema->classes.count, 0});
    for (int i = 0; i < production->choices.count; i++) {
        Choice *choice = &production->choices.items[i];
        if (choice->transformation && builder->tree == builder->concrete) {
            continue;
        }
        LAST(schema->productions).kind_count++;
        const char *label = camel_case(arena, choice->label ? choice->label : "");
        NodeClass class = {.name = arena_format(arena, "A%s%s", label, camel),
                           .production = production->type,
                           .declaration = shown_declaration(builder, production, choice)};
        for (int j = 0; j < choice->elements.count; j++) {
            if (!choice->elements.items[j].is_dropped) {
                PUSH(arena, class.fields, field_of(builder, &choice->elements.items[j]));
            }
        }
        check_class_name(builder, names, production, (Name){class.name, choice->span});
        choice->kind = schema->classes.count;
        if (choice->kind == MAX_CLASSES) {
            diagnose_error(builder->diagnostics, choice->span,
                           "'%s' passes the limit of %d classes", production->shown, MAX_CLASSES);
        }
        PUSH(arena, schema->classes, class);
    }
}

void classes_build(Builder *builder) {
    builder->schema = NEW(builder->arena, Schema);
    add_token_classes(builder);
    if (builder->concrete->productions.count == 0) {
        return;
    }
    for (int i = 0, type = 0; i < builder->tree->productions.count; i++) {
        builder->tree->productions.items[i]->type = type;
        type += !builder->tree->productions.items[i]->is_open;
    }
    Scope names = scope_new(builder->arena);
    for (int i = 0; i < builder->tree->productions.count; i++) {
        if (!builder->tree->productions.items[i]->is_open) {
            add_alternative_classes(builder, &names, i);
        }
    }
    const Elements *values = &builder->concrete->productions.items[0]->values;
    NodeClass start = {.name = "Start", .production = -1};
    int root = values->count > 0 ? values->items[0].symbol : UNRESOLVED;
    PUSH(builder->arena, start.fields, (Field){"root", false, root, EXACTLY_ONE});
    PUSH(builder->arena, start.fields, (Field){"eof", true, END_OF_FILE, EXACTLY_ONE});
    PUSH(builder->arena, builder->schema->classes, start);
}
