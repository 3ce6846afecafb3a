// Reads a grammar file section by section.
#include <string.h>

#include "spec/declarations.h"
#include "spec/definitions.h"
#include "spec/fixes.h"
#include "spec/habits.h"
#include "spec/productions.h"
#include "spec/tokens.h"
#include "support/text.h"

static Span read_title(Reader *reader, Section section) {
    int start = reader_peek(reader, 0)->span.start;
    bool is_right = true;
    for (const char *rest = title_of(section); *rest; rest += strspn(rest, " ")) {
        const char *word = arena_copy(reader->arena, rest, strcspn(rest, " "));
        if (!reader_accept_word(reader, word)) {
            is_right = false;
            bool is_misspelt =
                reader_sees(reader, LEXEME_WORD) &&
                (text_nearest(reader_peek(reader, 0)->text, &word, 1) ||
                 (section_is_declaration(section) && reader_sees_word(reader, "Tokens")));
            reader->at += rest == title_of(section) || is_misspelt;
        }
        rest += strlen(word);
    }
    is_right = (section == SECTION_CASELESS || !reader_accept(reader, ':')) && is_right;
    Span span = reader_span_from(reader, start);
    if (!is_right) {
        diagnose_error(reader->diagnostics, span, "the title of this section is written '%s'",
                       title_of(section));
    }
    return span;
}

// A line of Precedence among the productions.
static bool explain_missing_title(Reader *reader) {
    const Lexeme *word = reader_peek(reader, 0);
    int next = reader_peek(reader, 1)->kind;
    if (!title_starts_precedence_line(word->text) ||
        (next != LEXEME_WORD && next != LEXEME_QUOTED)) {
        return false;
    }
    diagnose_error(reader->diagnostics, word->span,
                   "'%s' starts a line of the section 'Precedence'", word->text);
    fixes_replace(reader->diagnostics, (Span){word->span.start, word->span.start}, "Precedence\n  ",
                  "put that title before it, after the last production");
    return true;
}

static void read_definitions(Reader *reader, Section section) {
    Spec *spec = reader->spec;
    while (!reader_sees_section(reader)) {
        int before = reader->at;
        if (section == SECTION_PRODUCTIONS && explain_missing_title(reader)) {
            section = reader->section = SECTION_PRECEDENCE;
        }
        definitions_start(reader);
        if (section == SECTION_HELPERS || section == SECTION_TOKENS) {
            read_token(reader, section == SECTION_HELPERS ? &spec->helpers : &spec->tokens);
        } else if (section == SECTION_PRECEDENCE) {
            read_precedence_line(reader);
        } else {
            read_production(reader, section == SECTION_TREE ? &spec->tree : &spec->productions);
        }
        reader->at += reader->at == before;
    }
}

static void check_order(Reader *reader, Section section, Span title, const Span *seen) {
    for (Section other = section; other < NO_SECTION; other++) {
        bool is_free = section_is_declaration(section) && section_is_declaration(other) &&
                       (other != section || section == SECTION_SOFT);
        if (seen[other].end == 0 || is_free) {
            continue;
        }
        if (other == section) {
            diagnose_error(reader->diagnostics, title,
                           "there is a section '%s' already; join the two", title_of(section));
        } else {
            diagnose_error(reader->diagnostics, title, "the section '%s' must come before '%s'",
                           title_of(section), title_of(other));
        }
        diagnose_note(reader->diagnostics, seen[other], "'%s' starts here", title_of(other));
        return;
    }
}

static void skip_outside_sections(Reader *reader, Section last) {
    definitions_start(reader);
    reader_fail_expecting(reader, section_is_declaration(last)
                                      ? "the title 'Productions'"
                                      : "the title of a section, such as 'Tokens'");
    for (reader->at++; !reader_sees_section(reader);) {
        reader->at++;
    }
    reader->failed = false;
    reader->spec->has_gaps = true;
}

