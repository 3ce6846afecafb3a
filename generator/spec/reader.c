#include "spec/reader.h"

#include <string.h>

#include "spec/fixes.h"
#include "spec/habits.h"

const Lexeme *reader_peek(const Reader *reader, int ahead) {
    return lexemes_at(&reader->lexemes, reader->at + ahead);
}

const Lexeme *reader_previous(const Reader *reader) {
    return reader_peek(reader, reader->at > 0 ? -1 : 0);
}

bool reader_sees(const Reader *reader, int kind) {
    return !reader->failed && reader_peek(reader, 0)->kind == kind;
}

bool reader_sees_word(const Reader *reader, const char *word) {
    return reader_sees(reader, LEXEME_WORD) && strcmp(reader_peek(reader, 0)->text, word) == 0;
}

bool reader_accept(Reader *reader, int kind) {
    bool seen = reader_sees(reader, kind);
    reader->at += seen;
    return seen;
}

bool reader_accept_word(Reader *reader, const char *word) {
    return reader_sees_word(reader, word) && reader_accept(reader, LEXEME_WORD);
}

bool reader_sees_section(const Reader *reader) {
    return outline_starts_section(&reader->outline, reader->at);
}

bool reader_sees_definition(const Reader *reader) {
    return outline_starts_definition(&reader->outline, reader->section, reader->at);
}

bool reader_sees_name(const Reader *reader) {
    return reader_sees(reader, LEXEME_WORD) && !reader_sees_definition(reader) &&
           !reader_sees_section(reader);
}

// Whether a sign comes next that might have been typed for another, such as ',' for '|'.
static bool reader_sees_separator(const Reader *reader) {
    int kind = reader_peek(reader, 0)->kind;
    return kind == LEXEME_ARROW || kind == LEXEME_DOTS ||
           (kind != LEXEME_END && kind < LEXEME_WORD && strchr(",;|.:=/", kind));
}

Span reader_span_from(const Reader *reader, int start) {
    int end = reader_previous(reader)->span.end;
    return (Span){start, end > start ? end : start};
}

static const char *text_at(const Reader *reader, const Lexeme *lexeme) {
    return reader->diagnostics->source->text + lexeme->span.start;
}

static bool explain_habit(Reader *reader) {
    for (int ahead = reader->at > reader->first ? -1 : 0; ahead <= 0; ahead++) {
        const Lexeme *lexeme = reader_peek(reader, ahead);
        const char *habit = lexeme->kind == LEXEME_END ? NULL : habit_at(text_at(reader, lexeme));
        if (habit) {
            diagnose_error(reader->diagnostics, lexeme->span, "%s", habit);
            // An action in C has signs of its own.
            int end = outline_closing(&reader->outline, SECTION_PACKAGE, reader->at + ahead + 1,
                                      '{', '}');
            reader->resume_at = lexeme->kind == '{' ? end : reader->resume_at;
            return true;
        }
    }
    return false;
}

static bool explain_last_sign(Reader *reader) {
    const Lexeme *sign = reader_peek(reader, 0);
    bool is_last = outline_starts_section(&reader->outline, reader->at + 1) ||
                   outline_starts_definition(&reader->outline, reader->section, reader->at + 1) ||
                   title_starts_precedence_line(reader_peek(reader, 1)->text);
    if (!reader_sees_separator(reader) || sign->kind == ';' || !is_last || reader->depth > 0 ||
        reader->at == reader->first) {
        return false;
    }
    diagnose_error(reader->diagnostics, sign->span, "a definition does not end with '%s'",
                   sign->text);
    fixes_replace(reader->diagnostics, sign->span, ";", "write ';' instead");
    return true;
}

bool reader_fail(Reader *reader, Span span, const char *format, ...) {
    bool is_told = !reader->failed && reader_peek(reader, 0)->kind != LEXEME_FAULTY &&
                   !explain_last_sign(reader) && !explain_habit(reader);
    if (is_told) {
        va_list values;
        va_start(values, format);
        const char *message = arena_vformat(reader->arena, format, values);
        va_end(values);
        diagnose_error(reader->diagnostics, span, "%s", message);
    }
    reader->failed = true;
    return is_told;
}

void reader_check_opening(Reader *reader) {
    const Lexeme *word = reader_peek(reader, 0);
    // Many a first production is called 'grammar'.
    bool is_own = reader_sees_definition(reader) ||
                  (reader->section == SECTION_PRODUCTIONS && strcmp(word->text, "grammar") == 0);
    const char *habit = is_own ? NULL : habit_of_opening(text_at(reader, word));
    if (habit && word->kind == LEXEME_WORD && reader_fail(reader, word->span, "%s", habit)) {
        bool has_braces = reader_peek(reader, 1)->kind == '{';
        reader->resume_at = has_braces ? outline_closing(&reader->outline, SECTION_PACKAGE,
                                                         reader->at + 2, '{', '}')
                                       : reader->at + 2;
    }
}

// What is meant, as far as the blanks around a wrong separator tell; or NULL.
static const char *likeliest_separator(const Reader *reader) {
    const Source *source = reader->diagnostics->source;
    const Lexeme *wrong = reader_peek(reader, 0);
    const Lexeme *before = reader_previous(reader);
    bool is_comma_like = before->span.end == wrong->span.start &&
                         wrong->span.end < reader_peek(reader, 1)->span.start;
    if (reader->section < SECTION_PRODUCTIONS) {
        return reader->lexemes.items[reader->first].kind == '{' && !is_comma_like ? "->" : NULL;
    }
    if (before->kind == '{' || before->kind == ']') {
        return before->kind == '{' ? "->" : ":";
    }
    // Within a line, EBNF's ',' between elements is the likelier habit.
    bool is_in_line = !lexemes_start_line(source, &reader->lexemes, reader->at) &&
                      !lexemes_start_line(source, &reader->lexemes, reader->at + 1);
    return wrong->kind == ',' && is_in_line                          ? ""
           : before->span.end == wrong->span.start && !is_comma_like ? "."
                                                                     : NULL;
}

