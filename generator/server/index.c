#include "server/index.h"

#include <string.h>

static const char *key_of(const Index *index, EntryKind kind, bool is_in_tree, const char *within,
                          const char *name) {
    return arena_format(index->arena, "%d %d %s %s", (int)kind, is_in_tree, within, name);
}

static int find_within(const Index *index, EntryKind kind, bool is_in_tree, const char *within,
                       const char *name) {
    int key =
        name ? interner_find_string(&index->keys, key_of(index, kind, is_in_tree, within, name))
             : -1;
    return key < 0 ? -1 : index->entry_of_key.items[key];
}

int index_find(const Index *index, EntryKind kind, bool is_in_tree, const char *name) {
    return find_within(index, kind, is_in_tree, "", name);
}

// The first entry with a key keeps it.
static void add_key(Index *index, const char *key, int entry) {
    if (interner_add_string(&index->keys, key) == index->entry_of_key.count) {
        PUSH(index->arena, index->entry_of_key, entry);
    }
}

static int mention(Index *index, Name name, int entry) {
    if (name.text && entry >= 0) {
        PUSH(index->arena, index->mentions, (Mention){name.span, entry});
    }
    return entry;
}

// -1 if it has no name.
static int define(Index *index, const char *within, Entry entry) {
    if (!entry.name.text) {
        return -1;
    }
    int number = index->entries.count;
    add_key(index, key_of(index, entry.kind, entry.is_in_tree, within, entry.name.text), number);
    entry.meaning = interner_add_string(&index->meanings,
                                        key_of(index, entry.kind, false, within, entry.name.text));
    PUSH(index->arena, index->entries, entry);
    return mention(index, entry.name, number);
}

static int define_plain(Index *index, EntryKind kind, Name name) {
    return define(index, "", (Entry){kind, .name = name, .span = name.span, .owner = -1});
}

