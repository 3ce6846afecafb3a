// The definition that is being typed is broken, so only its lexemes tell where the cursor is.
#include "server/completion.h"

#include <string.h>

#include "server/sections.h"

enum {
    FIELD_ITEM = 5,
    VARIABLE_ITEM = 6,
    CLASS_ITEM = 7,
    KEYWORD_ITEM = 14,
    MEMBER_ITEM = 20,
    CONSTANT_ITEM = 21
};

typedef struct {
    const Index *index;
    int at;    // The lexeme that is being typed, or that the cursor stands before.
    int first; // Of the definition.
    Interner offered;
    json_t *items;
} Offers;

static void offer(Offers *offers, const char *label, int kind, const char *detail) {
    int known = offers->offered.keys.count;
    if (label && interner_add_string(&offers->offered, label) == known) {
        json_array_append_new(offers->items, json_pack("{ss si ss*}", "label", label, "kind", kind,
                                                       "detail", detail));
    }
}

static void offer_words(Offers *offers, const char *words) {
    for (; *words; words += strspn(words, " ")) {
        size_t length = strcspn(words, " ");
        offer(offers, arena_copy(offers->index->arena, words, length), KEYWORD_ITEM, NULL);
        words += length;
    }
}

static void offer_entries(Offers *offers, EntryKind kind, bool is_in_tree, int owner) {
    static const struct {
        int kind;
        const char *detail;
    } looks[] = {[ENTRY_HELPER] = {VARIABLE_ITEM, "helper"},
                 [ENTRY_STATE] = {MEMBER_ITEM, "state"},
                 [ENTRY_TOKEN] = {CONSTANT_ITEM, "token"},
                 [ENTRY_PRODUCTION] = {CLASS_ITEM, "production"},
                 [ENTRY_LABEL] = {MEMBER_ITEM, "alternative"}};
    for (int i = 0; i < offers->index->entries.count; i++) {
        const Entry *entry = &offers->index->entries.items[i];
        if (entry->kind == kind && entry->is_in_tree == is_in_tree && entry->owner == owner) {
            offer(offers, entry->name.text, looks[kind].kind, looks[kind].detail);
        }
    }
}

// The lexeme so many before the cursor, within its definition.
static const Lexeme *behind(const Offers *offers, int distance) {
    static const Lexeme none = {LEXEME_END, {0, 0}, ""};
    int at = offers->at - distance;
    return at >= offers->first ? &offers->index->lexemes.items[at] : &none;
}

// How far behind the cursor the last lexeme of a kind is, or 0.
static int distance_to(const Offers *offers, int kind) {
    for (int distance = 1; offers->at - distance >= offers->first; distance++) {
        if (behind(offers, distance)->kind == kind) {
            return distance;
        }
    }
    return 0;
}

static bool is_inside(const Offers *offers, int opening, int closing) {
    int opened = distance_to(offers, opening);
    int closed = distance_to(offers, closing);
    return opened > 0 && (closed == 0 || closed > opened);
}

// A production or, after its dot, one of its labels.
static void offer_alternatives(Offers *offers, bool is_in_tree) {
    if (behind(offers, 1)->kind == '.') {
        int owner =
            index_find(offers->index, ENTRY_PRODUCTION, is_in_tree, behind(offers, 2)->text);
        offer_entries(offers, ENTRY_LABEL, is_in_tree, owner);
    } else {
        offer_entries(offers, ENTRY_PRODUCTION, is_in_tree, -1);
    }
}

static void offer_values(Offers *offers, const char *symbol) {
    int entry = index_find(offers->index, ENTRY_PRODUCTION, false, symbol);
    const ProductionSpec *source =
        entry >= 0 ? offers->index->entries.items[entry].production : NULL;
    if (source && !source->is_transformed) {
        offer(offers, symbol, FIELD_ITEM, "value");
    }
    for (int i = 0; source && i < source->results.count; i++) {
        const ElementSpec *value = &source->results.items[i];
        offer(offers, value->name.text ? value->name.text : value->symbol.text, FIELD_ITEM,
              "value");
    }
}

// The elements before the '{->' or, after the dot of one, its values.
static void offer_terms(Offers *offers) {
    bool wants_value = behind(offers, 1)->kind == '.';
    int depth = 0;
    for (int distance = distance_to(offers, '{') + 1; depth >= 0; distance++) {
        const Lexeme *symbol = behind(offers, distance);
        depth += (symbol->kind == ')') - (symbol->kind == '(');
        if (symbol->kind == LEXEME_END || symbol->kind == '=' ||
            (depth == 0 && (symbol->kind == '|' || symbol->kind == '}'))) {
            break;
        }
        if (symbol->kind == LEXEME_WORD && symbol->text[0] >= 'a') {
            distance += behind(offers, distance + 1)->kind == ':' ? 3 : 0;
            const char *name = behind(offers, distance)->text;
            if (!wants_value) {
                offer(offers, name, FIELD_ITEM, "element");
            } else if (strcmp(name, behind(offers, 2)->text) == 0) {
                offer_values(offers, symbol->text);
            }
        }
    }
    offer_words(offers, wants_value ? "" : "New Null");
}

