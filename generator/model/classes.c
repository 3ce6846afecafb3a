#include "model/classes.h"

#include <string.h>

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

static int type_of(const Builder *builder, int production) {
    return production == UNRESOLVED ? UNRESOLVED
                                    : builder->tree->productions.items[production]->type;
}

static Field field_of(const Builder *builder, const Element *element) {
    // A group with no class, or a level, is a field of what it yields.
    Element value = builder->tree == builder->concrete ? values_at(builder, element, 0) : *element;
    return (Field){element->name, value.is_token,
                   value.is_token ? value.symbol : type_of(builder, value.symbol),
                   value.multiplicity};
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

// Alternatives of several levels share a class by their label. A field that is optional in one of
// them is so in the class.
static bool share_class(NodeClass *first, const NodeClass *other) {
    if (first->fields.count != other->fields.count) {
        return false;
    }
    for (int i = 0; i < first->fields.count; i++) {
        Field *a = &first->fields.items[i];
        const Field *b = &other->fields.items[i];
        bool has_types = a->type != UNRESOLVED && b->type != UNRESOLVED;
        if (strcmp(a->name, b->name) != 0 ||
            (has_types && (field_is_list(a) != field_is_list(b) ||
                           a->holds_token != b->holds_token || a->type != b->type))) {
            return false;
        }
        a->multiplicity =
            multiplicity_is_optional(b->multiplicity) ? b->multiplicity : a->multiplicity;
    }
    return true;
}

static NodeClass class_of(const Builder *builder, const Production *type,
                          const Production *production, const Choice *choice) {
    Arena *arena = builder->arena;
    const char *label = camel_case(arena, choice->label ? choice->label : "");
    NodeClass class = {.name = arena_format(arena, "A%s%s", label, camel_case(arena, type->name)),
                       .production = type->type,
                       .declaration = shown_declaration(builder, production, choice)};
    for (int i = 0; i < choice->elements.count; i++) {
        if (!choice->elements.items[i].is_dropped) {
            PUSH(arena, class.fields, field_of(builder, &choice->elements.items[i]));
        }
    }
    return class;
}

static void add_classes(Builder *builder, Scope *names, const Production *type,
                        Production *production) {
    Schema *schema = builder->schema;
    int first_own = schema->classes.count;
    for (int i = 0; i < production->choices.count; i++) {
        Choice *choice = &production->choices.items[i];
        if (choice->transformation && builder->tree == builder->concrete) {
            continue;
        }
        NodeClass class = class_of(builder, type, production, choice);
        choice->kind = LAST(schema->productions).first_kind;
        while (choice->kind < first_own &&
               strcmp(schema->classes.items[choice->kind].name, class.name) != 0) {
            choice->kind++;
        }
        if (choice->kind < first_own) {
            if (!share_class(&schema->classes.items[choice->kind], &class)) {
                diagnose_error(builder->diagnostics, choice->span,
                               "this alternative of '%s' and another are both the class %s, but "
                               "their fields differ; give them the same, or change a {label}",
                               production->shown, class.name);
                diagnose_note(builder->diagnostics,
                              names->spans.items[scope_find(names, class.name)],
                              "the other %s is here", class.name);
            }
            continue;
        }
        check_class_name(builder, names, production, (Name){class.name, choice->span});
        choice->kind = schema->classes.count;
        if (choice->kind == MAX_CLASSES) {
            diagnose_error(builder->diagnostics, choice->span,
                           "'%s' passes the limit of %d classes", production->shown, MAX_CLASSES);
        }
        LAST(schema->productions).kind_count++;
        PUSH(builder->arena, schema->classes, class);
    }
}

static bool is_level(const Builder *builder, const Production *production) {
    return builder->tree == builder->concrete && production->spec->is_transformed;
}

static void add_production(Builder *builder, Scope *names, Production *type, IntVector levels) {
    Arena *arena = builder->arena;
    Schema *schema = builder->schema;
    PUSH(arena, schema->productions,
         (ProductionClass){arena_format(arena, "P%s", camel_case(arena, type->name)),
                           schema->classes.count, 0});
    add_classes(builder, names, type, type);
    for (int i = 0; i < levels.count; i++) {
        add_classes(builder, names, type, builder->tree->productions.items[levels.items[i]]);
    }
    if (LAST(schema->productions).kind_count == 0 && builder->diagnostics->error_count == 0) {
        diagnose_error(builder->diagnostics, type->spec->name.span,
                       "every alternative of '%s' passes another on, so none makes a node",
                       type->shown);
    }
}

void classes_build(Builder *builder) {
    builder->schema = NEW(builder->arena, Schema);
    add_token_classes(builder);
    if (builder->concrete->productions.count == 0) {
        return;
    }
    int count = builder->tree->productions.count;
    IntVector *levels = NEW_ARRAY(builder->arena, IntVector, count);
    for (int i = 0, type = 0; i < count; i++) {
        Production *production = builder->tree->productions.items[i];
        const Element *value = production->values.items;
        bool is_type = !production->is_open && !is_level(builder, production);
        production->type = is_type ? type++ : UNRESOLVED;
        if (is_level(builder, production) && !value->is_token && value->symbol != UNRESOLVED) {
            PUSH(builder->arena, levels[value->symbol], i);
        }
    }
    Scope names = scope_new(builder->arena);
    for (int i = 0; i < count; i++) {
        if (type_of(builder, i) != UNRESOLVED) {
            add_production(builder, &names, builder->tree->productions.items[i], levels[i]);
        }
    }
    for (int i = 0; i < builder->roots.count; i++) {
        builder->roots.items[i].type = type_of(builder, builder->roots.items[i].type);
    }
    const Elements *values = &builder->concrete->productions.items[0]->values;
    NodeClass start = {.name = "Start", .production = -1};
    bool has_root = values->count > 0 && !values->items[0].is_token;
    int root = type_of(builder, has_root ? values->items[0].symbol : UNRESOLVED);
    PUSH(builder->arena, start.fields, (Field){"root", false, root, EXACTLY_ONE});
    PUSH(builder->arena, start.fields, (Field){"eof", true, END_OF_FILE, EXACTLY_ONE});
    PUSH(builder->arena, builder->schema->classes, start);
}
