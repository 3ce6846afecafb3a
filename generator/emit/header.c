// The model of the header: types, fields and hooks.
#include "emit/models.h"
#include "language/c_names.h"
#include "support/interner.h"

static json_t *field_model(Arena *arena, const FrontEnd *front_end, int kind, int index) {
    const Schema *schema = front_end->model.schema;
    const Field *field = &schema->classes.items[kind].fields.items[index];
    const mt_language *language = front_end->language;
    int flags = language->fields[(int)language->classes[kind].first_field + index].flags;
    const char *type = field->holds_token ? schema->classes.items[field->type].name
                                          : schema->productions.items[field->type].name;
    return json_pack(
        "{ss ss ss si sb sb}", "field", field->name, "member",
        arena_format(arena, "%s%s", field->name, flags & MTI_NAME_IS_RESERVED ? "_" : ""), "type",
        type, "index", index, "is_list", flags & MTI_IS_LIST, "is_optional",
        flags & MTI_IS_OPTIONAL);
}

static json_t *class_model(Arena *arena, const FrontEnd *front_end, int kind) {
    const NodeClass *class = &front_end->model.schema->classes.items[kind];
    json_t *model = json_pack("{ss si ss}", "class", class->name, "kind", kind, "declaration",
                              class->declaration ? c_whole_comment(arena, class->declaration) : "");
    json_t *fields = add_array(model, "fields");
    for (int i = 0; i < class->fields.count; i++) {
        json_array_append_new(fields, field_model(arena, front_end, kind, i));
    }
    return model;
}

static bool *find_listed_tokens(Arena *arena, const FrontEnd *front_end) {
    const mt_language *language = front_end->language;
    bool *is_listed = NEW_ARRAY(arena, bool, language->token_count);
    for (int i = 0; i < front_end->sizes.fields; i++) {
        const mti_field *field = &language->fields[i];
        if ((field->flags & MTI_IS_LIST) && (field->flags & MTI_HOLDS_TOKEN)) {
            is_listed[field->first_kind] = true;
        }
    }
    return is_listed;
}

// The hooks are numbered as runtime/walk/walker.c counts them.
enum { DEFAULT_HOOKS = 3 };

static void add_tokens(Arena *arena, const FrontEnd *front_end, json_t *model) {
    const mt_language *language = front_end->language;
    const bool *is_listed = find_listed_tokens(arena, front_end);
    json_t *tokens = add_array(model, "tokens");
    for (int kind = 0; kind < language->token_count; kind++) {
        const mti_token *token = &language->tokens[kind];
        json_array_append_new(
            tokens,
            json_pack("{ss si si sb sb sb ss}", "class", language->classes[kind].name, "kind", kind,
                      "hook", DEFAULT_HOOKS + kind, "is_literal", token->flags & MTI_IS_LITERAL,
                      "is_ignored", token->flags & MTI_IS_IGNORED, "is_listed", is_listed[kind],
                      "shown", c_comment(arena, token->flags & MTI_IS_LITERAL ? token->text : "")));
    }
}

static void add_macro_names(Arena *arena, const FrontEnd *front_end, json_t *model) {
    Interner seen = {.arena = arena};
    json_t *names = add_array(model, "macro_names");
    for (int i = 0; i < front_end->sizes.fields; i++) {
        const char *name = front_end->language->fields[i].name;
        if (c_name_may_be_macro(name) && interner_find_string(&seen, name) < 0) {
            interner_add_string(&seen, name);
            json_array_append_new(names, json_string(name));
        }
    }
}

static void add_roots(const FrontEnd *front_end, json_t *model) {
    json_t *roots = add_array(model, "roots");
    const Grammar *grammar = front_end->model.grammar;
    for (int i = 0; front_end->parser && i < grammar->roots.count; i++) {
        const char *name = grammar->symbols.items[grammar->roots.items[i].symbol].name;
        json_array_append_new(roots, json_pack("{ss si}", "production", name, "number", 1 + i));
    }
}

static bool is_quoted(const Grammar *grammar, int production) {
    for (int i = 0; i < grammar->roots.count; i++) {
        if (grammar->roots.items[i].type == production) {
            return true;
        }
    }
    return false;
}

void model_header(Arena *arena, const FrontEnd *front_end, json_t *model) {
    const Schema *schema = front_end->model.schema;
    const Lexicon *lexicon = front_end->model.lexicon;
    add_tokens(arena, front_end, model);
    add_macro_names(arena, front_end, model);
    add_roots(front_end, model);
    json_t *states = add_array(model, "lexer_states");
    for (int state = 0; state < lexicon->states.count; state++) {
        json_array_append_new(states, json_string(lexicon->states.items[state]));
    }
    json_t *classes = add_array(model, "classes");
    int hook = DEFAULT_HOOKS + lexicon->tokens.count;
    for (int kind = lexicon->tokens.count; kind < schema->classes.count; kind++, hook += 3) {
        json_t *class = class_model(arena, front_end, kind);
        json_object_update_new(class, json_pack("{si si si}", "in_hook", hook, "out_hook", hook + 1,
                                                "case_hook", hook + 2));
        json_array_append_new(classes, class);
    }
    json_t *productions = add_array(model, "productions");
    json_t *quoted = add_array(model, "quoted");
    for (int i = 0; i < schema->productions.count; i++) {
        ProductionClass class = schema->productions.items[i];
        json_t *production =
            json_pack("{ss si si}", "production", class.name, "first_kind", class.first_kind,
                      "last_kind", class.first_kind + class.kind_count - 1);
        json_t *alternatives = add_array(production, "alternatives");
        for (int j = 0; j < class.kind_count; j++) {
            int index = class.first_kind + j - lexicon->tokens.count;
            json_array_append(alternatives, json_array_get(classes, (size_t)index));
        }
        json_array_append_new(productions, production);
        if (is_quoted(front_end->model.grammar, i)) {
            json_array_append(quoted, production);
        }
    }
    if (front_end->parser) {
        const NodeClass *start = &LAST(schema->classes);
        json_object_update_new(
            model, json_pack("{ss si}", "root",
                             schema->productions.items[start->fields.items[0].type].name,
                             "start_kind", schema->classes.count - 1));
    }
}