static void offer_symbols(Offers *offers, bool is_in_tree) {
    const char *specifier = behind(offers, 1)->kind == '.' ? behind(offers, 2)->text : "";
    if (strcmp(specifier, "P") != 0) {
        offer_entries(offers, ENTRY_TOKEN, false, -1);
    }
    if (strcmp(specifier, "T") != 0) {
        offer_entries(offers, ENTRY_PRODUCTION, is_in_tree, -1);
    }
}

static void offer_in_production(Offers *offers, bool is_in_tree) {
    int brace = is_inside(offers, '{', '}') ? distance_to(offers, '{') : 0;
    bool is_transformation = brace > 1 && behind(offers, brace - 1)->kind == LEXEME_ARROW;
    if (is_transformation && distance_to(offers, '=') == 0) {
        offer_symbols(offers, offers->index->spec->tree.count > 0);
    } else if (is_transformation) {
        if (strcmp(behind(offers, behind(offers, 1)->kind == '.' ? 3 : 1)->text, "New") == 0) {
            offer_alternatives(offers, true);
        } else {
            offer_terms(offers);
        }
    } else if (brace == 0 && distance_to(offers, '=') > 0 && behind(offers, 1)->kind != '[') {
        offer_symbols(offers, is_in_tree);
        offer_words(offers, is_inside(offers, '(', ')') && !is_in_tree ? "Separator" : "");
    }
}

static void offer_in_section(Offers *offers, Section section) {
    bool is_lexical = section == SECTION_HELPERS || section == SECTION_TOKENS;
    if (is_lexical && is_inside(offers, '{', '}')) {
        offer_entries(offers, ENTRY_STATE, false, -1);
        offer_words(offers, behind(offers, 1)->kind == LEXEME_ARROW ? "Push Pop" : "");
    } else if (is_lexical && distance_to(offers, '=') > 0) {
        offer_entries(offers, ENTRY_HELPER, false, -1);
        offer_words(offers, "Until Unicode");
    } else if (section == SECTION_PRODUCTIONS || section == SECTION_TREE) {
        offer_in_production(offers, section == SECTION_TREE);
    } else if (section == SECTION_PRECEDENCE && offers->at == offers->first) {
        offer_words(offers, "Left Right None Prefer");
    } else if (section == SECTION_PRECEDENCE || section == SECTION_ROOT) {
        offer_alternatives(offers, false);
        bool is_preference =
            strcmp(offers->index->lexemes.items[offers->first].text, "Prefer") == 0;
        offer_words(offers, is_preference && behind(offers, 1)->kind != '.' ? "Over" : "");
    } else if (section == SECTION_IGNORED || section == SECTION_SOFT || section == SECTION_LAYOUT) {
        offer_entries(offers, ENTRY_TOKEN, false, -1);
        offer_words(offers, section == SECTION_SOFT ? "For" : "");
    }
}

// Whether the cursor is in quotes, or in a comment, which lies between two lexemes.
static bool is_in_text(const Index *index, int at, int offset) {
    const Lexeme *next = &index->lexemes.items[at];
    const char *text = index->source->text;
    int gap_end = next->kind == LEXEME_END || offset < next->span.start ? offset : next->span.start;
    char open = 0;
    for (int i = at > 0 ? next[-1].span.end : 0; i < gap_end; i++) {
        if (!open && text[i] == '/') {
            open = text[++i];
        } else if (open == '*' ? text[i] == '*' && text[i + 1] == '/'
                               : text[i] == '\n' || text[i] == '\r') {
            i += open == '*';
            open = 0;
        }
    }
    return open || (gap_end < offset && next->kind != LEXEME_WORD);
}

json_t *completion_at(const Index *index, int offset) {
    const Lexeme *lexemes = index->lexemes.items;
    int at = index_lexeme_at(index, offset);
    at -= at > 0 && lexemes[at - 1].kind == LEXEME_WORD && lexemes[at - 1].span.end == offset;
    Offers offers = {index, at, at, {.arena = index->arena}, json_array()};
    if (is_in_text(index, at, offset)) {
        return offers.items;
    }
    WrittenSections sections = sections_find(index);
    WrittenSection around = {NO_SECTION, 0, 0, 0};
    for (int i = 0; i < sections.count && sections.items[i].title < at; i++) {
        around = sections.items[i];
    }
    while (offers.first > around.body && lexemes[offers.first - 1].kind != ';') {
        offers.first--;
    }
    bool is_a_list =
        !section_has_definitions(around.section) && around.section != SECTION_PRECEDENCE;
    if (!is_a_list || offers.first <= around.body) {
        offer_in_section(&offers, around.section);
    }
    bool may_be_title = offers.first == at && (at > around.body || around.section == NO_SECTION);
    for (Section next = SECTION_PACKAGE; may_be_title && next < NO_SECTION; next++) {
        if (around.section == NO_SECTION || next > around.section ||
            (section_is_declaration(next) && section_is_declaration(around.section))) {
            offer(&offers, title_of(next), KEYWORD_ITEM, NULL);
        }
    }
    return offers.items;
}
