#include "server/hover.h"

#include <string.h>

#include "language/c_names.h"
#include "model/model.h"
#include "model/scope.h"
#include "parser/sets.h"
#include "support/text.h"

typedef struct {
    const Index *index;
    Model model;
    const char *prefix;
    bool uses_markdown;
    Text text;
} Hover;

// The fence is longer than any run of backticks in the code, so that stays text.
static void add_block(Hover *hover, const char *language, const char *code) {
    int longest = 2;
    for (const char *at = code; (at = strchr(at, '`')) != NULL; at += strspn(at, "`")) {
        longest = (int)strspn(at, "`") > longest ? (int)strspn(at, "`") : longest;
    }
    Text fence = {.arena = hover->index->arena};
    text_repeat(&fence, "`", longest + 1);
    if (hover->uses_markdown) {
        text_format(&hover->text, "%s%s\n%s\n%s\n", text_string(&fence), language, code,
                    text_string(&fence));
    } else {
        text_format(&hover->text, "%s%s\n", hover->text.length > 0 ? "\n" : "", code);
    }
}

static void add_struct(Hover *hover, Text *code, const NodeClass *class) {
    const Schema *schema = hover->model.schema;
    text_format(code, "typedef struct %s_%s {\n    struct mti_header base_;\n", hover->prefix,
                class->name);
    for (int i = 0; i < class->fields.count; i++) {
        const Field *field = &class->fields.items[i];
        text_format(code, "    %s_%s%s%s%s;%s\n", hover->prefix,
                    field->holds_token ? schema->classes.items[field->type].name
                                       : schema->productions.items[field->type].name,
                    field_is_list(field) ? "_list " : " *", field->name,
                    c_name_is_reserved(field->name) ? "_" : "",
                    field->multiplicity == ZERO_OR_ONE ? " /* May be NULL. */" : "");
    }
    text_format(code, "} %s_%s;\n\n", hover->prefix, class->name);
}

static void add_class(Hover *hover, int kind) {
    static const char *const hooks[] = {"in", "out", "case"};
    const NodeClass *class = &hover->model.schema->classes.items[kind];
    bool is_token = class->production < 0;
    Text code = {.arena = hover->index->arena};
    if (!is_token) {
        add_struct(hover, &code, class);
    }
    text_format(&code, "/* In %s_Adapter: */", hover->prefix);
    for (int i = is_token ? COUNT_OF(hooks) - 1 : 0; i < COUNT_OF(hooks); i++) {
        text_format(&code, "\nvoid (*%s%s)(mt_walker *, %s_%s *);", hooks[i], class->name,
                    hover->prefix, class->name);
    }
    add_block(hover, "c", text_string(&code));
}

static bool holds(Span span, int offset) {
    return span.start <= offset && offset < span.end;
}

static void collect_classes(Arena *arena, const Term *term, IntVector *kinds) {
    if (term->kind == TERM_NEW) {
        PUSH(arena, *kinds, term->node_kind);
    }
    for (int i = 0; i < term->arguments.count; i++) {
        collect_classes(arena, term->arguments.items[i], kinds);
    }
}

// Those of the innermost alternative of Productions that makes any, with a group's inside another.
static void add_classes_made_at(Hover *hover, int offset) {
    const Grammar *grammar = hover->model.grammar;
    IntVector kinds = {0};
    int innermost = -1;
    for (int i = 0; i < grammar->rules.count; i++) {
        const Rule *rule = &grammar->rules.items[i];
        Span span =
            rule->alternative >= 0 ? grammar->alternatives.items[rule->alternative].span : NO_SPAN;
        if (!holds(span, offset) || span.start < innermost) {
            continue;
        }
        IntVector made = {0};
        IntVector *into = span.start == innermost ? &kinds : &made;
        for (int j = 0; j < rule->results.count; j++) {
            collect_classes(hover->index->arena, rule->results.items[j], into);
        }
        if (made.count > 0) {
            kinds = made;
            innermost = span.start;
        }
    }
    vector_sort_unique(&kinds);
    for (int i = 0; i < kinds.count; i++) {
        add_class(hover, kinds.items[i]);
    }
}

static void add_class_called(Hover *hover, const char *name) {
    for (int kind = 0; kind < hover->model.schema->classes.count; kind++) {
        if (strcmp(hover->model.schema->classes.items[kind].name, name) == 0) {
            add_class(hover, kind);
        }
    }
}