// The '{' after the title at `title`, if that section, which ends before `end`, stands in braces.
static Lexeme *find_section_brace(Reader *reader, Section section, int title, int end) {
    Lexeme *lexemes = reader->lexemes.items;
    int brace = title + 1;
    for (const char *at = title_of(section); *at; at++) {
        brace += *at == ' ';
    }
    brace += brace < end && lexemes[brace].kind == ':';
    bool is_so = brace < end - 1 && lexemes[brace].kind == '{' && lexemes[end - 1].kind == '}' &&
                 !habit_of_opening(reader->diagnostics->source->text + lexemes[title].span.start);
    return is_so ? &lexemes[brace] : NULL;
}

static void drop_braces_round_sections(Reader *reader) {
    Diagnostics *diagnostics = reader->diagnostics;
    Lexemes *lexemes = &reader->lexemes;
    int end = lexemes->count - 1;
    for (int at = end - 1; at >= 0; at--) {
        Section section = title_at(reader->arena, diagnostics->source, lexemes, at);
        // The word 'Tokens' also ends two other titles.
        Section before =
            at > 0 ? title_at(reader->arena, diagnostics->source, lexemes, at - 1) : NO_SECTION;
        if (section == NO_SECTION || before == SECTION_IGNORED || before == SECTION_EXTRA) {
            continue;
        }
        int last = end - 1 - (lexemes->items[end - 1].kind == ';');
        Lexeme *opening = find_section_brace(reader, section, at, last + 1);
        if (opening) {
            diagnose_error(diagnostics, opening->span,
                           "a section has no braces around it: it lasts until the next title");
            Fix *fix = diagnose_fix(diagnostics, "remove this '{' and its '}'");
            diagnose_edit(diagnostics, fix, opening->span, "%s", "");
            diagnose_edit(diagnostics, fix,
                          (Span){lexemes->items[last].span.start, lexemes->items[end - 1].span.end},
                          "%s", "");
            opening->kind = lexemes->items[last].kind = lexemes->items[end - 1].kind = LEXEME_END;
        }
        end = at;
    }
    int kept = 0;
    for (int at = 0; at < lexemes->count; at++) {
        if (lexemes->items[at].kind != LEXEME_END || at == lexemes->count - 1) {
            lexemes->items[kept++] = lexemes->items[at];
        }
    }
    lexemes->count = kept;
}

const Spec *spec_read(Arena *arena, Diagnostics *diagnostics) {
    Reader reader = {.arena = arena,
                     .diagnostics = diagnostics,
                     .spec = NEW(arena, Spec),
                     .illegal_names.arena = arena};
    reader.lexemes = lexemes_read(arena, diagnostics);
    drop_braces_round_sections(&reader);
    reader.outline = outline_build(arena, diagnostics->source, &reader.lexemes);
    Span seen[NO_SECTION] = {{0, 0}};
    Section last = NO_SECTION;
    while (!reader_sees(&reader, LEXEME_END)) {
        Section section = title_at(arena, diagnostics->source, &reader.lexemes, reader.at);
        if (section == NO_SECTION ||
            habit_of_opening(diagnostics->source->text + reader_peek(&reader, 0)->span.start)) {
            skip_outside_sections(&reader, last);
            continue;
        }
        reader.section = section;
        reader.first = reader.at;
        Span title = read_title(&reader, section);
        check_order(&reader, section, title, seen);
        seen[section] = title;
        if (section == SECTION_PACKAGE || section == SECTION_STATES ||
            section_is_declaration(section)) {
            read_declaration(&reader, section, title);
            if (last >= SECTION_PRODUCTIONS && last != NO_SECTION) {
                // It is out of place, and the section that it has interrupted goes on.
                section = reader.section = last;
                read_definitions(&reader, section);
            }
        } else {
            read_definitions(&reader, section);
        }
        last = section;
    }
    reader.spec->productions_start = seen[SECTION_PRODUCTIONS].start;
    reader.spec->has_errors = diagnostics->error_count > 0;
    return reader.spec;
}
