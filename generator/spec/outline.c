#include "spec/outline.h"

#include <ctype.h>
#include <string.h>

// Bounds the search for a closing bracket, which each of a thousand errors may make.
enum { LONGEST_BRACKET = 5000 };

static int kind_at(const Outline *outline, int at) {
    return lexemes_at(outline->lexemes, at)->kind;
}

// The lexeme after a `{...}`, or `at` itself if none starts there.
static int past_braces(const Outline *outline, int at) {
    for (int end = at + 1; kind_at(outline, at) == '{'; end++) {
        int kind = kind_at(outline, end);
        if (kind == '}') {
            return end + 1;
        }
        if (kind == LEXEME_END || kind == ';' || kind == '{') {
            break;
        }
    }
    return at;
}

static bool is_defined_at(const Outline *outline, int name) {
    return kind_at(outline, name) == LEXEME_WORD &&
           kind_at(outline, past_braces(outline, name + 1)) == '=';
}

Outline outline_build(Arena *arena, const Source *source, const Lexemes *lexemes) {
    Outline outline = {arena, source, lexemes, .names.arena = arena};
    Section section = NO_SECTION;
    for (int at = 0; at < lexemes->count; at++) {
        Section next = title_at(arena, source, lexemes, at);
        section = next == NO_SECTION ? section : next;
        bool is_declared = (section == SECTION_LAYOUT || section == SECTION_EXTRA) &&
                           lexemes->items[at].kind == LEXEME_WORD;
        if (is_declared || is_defined_at(&outline, at)) {
            int name = interner_add_string(&outline.names, lexemes->items[at].text);
            if (name == outline.definitions.count) {
                PUSH(arena, outline.definitions, (Definitions){0, 0, 0});
            }
            Definitions *counts = &outline.definitions.items[name];
            ++*(section == SECTION_TREE          ? &counts->tree
                : section == SECTION_PRODUCTIONS ? &counts->concrete
                                                 : &counts->lexical);
        }
    }
    return outline;
}

static int times_defined(const Outline *outline, Section section, const char *name) {
    int number = interner_find_string(&outline->names, name);
    Definitions counts = number >= 0 ? outline->definitions.items[number] : (Definitions){0, 0, 0};
    return counts.lexical + (section == SECTION_TREE          ? counts.tree
                             : section == SECTION_PRODUCTIONS ? counts.concrete
                                                              : 0);
}

bool outline_has_name(const Outline *outline, Section section, const char *name) {
    return times_defined(outline, section, name) > 0;
}

bool outline_starts_section(const Outline *outline, int at) {
    return kind_at(outline, at) == LEXEME_END ||
           title_at(outline->arena, outline->source, outline->lexemes, at) != NO_SECTION;
}

// `left=exp`, as ANTLR names an element.
static bool is_tight(const Outline *outline, int name) {
    Span sign = lexemes_at(outline->lexemes, name + 1)->span;
    return lexemes_at(outline->lexemes, name)->span.end == sign.start &&
           sign.end == lexemes_at(outline->lexemes, name + 2)->span.start;
}

bool outline_starts_definition(const Outline *outline, Section section, int at) {
    bool has_states = section < SECTION_PRODUCTIONS && kind_at(outline, at + 1) != LEXEME_ARROW;
    int name = has_states ? past_braces(outline, at) : at;
    if (!is_defined_at(outline, name)) {
        return false;
    }
    // This '=' stands for the ';' of the definition that it ends.
    int after = past_braces(outline, name + 1) + 1;
    bool is_first =
        at == 0 || kind_at(outline, at - 1) == ';' || outline_starts_section(outline, at - 1);
    if (!is_first && (outline_starts_section(outline, after) ||
                      (is_defined_at(outline, after) &&
                       lexemes_start_line(outline->source, outline->lexemes, after)))) {
        return false;
    }
    if (lexemes_start_line(outline->source, outline->lexemes, at) ||
        kind_at(outline, at - 1) == ';') {
        return true;
    }
    // In the middle of a line it may be the '=' that is wrong.
    return times_defined(outline, section, outline->lexemes->items[name].text) == 1 &&
           (has_states || !is_tight(outline, name));
}

// -1 if the lexeme does not start its line.
static int indentation(const Outline *outline, int at) {
    bool is_first = lexemes_start_line(outline->source, outline->lexemes, at);
    return is_first ? source_position(outline->source, lexemes_at(outline->lexemes, at)->span.start)
                          .column
                    : -1;
}

static bool word_goes_on(const Outline *outline, Section section, int at) {
    const char *word = outline->lexemes->items[at].text;
    int next = kind_at(outline, at + 1);
    if (!section_has_definitions(section)) {
        return (next == ',' || next == '.' || next == ';') && !title_starts_precedence_line(word);
    }
    bool is_marten_word = strcmp(word, "Until") == 0 || strcmp(word, "Unicode") == 0 ||
                          (next == '.' && isupper((unsigned char)*word));
    return next != ':' && next != LEXEME_ARROW &&
           (is_marten_word || outline_has_name(outline, section, word));
}

bool outline_goes_on(const Outline *outline, Section section, int first, int at) {
    if (outline_starts_section(outline, at) || outline_starts_definition(outline, section, at)) {
        return false;
    }
    bool is_aligned = kind_at(outline, at) != '{' && kind_at(outline, at) != '|' &&
                      (section_has_definitions(section) || section == SECTION_PRECEDENCE) &&
                      indentation(outline, at) >= 0 &&
                      indentation(outline, at) <= indentation(outline, first);
    switch (is_aligned ? LEXEME_END : kind_at(outline, at)) {
    case LEXEME_WORD:
        return word_goes_on(outline, section, at);
    case '{':
        return section == SECTION_PRODUCTIONS || section == SECTION_TREE;
    case LEXEME_QUOTED:
        return kind_at(outline, at + 1) != '=' &&
               (section_has_definitions(section) || section == SECTION_SOFT);
    case LEXEME_NUMBER:
    case '(':
    case '[':
    case '|':
        return section_has_definitions(section) &&
               (kind_at(outline, at) != '(' || kind_at(outline, at + 1) != '*');
    default:
        return false;
    }
}

int outline_closing(const Outline *outline, Section section, int at, int opening, int closing) {
    int depth = 1;
    for (int end = at + LONGEST_BRACKET; at < end && !outline_starts_section(outline, at); at++) {
        depth += (kind_at(outline, at) == opening) - (kind_at(outline, at) == closing);
        if (depth == 0) {
            return at;
        }
        if (kind_at(outline, at) == ';' && outline_starts_definition(outline, section, at + 1)) {
            break;
        }
    }
    return -1;
}