static void add_alternative(Hover *hover, const Entry *owner, const AlternativeSpec *alternative,
                            int offset) {
    Arena *arena = hover->index->arena;
    const char *label = alternative->label.text ? alternative->label.text : "";
    if (owner->is_in_tree) {
        add_class_called(hover, arena_format(arena, "A%s%s", camel_case(arena, label),
                                             camel_case(arena, owner->name.text)));
    } else {
        add_classes_made_at(hover,
                            holds(alternative->span, offset) ? offset : alternative->span.start);
    }
}

static void add_alternative_at(Hover *hover, int offset) {
    for (int i = 0; i < hover->index->entries.count; i++) {
        const Entry *owner = &hover->index->entries.items[i];
        for (int j = 0; owner->production && j < owner->production->alternatives.count; j++) {
            const AlternativeSpec *alternative = &owner->production->alternatives.items[j];
            if (holds(alternative->span, offset) ||
                (alternative->transformation && holds(alternative->transformation->span, offset))) {
                add_alternative(hover, owner, alternative, offset);
            }
        }
    }
}

static void add_set(Text *text, const Grammar *grammar, Bitset set) {
    FOR_EACH_MEMBER(token, set) {
        text_format(text, " %s", token == END_OF_FILE ? "$" : grammar->symbols.items[token].name);
    }
}

static void add_sets(Hover *hover, const char *name) {
    const Grammar *grammar = hover->model.grammar;
    const Sets *sets = sets_build(hover->index->arena, grammar);
    for (int symbol = grammar->terminal_count + 1; symbol < grammar->symbols.count; symbol++) {
        const Symbol *whole = &grammar->symbols.items[symbol];
        if (whole->kind == SYMBOL_PRODUCTION && strcmp(whole->name, name) == 0) {
            Text text = {.arena = hover->index->arena};
            text_format(&text, "FIRST(%s) =", name);
            add_set(&text, grammar, sets->first[symbol]);
            text_format(&text, "%s\nFOLLOW(%s) =", sets->nullable[symbol] ? " ε" : "", name);
            add_set(&text, grammar, sets->follow[symbol]);
            add_block(hover, "text", text_string(&text));
        }
    }
}

static void add_production(Hover *hover, const Entry *entry) {
    const ProductionSpec *production = entry->production;
    if (!entry->is_in_tree) {
        add_sets(hover, entry->name.text);
    }
    for (int i = 0; i < production->alternatives.count; i++) {
        if (entry->is_in_tree || !production->alternatives.items[i].label.text) {
            add_alternative(hover, entry, &production->alternatives.items[i], -1);
        }
    }
}

static void add_token(Hover *hover, const Entry *entry) {
    const Lexicon *lexicon = hover->model.lexicon;
    for (int kind = 1; kind < lexicon->tokens.count; kind++) {
        if (strcmp(lexicon->tokens.items[kind].name, entry->name.text) == 0) {
            add_class(hover, kind);
        }
    }
}

json_t *hover_at(const Index *index, int offset, bool uses_markdown) {
    Arena *arena = index->arena;
    Diagnostics unheard = {.arena = arena, .source = index->source};
    Hover hover = {index, model_build(arena, &unheard), .uses_markdown = uses_markdown,
                   .text.arena = arena};
    hover.prefix = c_default_prefix(arena, hover.model.package, index->source->name);
    const Entry *entry = index_entry_at(index, offset);
    EntryKind kind = entry ? entry->kind : ENTRY_ELEMENT;
    if (kind == ENTRY_HELPER || kind == ENTRY_TOKEN) {
        add_block(&hover, "sablecc",
                  arena_copy(arena, index->source->text + entry->span.start,
                             (size_t)(entry->span.end - entry->span.start)));
    }
    if (!hover.model.schema) {
        text_add(&hover.text, entry ? "There is more to tell once the errors are mended." : "");
    } else if (kind == ENTRY_TOKEN) {
        add_token(&hover, entry);
    } else if (kind == ENTRY_PRODUCTION) {
        add_production(&hover, entry);
    } else if (kind != ENTRY_HELPER) {
        add_alternative_at(&hover, kind == ENTRY_LABEL ? entry->span.start : offset);
    }
    return hover.text.length == 0 ? NULL
                                  : json_pack("{s{ss ss}}", "contents", "kind",
                                              uses_markdown ? "markdown" : "plaintext", "value",
                                              text_string(&hover.text));
}