int index_lexeme_at(const Index *index, int offset) {
    int low = 0;
    for (int high = index->lexemes.count - 1; low < high;) {
        int middle = low + (high - low) / 2;
        if (index->lexemes.items[middle].span.end <= offset) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

// From a name to its ';', but not into the next definition.
static Span definition_span(const Index *index, Name name, int limit) {
    Span span = name.span;
    for (const Lexeme *at = &index->lexemes.items[index_lexeme_at(index, span.start)];
         at->kind != LEXEME_END && at->span.start < limit; at++) {
        span.end = at->span.end > span.end ? at->span.end : span.end;
        if (at->kind == ';') {
            break;
        }
    }
    return span;
}

static void define_tokens(Index *index, EntryKind kind, const TokenSpecs *tokens) {
    for (int i = 0; i < tokens->count; i++) {
        const TokenSpec *token = &tokens->items[i];
        int limit = i + 1 < tokens->count ? token[1].name.span.start : index->source->length;
        int entry =
            define(index, "",
                   (Entry){kind, .name = token->name,
                           .span = definition_span(index, token->name, limit), .owner = -1});
        if (kind == ENTRY_TOKEN && token->pattern && entry >= 0) {
            Span span = token->pattern->span;
            const char *text = arena_copy(index->arena, index->source->text + span.start,
                                          (size_t)(span.end - span.start));
            add_key(index, key_of(index, ENTRY_TEXT, false, "", text), entry);
        }
    }
}

static void define_productions(Index *index, bool is_in_tree, const ProductionSpecs *productions) {
    for (int i = 0; i < productions->count; i++) {
        const ProductionSpec *spec = productions->items[i];
        int limit = i + 1 < productions->count ? productions->items[i + 1]->name.span.start
                                               : index->source->length;
        int owner =
            define(index, "",
                   (Entry){ENTRY_PRODUCTION, is_in_tree, spec->name,
                           definition_span(index, spec->name, limit), -1, .production = spec});
        for (int j = 0; j < spec->alternatives.count; j++) {
            const AlternativeSpec *alternative = &spec->alternatives.items[j];
            define(index, spec->name.text,
                   (Entry){ENTRY_LABEL, is_in_tree, alternative->label, alternative->span,
                           .owner = owner});
        }
        for (int j = 0; j < spec->results.count; j++) {
            const ElementSpec *value = &spec->results.items[j];
            define(index, spec->name.text,
                   (Entry){ENTRY_VALUE, false, value->name, value->span, .owner = owner});
        }
    }
}

static int find_symbol(const Index *index, bool is_in_tree, Specifier specifier, Name name) {
    if (name_is_quoted(name)) {
        return index_find(index, ENTRY_TEXT, false, name.text);
    }
    int token =
        specifier == SPECIFIES_PRODUCTION ? -1 : index_find(index, ENTRY_TOKEN, false, name.text);
    return token >= 0 || specifier == SPECIFIES_TOKEN
               ? token
               : index_find(index, ENTRY_PRODUCTION, is_in_tree, name.text);
}

static void mention_tokens(Index *index, const Names *names) {
    for (int i = 0; i < names->count; i++) {
        mention(index, names->items[i],
                find_symbol(index, false, SPECIFIES_TOKEN, names->items[i]));
    }
}

static void mention_helpers(Index *index, const Pattern *pattern) {
    if (pattern && pattern->kind == PATTERN_HELPER) {
        mention(index, pattern->helper,
                index_find(index, ENTRY_HELPER, false, pattern->helper.text));
    }
    for (int i = 0; pattern && i < pattern->parts.count; i++) {
        mention_helpers(index, pattern->parts.items[i]);
    }
}

static void read_patterns(Index *index, const TokenSpecs *tokens) {
    for (int i = 0; i < tokens->count; i++) {
        const TokenSpec *token = &tokens->items[i];
        mention_helpers(index, token->pattern);
        mention_helpers(index, token->lookahead);
        for (int j = 0; j < 2 * token->states.count; j++) {
            Name state =
                j % 2 ? token->states.items[j / 2].target : token->states.items[j / 2].state;
            mention(index, state, index_find(index, ENTRY_STATE, false, state.text));
        }
    }
}

static void mention_alternative(Index *index, bool is_in_tree, AlternativeName name) {
    if (mention(index, name.production,
                index_find(index, ENTRY_PRODUCTION, is_in_tree, name.production.text)) >= 0) {
        mention(index, name.label,
                find_within(index, ENTRY_LABEL, is_in_tree, name.production.text, name.label.text));
    }
}

// An element with no [name] goes by that of its token or production, and so does a value.
static int entry_of_element(const Index *index, bool is_in_tree, const ElementSpec *element) {
    const char *place = arena_format(index->arena, "%d", element->span.start);
    return element->name.text ? find_within(index, ENTRY_ELEMENT, false, place, element->name.text)
                              : find_symbol(index, is_in_tree, element->specifier, element->symbol);
}

static const ElementSpec *element_called(const ElementSpecs *elements, const char *name) {
    for (int i = 0; name && i < elements->count; i++) {
        const ElementSpec *element = &elements->items[i];
        const char *own = element->name.text ? element->name.text : element->symbol.text;
        if (own && strcmp(own, name) == 0) {
            return element;
        }
    }
    return NULL;
}

// What the `name` of `element.name` stands for, or -1.
static int find_value(const Index *index, const ElementSpec *element, const char *name) {
    bool has_tree = index->spec->tree.count > 0;
    for (int i = 0; element->group && i < element->group->alternatives.count; i++) {
        const ElementSpecs *inner = &element->group->alternatives.items[i].elements;
        if (element_called(inner, name)) {
            return entry_of_element(index, false, element_called(inner, name));
        }
        for (int j = 0; j < inner->count; j++) {
            int found = find_value(index, &inner->items[j], name);
            if (found >= 0) {
                return found;
            }
        }
    }
    int symbol = find_symbol(index, false, element->specifier, element->symbol);
    const ProductionSpec *source = symbol >= 0 ? index->entries.items[symbol].production : NULL;
    if (source && !source->is_transformed) {
        bool is_own = strcmp(source->name.text, name) == 0;
        return is_own ? index_find(index, ENTRY_PRODUCTION, has_tree, name) : -1;
    }
    const ElementSpec *value = source ? element_called(&source->results, name) : NULL;
    return !value             ? -1
           : value->name.text ? find_within(index, ENTRY_VALUE, false, source->name.text, name)
                              : find_symbol(index, has_tree, value->specifier, value->symbol);
}

static void read_term(Index *index, const ElementSpecs *elements, const TermSpec *term) {
    if (term->kind == WRITES_NEW) {
        mention_alternative(index, true, (AlternativeName){term->name, term->part});
    } else if (term->kind == WRITES_ELEMENT) {
        const ElementSpec *element = element_called(elements, term->name.text);
        mention(index, term->name, element ? entry_of_element(index, false, element) : -1);
        mention(index, term->part,
                element && term->part.text ? find_value(index, element, term->part.text) : -1);
    }
    for (int i = 0; i < term->arguments.count; i++) {
        read_term(index, elements, term->arguments.items[i]);
    }
}

static void read_alternatives(Index *index, bool is_in_tree, const ProductionSpec *production) {
    for (int i = 0; i < production->alternatives.count; i++) {
        const AlternativeSpec *alternative = &production->alternatives.items[i];
        for (int j = 0; j < alternative->elements.count; j++) {
            const ElementSpec *element = &alternative->elements.items[j];
            define(index, arena_format(index->arena, "%d", element->span.start),
                   (Entry){ENTRY_ELEMENT, false, element->name, element->span, .owner = -1});
            mention(index, element->symbol,
                    find_symbol(index, is_in_tree, element->specifier, element->symbol));
            mention_tokens(index, &element->separators);
            if (element->group) {
                read_alternatives(index, is_in_tree, element->group);
            }
        }
        if (alternative->transformation) {
            read_term(index, &alternative->elements, alternative->transformation);
        }
    }
}

static void read_productions(Index *index, bool is_in_tree, const ProductionSpecs *productions) {
    for (int i = 0; i < productions->count; i++) {
        const ProductionSpec *production = productions->items[i];
        for (int j = 0; j < production->results.count; j++) {
            const ElementSpec *value = &production->results.items[j];
            mention(
                index, value->symbol,
                find_symbol(index, index->spec->tree.count > 0, value->specifier, value->symbol));
        }
        read_alternatives(index, is_in_tree, production);
    }
}

// Layout and a quotation declare a token only if there is none yet.
static void define_missing(Index *index, EntryKind kind, const Names *names) {
    for (int i = 0; i < names->count; i++) {
        if (find_symbol(index, false, SPECIFIES_TOKEN, names->items[i]) < 0) {
            define_plain(index, kind, names->items[i]);
        }
    }
}

static void read_declarations(Index *index, const Spec *spec) {
    mention_tokens(index, &spec->ignored);
    mention_tokens(index, &spec->layout);
    for (int i = 0; i < spec->soft_keywords.count; i++) {
        Name pair[] = {spec->soft_keywords.items[i].keyword, spec->soft_keywords.items[i].token};
        mention_tokens(index, &(Names){pair, 2, 2});
    }
    for (int i = 0; i < spec->roots.count; i++) {
        mention_alternative(index, false, (AlternativeName){.production = spec->roots.items[i]});
    }
    for (int i = 0; i < spec->precedence.count; i++) {
        mention_alternative(index, false, spec->precedence.items[i].alternative);
    }
    for (int i = 0; i < spec->preferences.count; i++) {
        mention_alternative(index, false, spec->preferences.items[i].winner);
        mention_alternative(index, false, spec->preferences.items[i].loser);
    }
}

const Index *index_build(Arena *arena, const Source *source) {
    Diagnostics unheard = {.arena = arena, .source = source};
    const Spec *spec = spec_read(arena, &unheard);
    Index *index = NEW(arena, Index);
    *index = (Index){arena,
                     source,
                     spec,
                     lexemes_read(arena, &unheard),
                     .keys.arena = arena,
                     .meanings.arena = arena};
    define_tokens(index, ENTRY_HELPER, &spec->helpers);
    for (int i = 0; i < spec->states.count; i++) {
        define_plain(index, ENTRY_STATE, spec->states.items[i]);
    }
    define_tokens(index, ENTRY_TOKEN, &spec->tokens);
    define_missing(index, ENTRY_TOKEN, &spec->layout);
    define_missing(index, ENTRY_TOKEN, &spec->extra);
    define_missing(index, ENTRY_TEXT, &spec->quoted);
    define_productions(index, false, &spec->productions);
    define_productions(index, true, &spec->tree);
    read_patterns(index, &spec->helpers);
    read_patterns(index, &spec->tokens);
    read_declarations(index, spec);
    read_productions(index, false, &spec->productions);
    read_productions(index, true, &spec->tree);
    return index;
}

const Entry *index_entry_at(const Index *index, int offset) {
    for (int i = 0; i < index->mentions.count; i++) {
        const Mention *found = &index->mentions.items[i];
        if (found->span.start <= offset && offset < found->span.end) {
            return &index->entries.items[found->entry];
        }
    }
    return NULL;
}
