#include "server/sections.h"

#include <string.h>

enum { NAMESPACE = 3, CLASS = 5, VARIABLE = 13, CONSTANT = 14, ENUM_MEMBER = 22, STRUCT = 23 };

// 0 for what the outline leaves out.
static const int symbol_kinds[ENTRY_VALUE + 1] = {[ENTRY_HELPER] = VARIABLE,
                                                  [ENTRY_STATE] = ENUM_MEMBER,
                                                  [ENTRY_TOKEN] = CONSTANT,
                                                  [ENTRY_PRODUCTION] = CLASS,
                                                  [ENTRY_LABEL] = STRUCT};

WrittenSections sections_find(const Index *index) {
    const Lexemes *lexemes = &index->lexemes;
    WrittenSections sections = {0};
    for (int at = 0; at < lexemes->count - 1; at++) {
        Section section = title_at(index->arena, index->source, lexemes, at);
        if (section == NO_SECTION) {
            continue;
        }
        if (sections.count > 0) {
            LAST(sections).end = at;
        }
        WrittenSection written = {section, at, at + 1, lexemes->count - 1};
        for (const char *space = title_of(section); (space = strchr(space + 1, ' ')) != NULL;) {
            written.body += lexemes->items[written.body].kind == LEXEME_WORD;
        }
        PUSH(index->arena, sections, written);
        at = written.body - 1;
    }
    return sections;
}

typedef struct {
    mti_document *document;
    json_t *top;
    bool is_flat;
} Outline;

static json_t *range_of(mti_document *document, Span span) {
    return mti_json_range(document, (uint32_t)span.start, (uint32_t)span.end);
}

// `parent` is NULL for a section.
static json_t *add_symbol(const Outline *outline, json_t *parent, Name name, int kind, Span span) {
    span.start = name.span.start < span.start ? name.span.start : span.start;
    span.end = name.span.end > span.end ? name.span.end : span.end;
    json_t *symbol = outline->is_flat
                         ? json_pack("{ss si so sO*}", "name", name.text, "kind", kind, "location",
                                     mti_json_location(outline->document, (uint32_t)span.start,
                                                       (uint32_t)span.end),
                                     "containerName", json_object_get(parent, "name"))
                         : json_pack("{ss si so so s[]}", "name", name.text, "kind", kind, "range",
                                     range_of(outline->document, span), "selectionRange",
                                     range_of(outline->document, name.span), "children");
    json_t *siblings =
        parent && !outline->is_flat ? json_object_get(parent, "children") : outline->top;
    return json_array_append_new(siblings, symbol) == 0 ? symbol : NULL;
}

json_t *sections_outline(const Index *index, mti_document *document, bool is_flat) {
    Outline outline = {document, json_array(), is_flat};
    WrittenSections sections = sections_find(index);
    const Lexeme *lexemes = index->lexemes.items;
    json_t **symbols = NEW_ARRAY(index->arena, json_t *, index->entries.count);
    for (int i = 0; i < sections.count; i++) {
        WrittenSection written = sections.items[i];
        Span title = {lexemes[written.title].span.start, lexemes[written.body - 1].span.end};
        Span whole = {title.start, lexemes[written.end - 1].span.end};
        json_t *section =
            add_symbol(&outline, NULL, (Name){title_of(written.section), title}, NAMESPACE, whole);
        for (int j = 0; j < index->entries.count; j++) {
            const Entry *entry = &index->entries.items[j];
            Span span = {entry->span.start,
                         entry->span.end < whole.end ? entry->span.end : whole.end};
            if (symbol_kinds[entry->kind] != 0 && entry->name.span.start >= whole.start &&
                entry->name.span.end <= whole.end) {
                symbols[j] =
                    add_symbol(&outline, entry->owner >= 0 ? symbols[entry->owner] : section,
                               entry->name, symbol_kinds[entry->kind], span);
            }
        }
    }
    return outline.top;
}
