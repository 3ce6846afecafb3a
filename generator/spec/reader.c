#include "spec/reader.h"

#include <ctype.h>
#include <string.h>

#include "support/text.h"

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

Section reader_section(const Reader *reader) {
    return title_at(reader->arena, reader->diagnostics->source, &reader->lexemes, reader->at);
}

bool reader_sees_section(const Reader *reader) {
    return reader_peek(reader, 0)->kind == LEXEME_END || reader_section(reader) != NO_SECTION;
}

Span reader_span_from(const Reader *reader, int start) {
    int end = reader_previous(reader)->span.end;
    return (Span){start, end > start ? end : start};
}

void reader_fail(Reader *reader, Span span, const char *format, ...) {
    if (!reader->failed && reader_peek(reader, 0)->kind != LEXEME_FAULTY) {
        va_list values;
        va_start(values, format);
        const char *message = arena_vformat(reader->arena, format, values);
        va_end(values);
        diagnose_error(reader->diagnostics, span, "%s", message);
    }
    reader->failed = true;
}

static const char *describe_next(const Reader *reader) {
    const Lexeme *next = reader_peek(reader, 0);
    if (next->kind == LEXEME_END) {
        return "the end of the file";
    }
    return next->kind == LEXEME_QUOTED ? next->text
                                       : arena_format(reader->arena, "'%s'", next->text);
}

void reader_fail_expecting(Reader *reader, const char *expected) {
    if (!reader->failed) {
        reader_fail(reader, reader_peek(reader, 0)->span, "expected %s, but found %s", expected,
                    describe_next(reader));
    }
}

void reader_report_missing(Reader *reader, char sign) {
    int end = reader_previous(reader)->span.end;
    diagnose_error(reader->diagnostics, (Span){end, end}, "missing '%c' before %s", sign,
                   describe_next(reader));
}

const Lexeme *reader_open(Reader *reader) {
    const Lexeme *opening = reader_previous(reader);
    if (++reader->depth > MAX_NESTING) {
        reader_fail(reader, opening->span, "brackets nest deeper here than the limit of %d",
                    MAX_NESTING);
    }
    return opening;
}

void reader_close(Reader *reader, const Lexeme *opening, int closing) {
    reader->depth--;
    if (reader_accept(reader, closing) || reader->failed) {
        return;
    }
    bool is_reported = !reader_sees(reader, LEXEME_FAULTY);
    reader_fail(reader, opening->span, "this '%s' is not closed: expected '%c', but found %s",
                opening->text, closing, describe_next(reader));
    if (is_reported && reader_peek(reader, 0)->kind != LEXEME_END) {
        diagnose_note(reader->diagnostics, reader_peek(reader, 0)->span, "'%c' is due here",
                      closing);
    }
}

// The nearest name that SableCC allows: `ifStmt` gives `if_stmt`, and `x_1` gives `x1`.
static const char *legal_name(Arena *arena, const char *name) {
    Text legal = {.arena = arena};
    bool starts_part = false;
    for (const unsigned char *at = (const unsigned char *)name; *at; at++) {
        bool is_hump = isupper(*at) && legal.length > 0 && (islower(at[-1]) || isdigit(at[-1]));
        starts_part = starts_part || is_hump || *at == '_';
        if (isalpha(*at) || (isdigit(*at) && legal.length > 0)) {
            text_add(&legal, starts_part && isalpha(*at) && legal.length > 0 ? "_" : "");
            text_add_char(&legal, (char)tolower(*at));
            starts_part = false;
        }
    }
    return legal.length > 0 ? text_string(&legal) : "name";
}

Name reader_name(Reader *reader, const char *expected) {
    const Lexeme *word = reader_peek(reader, 0);
    if (reader_sees_section(reader) || !reader_accept(reader, LEXEME_WORD)) {
        reader_fail_expecting(reader, expected);
        return (Name){NULL, word->span};
    }
    const char *legal = legal_name(reader->arena, word->text);
    if (strlen(word->text) > MAX_NAME_LENGTH) {
        diagnose_error(reader->diagnostics, word->span,
                       "this name is longer than the limit of %d characters", MAX_NAME_LENGTH);
    } else if (strcmp(legal, word->text) != 0) {
        const char *rule = strpbrk(word->text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
                               ? "a name has no capitals"
                               : "a name has only a-z and digits, and a letter after each '_'";
        diagnose_error(reader->diagnostics, word->span, "%s: write '%s' instead of '%s'", rule,
                       legal, word->text);
    }
    return (Name){word->text, word->span};
}

Name reader_token_name(Reader *reader, const char *expected) {
    const Lexeme *quoted = reader_peek(reader, 0);
    if (!reader_accept(reader, LEXEME_QUOTED)) {
        return reader_name(reader, expected);
    }
    if ((int)strlen(quoted->text) != quoted->span.end - quoted->span.start) {
        reader_fail(reader, quoted->span, "a text with a NUL byte needs a token with a name");
    }
    return (Name){quoted->text, quoted->span};
}

void reader_equals(Reader *reader) {
    if (!reader_sees(reader, ':') && !reader_sees(reader, LEXEME_ARROW)) {
        if (!reader_accept(reader, '=')) {
            reader_fail_expecting(reader, "'='");
        }
        return;
    }
    int start = reader_peek(reader, 0)->span.start;
    while (reader_accept(reader, ':') || reader_accept(reader, LEXEME_ARROW) ||
           reader_accept(reader, '=')) {
    }
    Span span = reader_span_from(reader, start);
    diagnose_error(reader->diagnostics, span, "a definition is written with '=', not '%.*s'",
                   span.end - span.start, reader->diagnostics->source->text + span.start);
}

// How far ahead the lexeme after a `{...}` is, or `ahead` itself if none starts there.
static int past_braces(const Reader *reader, int ahead) {
    if (reader_peek(reader, ahead)->kind != '{') {
        return ahead;
    }
    for (int at = ahead + 1;; at++) {
        int kind = reader_peek(reader, at)->kind;
        if (kind == '}') {
            return at + 1;
        }
        if (kind == LEXEME_END || kind == ';' || kind == '{') {
            return ahead;
        }
    }
}

static bool sees_definition(const Reader *reader) {
    int name = reader_peek(reader, 1)->kind == LEXEME_ARROW ? 0 : past_braces(reader, 0);
    return reader_peek(reader, name)->kind == LEXEME_WORD &&
           reader_peek(reader, past_braces(reader, name + 1))->kind == '=';
}

bool reader_sees_name(const Reader *reader) {
    return reader_sees(reader, LEXEME_WORD) && !sees_definition(reader) &&
           !reader_sees_section(reader);
}

bool reader_end_definition(Reader *reader) {
    if (reader_accept(reader, ';')) {
        return true;
    }
    if (!reader->failed && (sees_definition(reader) || reader_sees_section(reader))) {
        reader_report_missing(reader, ';');
        return true;
    }
    reader_fail_expecting(reader, "';'");
    while (!reader_sees_section(reader) && !sees_definition(reader)) {
        if (reader->lexemes.items[reader->at++].kind == ';') {
            break;
        }
    }
    reader->failed = false;
    reader->depth = 0;
    return false;
}