// Whoever parts two alternatives with ';' or ',' is likely to part them all so.
static void advise_bars(Reader *reader) {
    Diagnostics *diagnostics = reader->diagnostics;
    const Lexeme *lexemes = reader->lexemes.items;
    int wrong = lexemes[reader->at].kind;
    IntVector signs = {0};
    for (int at = reader->at, depth = 0; depth >= 0 && (wrong == ';' || wrong == ','); at++) {
        int kind = lexemes[at].kind;
        if (!outline_goes_on(&reader->outline, reader->section, reader->first, at + 1) &&
            (kind == ';' || outline_starts_section(&reader->outline, at + 1) ||
             outline_starts_definition(&reader->outline, reader->section, at + 1))) {
            break;
        }
        depth += (kind == '(' || kind == '[' || kind == '{') -
                 (kind == ')' || kind == ']' || kind == '}');
        if (kind == wrong && depth == 0) {
            PUSH(reader->arena, signs, at);
        }
    }
    Fix *fix = signs.count > 1 ? diagnose_fix(diagnostics,
                                              "write '|' for each '%c' between two "
                                              "alternatives",
                                              wrong)
                               : NULL;
    for (int i = 0; fix && i < signs.count; i++) {
        diagnose_edit(diagnostics, fix, lexemes[signs.items[i]].span, "|");
    }
}

void reader_advise_separators(Reader *reader) {
    Diagnostics *diagnostics = reader->diagnostics;
    const Lexeme *wrong = reader_peek(reader, 0);
    const char *others[] = {
        likeliest_separator(reader), "|", ",", "", ".", ":", "=", "..", "+", "->", ";"};
    if (!others[0] || reader_peek(reader, 1)->kind == '{') {
        advise_bars(reader);
    }
    for (int i = 0; i < COUNT_OF(others); i++) {
        if (others[i] && strcmp(others[i], wrong->text) != 0) {
            Fix *fix = *others[i] ? diagnose_fix(diagnostics, "write '%s' instead", others[i])
                                  : diagnose_fix(diagnostics, "remove it");
            bool is_tight = wrong->span.end == reader_peek(reader, 1)->span.start;
            diagnose_edit(diagnostics, fix, wrong->span, "%s",
                          !*others[i] && is_tight ? " " : others[i]);
        }
    }
}

static const char *describe_next(const Reader *reader) {
    const Lexeme *next = reader_peek(reader, 0);
    return next->kind == LEXEME_END ? "the end of the file"
                                    : name_in_quotes(reader->arena, next->text);
}

void reader_fail_expecting(Reader *reader, const char *expected) {
    Span span = reader_peek(reader, 0)->span;
    // A ';' that truly ends a definition only shows that something is missing.
    bool ends = reader_peek(reader, 0)->kind == ';' && reader->at > reader->first &&
                (outline_starts_section(&reader->outline, reader->at + 1) ||
                 outline_starts_definition(&reader->outline, reader->section, reader->at + 1));
    if (reader->failed) {
        return;
    }
    if (!reader_sees_separator(reader) || ends) {
        reader_fail(reader, span, "expected %s, but found %s", expected, describe_next(reader));
    } else if (reader_fail(reader, span, "this %s does not belong here", describe_next(reader))) {
        reader_advise_separators(reader);
        if (reader->section == SECTION_PRODUCTIONS && reader->depth == 0 &&
            reader_peek(reader, 0)->kind == ',') {
            diagnose_fix(reader->diagnostics,
                         "elements just follow each other, and '|' parts alternatives");
        }
        diagnose_fix(reader->diagnostics, "expected %s", expected);
    }
}

void reader_report_missing(Reader *reader, char sign) {
    Span end = {reader_previous(reader)->span.end, reader_previous(reader)->span.end};
    diagnose_error(reader->diagnostics, end, "missing '%c' before %s", sign, describe_next(reader));
    Fix *fix = diagnose_fix(reader->diagnostics, "add '%c'", sign);
    fix->is_implied = true;
    diagnose_edit(reader->diagnostics, fix, end, "%c", sign);
}

const Lexeme *reader_open(Reader *reader) {
    const Lexeme *opening = reader_previous(reader);
    if (++reader->depth > MAX_NESTING) {
        reader_fail(reader, opening->span, "brackets nest deeper here than the limit of %d",
                    MAX_NESTING);
    }
    return opening;
}

static void explain_open_bracket(Reader *reader, const Lexeme *opening, int closing) {
    const Lexeme *next = reader_peek(reader, 0);
    int end =
        outline_closing(&reader->outline, reader->section, reader->at, opening->kind, closing);
    if (end >= 0 && next->kind != ')' && next->kind != ']' && next->kind != '}') {
        reader->resume_at = end;
        reader_fail_expecting(reader, arena_format(reader->arena, "'%c'", closing));
    } else if (reader_fail(reader, opening->span,
                           "this '%s' is not closed: expected '%c', but found %s", opening->text,
                           closing, describe_next(reader)) &&
               next->kind != LEXEME_END) {
        diagnose_note(reader->diagnostics, next->span, "'%c' is due here", closing);
    }
}

void reader_close(Reader *reader, const Lexeme *opening, int closing) {
    if (!reader_accept(reader, closing) && !reader->failed) {
        explain_open_bracket(reader, opening, closing);
    }
    reader->depth--;
}
