#include "spec/declarations.h"

#include "spec/definitions.h"
#include "spec/fixes.h"
#include "spec/names.h"
#include "support/text.h"

// Any word can be a part of the name, even a title.
static bool package_goes_on(Reader *reader) {
    int after = reader_peek(reader, 2)->kind;
    bool is_last =
        outline_starts_section(&reader->outline, reader->at + 1) && after != '.' && after != ';';
    return !is_last && reader_accept(reader, '.');
}

static void read_package(Reader *reader) {
    do {
        if (!reader_accept(reader, LEXEME_WORD)) {
            reader_fail_expecting(reader, "the name of the package");
        }
        reader->spec->package = reader_previous(reader)->text;
    } while (package_goes_on(reader));
    definitions_end(reader);
}

static bool sees_precedence_line(const Reader *reader) {
    return reader_sees(reader, LEXEME_WORD) &&
           title_starts_precedence_line(reader_peek(reader, 0)->text);
}

// Whether another item follows in a list with commas.
static bool list_goes_on(Reader *reader) {
    if ((!reader_sees_name(reader) && !reader_sees(reader, LEXEME_QUOTED)) ||
        reader_sees_word(reader, "For") ||
        (reader->section == SECTION_SOFT && reader_sees_word(reader, "for")) ||
        sees_precedence_line(reader)) {
        const Lexeme *after = reader_peek(reader, 1);
        bool is_last = outline_starts_section(&reader->outline, reader->at + 1) ||
                       title_starts_precedence_line(after->text);
        return !is_last && reader_accept(reader, ',');
    }
    reader_report_missing(reader, ',');
    return true;
}

static void read_names(Reader *reader, Names *names, Name (*read)(Reader *, const char *),
                       const char *expected) {
    do {
        Name name = read(reader, expected);
        if (name.text) {
            PUSH(reader->arena, *names, name);
        }
    } while (list_goes_on(reader));
}

// 'get', set For name
static void read_soft_keywords(Reader *reader) {
    Names keywords = {0};
    read_names(reader, &keywords, read_token_name, "a keyword, such as 'get'");
    if (!names_accept_own(reader, "For")) {
        reader_fail_expecting(reader, "'For' and the token that these may also be");
    }
    Name token = read_name(reader, "the name of the token that these keywords may also be");
    for (int i = 0; i < keywords.count && !reader->failed; i++) {
        PUSH(reader->arena, reader->spec->soft_keywords,
             (SoftKeywordSpec){keywords.items[i], token});
    }
}

static void read_layout(Reader *reader, Span title) {
    Names names = {0};
    read_names(reader, &names, read_name, "the name of the token that ends a line");
    bool is_whole = reader_sees(reader, ';') && !outline_goes_on(&reader->outline, reader->section,
                                                                 reader->first, reader->at + 1);
    if (names.count == 1 || names.count == 3) {
        reader->spec->layout = names;
    } else if (is_whole || reader_sees_section(reader)) {
        reader_fail(reader, reader_span_from(reader, title.start),
                    "write 'Layout newline;' for line ends alone, or "
                    "'Layout newline, indent, dedent;' for indentation too");
    }
}

void read_declaration(Reader *reader, Section section, Span title) {
    Spec *spec = reader->spec;
    switch (section) {
    case SECTION_PACKAGE:
        read_package(reader);
        return;
    case SECTION_STATES:
        read_names(reader, &spec->states, read_name, "the name of a state");
        break;
    case SECTION_IGNORED:
        if (reader_sees(reader, LEXEME_QUOTED) || reader_sees(reader, LEXEME_NUMBER)) {
            reader_fail(reader, reader_peek(reader, 0)->span,
                        "this lists names; define a token such as blank = (' ' | 9 | 10 | 13)+; "
                        "in Tokens, and name that");
        } else if (!reader_sees(reader, ';')) {
            read_names(reader, &spec->ignored, read_name, "the name of a token");
        }
        break;
    case SECTION_CASELESS:
        spec->is_caseless = true;
        if (reader_sees_name(reader) || reader_sees(reader, LEXEME_QUOTED)) {
            reader_fail(reader, reader_peek(reader, 0)->span,
                        "'Caseless Keywords;' takes no list: it holds for every token with a "
                        "fixed text");
        }
        break;
    case SECTION_SOFT:
        read_soft_keywords(reader);
        break;
    case SECTION_LAYOUT:
        read_layout(reader, title);
        break;
    case SECTION_EXTRA:
        read_names(reader, &spec->extra, read_name, "a name for the token");
        break;
    default:
        read_names(reader, &spec->roots, read_name, "the name of a production");
    }
    spec->has_gaps |= !definitions_end(reader);
}

