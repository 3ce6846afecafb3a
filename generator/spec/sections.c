// Reads a grammar file section by section, and the sections that are mere lists.
#include <ctype.h>
#include <string.h>

#include "spec/reader.h"
#include "support/text.h"

typedef enum {
    PACKAGE,
    HELPERS,
    STATES,
    TOKENS,
    IGNORED,
    PRODUCTIONS,
    PRECEDENCE,
    TREE,
    NO_SECTION
} Section;

static const char *const first_words[NO_SECTION] = {
    "Package", "Helpers", "States", "Tokens", "Ignored", "Productions", "Precedence", "Abstract"};
static const char *const titles[NO_SECTION] = {
    "Package",        "Helpers",     "States",     "Tokens",
    "Ignored Tokens", "Productions", "Precedence", "Abstract Syntax Tree"};

static bool starts_line(const Reader *reader, int ahead) {
    if (reader->at + ahead == 0) {
        return true;
    }
    const char *text = reader->diagnostics->source->text;
    int from = reader_peek(reader, ahead - 1)->span.end;
    size_t length = (size_t)(reader_peek(reader, ahead)->span.start - from);
    return memchr(text + from, '\n', length) || memchr(text + from, '\r', length);
}

// A word is taken for a misspelt title only where no definition could have it.
static Section section_ahead(const Reader *reader) {
    const Lexeme *word = reader_peek(reader, 0);
    if (word->kind != LEXEME_WORD) {
        return NO_SECTION;
    }
    for (Section section = PACKAGE; section < NO_SECTION; section++) {
        if (strcmp(word->text, first_words[section]) == 0) {
            return section;
        }
    }
    int next = reader_peek(reader, 1)->kind;
    bool follows_definition = reader->at == 0 || reader_previous(reader)->kind == ';';
    bool is_followed = next == LEXEME_WORD || (next == ':' && starts_line(reader, 2)) ||
                       (next == '{' && reader_peek(reader, 2)->kind != LEXEME_ARROW);
    if (!follows_definition || !is_followed || !starts_line(reader, 0)) {
        return NO_SECTION;
    }
    char *capitalised = arena_copy(reader->arena, word->text, strlen(word->text));
    for (char *at = capitalised; *at; at++) {
        *at = (char)(at == capitalised ? toupper((unsigned char)*at) : tolower((unsigned char)*at));
    }
    const char *nearest = text_nearest(capitalised, first_words, NO_SECTION);
    Section section = PACKAGE;
    while (section < NO_SECTION && first_words[section] != nearest) {
        section++;
    }
    return section;
}

bool reader_sees_section(const Reader *reader) {
    return reader_peek(reader, 0)->kind == LEXEME_END || section_ahead(reader) != NO_SECTION;
}

static Span read_title(Reader *reader, Section section) {
    int start = reader_peek(reader, 0)->span.start;
    bool is_right = true;
    for (const char *rest = titles[section]; *rest; rest += strspn(rest, " ")) {
        const char *word = arena_copy(reader->arena, rest, strcspn(rest, " "));
        if (!reader_accept_word(reader, word)) {
            is_right = false;
            bool is_misspelt = reader_sees(reader, LEXEME_WORD) &&
                               text_nearest(reader_peek(reader, 0)->text, &word, 1);
            reader->at += rest == titles[section] || is_misspelt;
        }
        rest += strlen(word);
    }
    is_right = !reader_accept(reader, ':') && is_right;
    Span span = reader_span_from(reader, start);
    if (!is_right) {
        diagnose_error(reader->diagnostics, span, "the title of this section is written '%s'",
                       titles[section]);
    }
    return span;
}

static void read_package(Reader *reader) {
    do {
        if (!reader_accept(reader, LEXEME_WORD)) {
            reader_fail_expecting(reader, "the name of the package");
        }
        reader->spec->package = reader_previous(reader)->text;
    } while (reader_accept(reader, '.'));
    reader_end_definition(reader);
}

// Whether another item follows in a list with commas.
static bool list_goes_on(Reader *reader) {
    if (!reader_sees_name(reader)) {
        return reader_accept(reader, ',');
    }
    int end = reader_previous(reader)->span.end;
    diagnose_error(reader->diagnostics, (Span){end, end}, "missing ',' before '%s'",
                   reader_peek(reader, 0)->text);
    return true;
}

