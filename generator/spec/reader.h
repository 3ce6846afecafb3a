// What the readers of the sections share: a cursor over the lexemes, and their complaints.
#ifndef SPEC_READER_H
#define SPEC_READER_H

#include "spec/outline.h"
#include "spec/spec.h"

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    Spec *spec;
    Lexemes lexemes;
    Outline outline;
    Section section;
    int at;
    int first; // The lexeme that the definition at hand starts with.
    int depth;
    Interner illegal_names; // Each is reported once.

    // Set by an error. Until definitions_end nothing matches and nothing is reported, so
    // the readers unwind without checking each step.
    bool failed;
    int resume_at; // The failed definition reaches at least this far.
} Reader;

const Lexeme *reader_peek(const Reader *reader, int ahead);
const Lexeme *reader_previous(const Reader *reader);
bool reader_sees(const Reader *reader, int kind);
bool reader_sees_word(const Reader *reader, const char *word);
bool reader_accept(Reader *reader, int kind);
bool reader_accept_word(Reader *reader, const char *word);

// From `start` to the end of the last lexeme taken.
Span reader_span_from(const Reader *reader, int start);

// Whether a name comes next that is a part of this definition, and not the start of another.
bool reader_sees_name(const Reader *reader);

bool reader_sees_definition(const Reader *reader);
bool reader_sees_section(const Reader *reader);

// Returns whether it has said just this, so that advice may follow. It says nothing after another
// error, and something else where it knows a better reason.
PRINTF_LIKE(3, 4) bool reader_fail(Reader *reader, Span span, const char *format, ...);
void reader_fail_expecting(Reader *reader, const char *expected);

// Proposes, for the latest error, each other separator in the place of the next lexeme.
void reader_advise_separators(Reader *reader);

// Fails if the way of another tool to start a definition comes next.
void reader_check_opening(Reader *reader);

// Says that `sign` should come next. Reading goes on as if it were there.
void reader_report_missing(Reader *reader, char sign);

// Brackets, which count towards MAX_NESTING.
const Lexeme *reader_open(Reader *reader);
void reader_close(Reader *reader, const Lexeme *opening, int closing);

#endif