static AlternativeName read_alternative_name(Reader *reader) {
    AlternativeName name = {.production =
                                read_token_name(reader, "an alternative, such as exp.add")};
    if (!title_starts_precedence_line(reader_peek(reader, 1)->text) &&
        !outline_starts_section(&reader->outline, reader->at + 1) && reader_accept(reader, '.')) {
        name.label = read_name(reader, "a label");
    }
    return name;
}

// Prefer call.arguments Over stmt.call
static void read_preference(Reader *reader) {
    int start = reader_previous(reader)->span.start;
    PreferenceSpec preference = {.winner = read_alternative_name(reader)};
    if (!names_accept_own(reader, "Over")) {
        if (reader_sees(reader, ',')) {
            reader_fail(
                reader, reader_peek(reader, 0)->span,
                "'Prefer' compares two alternatives, as in Prefer call.arguments Over stmt.call;");
        }
        reader_fail_expecting(reader, "'Over' and the other alternative");
    }
    preference.loser = read_alternative_name(reader);
    preference.span = reader_span_from(reader, start);
    if (reader_sees(reader, ',')) {
        reader_fail(reader, reader_peek(reader, 0)->span,
                    "'Prefer' compares two alternatives; give each pair a line of its own");
    }
    if (!reader->failed) {
        PUSH(reader->arena, reader->spec->preferences, preference);
    }
}

static void explain_first_word(Reader *reader) {
    static const char *const words[] = {"Left", "Right", "None", "Nonassoc", "nonassoc"};
    const Lexeme *word = reader_peek(reader, 0);
    const char *near = text_nearest(word->text, words, COUNT_OF(words));
    if (!near || word->kind != LEXEME_WORD) {
        reader_fail_expecting(reader, "'Left', 'Right', 'None' or 'Prefer'");
    } else if (reader_fail(reader, word->span,
                           "a line starts with 'Left', 'Right', 'None' or 'Prefer'")) {
        fixes_respell(reader->diagnostics, word->span, strstr(near, "assoc") ? "None" : near);
    }
}

// Left exp.add, exp.subtract
static void read_level(Reader *reader) {
    Spec *spec = reader->spec;
    const Lexeme *word = reader_peek(reader, 0);
    PrecedenceSpec entry = {.line = spec->precedence.count ? LAST(spec->precedence).line + 1 : 1,
                            .associativity = {word->text, word->span}};
    if (!sees_precedence_line(reader)) {
        explain_first_word(reader);
    }
    reader->at++;
    do {
        entry.alternative = read_alternative_name(reader);
        if (!reader->failed) {
            PUSH(reader->arena, spec->precedence, entry);
        }
    } while (list_goes_on(reader));
}

void read_precedence_line(Reader *reader) {
    int entries = reader->spec->precedence.count;
    int preferences = reader->spec->preferences.count;
    if (names_accept_own(reader, "Prefer")) {
        read_preference(reader);
    } else {
        read_level(reader);
    }
    if (sees_precedence_line(reader)) {
        reader_report_missing(reader, ';');
    } else if (!definitions_end(reader)) {
        reader->spec->precedence.count = entries;
        reader->spec->preferences.count = preferences;
    }
}