static void read_names(Reader *reader, Names *names, const char *expected) {
    do {
        Name name = reader_name(reader, expected);
        if (name.text) {
            PUSH(reader->arena, *names, name);
        }
    } while (list_goes_on(reader));
    reader->spec->has_gaps |= !reader_end_definition(reader);
}

static bool sees_associativity(const Reader *reader) {
    return reader_sees_word(reader, "Left") || reader_sees_word(reader, "Right") ||
           reader_sees_word(reader, "None");
}

static void read_precedence_line(Reader *reader) {
    Spec *spec = reader->spec;
    const Lexeme *word = reader_peek(reader, 0);
    PrecedenceSpec entry = {.line = spec->precedence.count ? LAST(spec->precedence).line + 1 : 1,
                            .associativity = {word->text, word->span}};
    if (!sees_associativity(reader)) {
        reader_fail_expecting(reader, "'Left', 'Right' or 'None'");
    }
    reader->at++;
    do {
        entry.production = reader_name(reader, "an alternative, such as exp.add");
        entry.label = reader_accept(reader, '.') ? reader_name(reader, "a label") : (Name){0};
        if (!reader->failed) {
            PUSH(reader->arena, spec->precedence, entry);
        }
        if (sees_associativity(reader)) {
            int end = reader_previous(reader)->span.end;
            diagnose_error(reader->diagnostics, (Span){end, end}, "missing ';' before '%s'",
                           reader_peek(reader, 0)->text);
            return;
        }
    } while (list_goes_on(reader));
    reader_end_definition(reader);
}

static void read_definitions(Reader *reader, Section section) {
    Spec *spec = reader->spec;
    while (!reader_sees_section(reader)) {
        int before = reader->at;
        if (section == HELPERS || section == TOKENS) {
            read_token(reader, section == HELPERS ? &spec->helpers : &spec->tokens);
        } else if (section == PRECEDENCE) {
            read_precedence_line(reader);
        } else {
            read_production(reader, section == TREE ? &spec->tree : &spec->productions);
        }
        reader->at += reader->at == before;
    }
}

static void read_body(Reader *reader, Section section) {
    if (section == PACKAGE) {
        read_package(reader);
    } else if (section == STATES) {
        read_names(reader, &reader->spec->states, "the name of a state");
    } else if (section != IGNORED) {
        read_definitions(reader, section);
    } else if (!reader_accept(reader, ';')) {
        read_names(reader, &reader->spec->ignored, "the name of a token");
    }
}

static void check_order(Reader *reader, Section section, Span title, const Span *seen) {
    for (Section other = section; other < NO_SECTION; other++) {
        if (seen[other].end == 0) {
            continue;
        }
        if (other == section) {
            diagnose_error(reader->diagnostics, title,
                           "there is a section '%s' already; join the two", titles[section]);
        } else {
            diagnose_error(reader->diagnostics, title, "the section '%s' must come before '%s'",
                           titles[section], titles[other]);
        }
        diagnose_note(reader->diagnostics, seen[other], "'%s' starts here", titles[other]);
        return;
    }
}

static void skip_outside_sections(Reader *reader, Section last) {
    reader_fail_expecting(reader, last == IGNORED ? "the title 'Productions'"
                                                  : "the title of a section, such as 'Tokens'");
    while (!reader_sees_section(reader)) {
        reader->at++;
    }
    reader->failed = false;
    reader->spec->has_gaps = true;
}

const Spec *spec_read(Arena *arena, Diagnostics *diagnostics) {
    Reader reader = {.arena = arena, .diagnostics = diagnostics, .spec = NEW(arena, Spec)};
    reader.lexemes = lexemes_read(arena, diagnostics);
    Span seen[NO_SECTION] = {{0, 0}};
    Section last = NO_SECTION;
    while (!reader_sees(&reader, LEXEME_END)) {
        Section section = section_ahead(&reader);
        if (section == NO_SECTION) {
            skip_outside_sections(&reader, last);
            continue;
        }
        Span title = read_title(&reader, section);
        check_order(&reader, section, title, seen);
        seen[section] = title;
        read_body(&reader, section);
        last = section;
    }
    return reader.spec;
}
