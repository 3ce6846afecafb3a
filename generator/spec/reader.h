// What the readers of the sections share: a cursor over the lexemes, and their complaints.
#ifndef SPEC_READER_H
#define SPEC_READER_H

#include "spec/lexemes.h"
#include "spec/spec.h"
#include "spec/titles.h"

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    Spec *spec;
    Lexemes lexemes;
    int at;
    int depth;
    bool declares_tokens; // In the alternatives of Productions, where a quoted text does so.

    // Set by an error. Until reader_end_definition nothing matches and nothing is reported, so
    // the readers unwind without checking each step.
    bool failed;
} Reader;

const Lexeme *reader_peek(const Reader *reader, int ahead);
const Lexeme *reader_previous(const Reader *reader);
bool reader_sees(const Reader *reader, int kind);
bool reader_sees_word(const Reader *reader, const char *word);
bool reader_accept(Reader *reader, int kind);
bool reader_accept_word(Reader *reader, const char *word);

// From `start` to the end of the last lexeme taken.
Span reader_span_from(const Reader *reader, int start);

PRINTF_LIKE(3, 4) void reader_fail(Reader *reader, Span span, const char *format, ...);
void reader_fail_expecting(Reader *reader, const char *expected);

// Says that `sign` should come next. Reading goes on as if it were there.
void reader_report_missing(Reader *reader, char sign);

// Brackets, which count towards MAX_NESTING.
const Lexeme *reader_open(Reader *reader);
void reader_close(Reader *reader, const Lexeme *opening, int closing);

// A name that breaks SableCC's rules is reported, and then taken as it is.
Name reader_name(Reader *reader, const char *expected);

// A name, or a text in quotes.
Name reader_token_name(Reader *reader, const char *expected);

// Takes the '=' after a name, or explains what stands in its place.
void reader_equals(Reader *reader);

// Whether a name comes next that is a part of this definition, and not the start of another.
bool reader_sees_name(const Reader *reader);

// Takes the ';' or, after an error, skips to the next definition. False in that case.
bool reader_end_definition(Reader *reader);

// Whether the end of the file or the title of a section, even a misspelt one, comes next.
bool reader_sees_section(const Reader *reader);

Section reader_section(const Reader *reader);

#endif
