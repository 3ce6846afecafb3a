// Files of test cases, whose format docs/testing.md defines.
#ifndef CASES_CASES_H
#define CASES_CASES_H

#include "language/front_end.h"

typedef struct {
    Span title; // Its whole line, without the line end.
    const char *name;
    const char *input; // With LF for each line end. It may hold NUL bytes.
    size_t input_length;
    int width; // Of its markers.
    bool has_separator;
    Span expectation; // Empty, and just after the input or the separator, if there is none.
    StringVector expected;
} TestCase;

typedef VECTOR(TestCase) TestCases;

// Reads `diagnostics->source`.
TestCases cases_read(Arena *arena, Diagnostics *diagnostics);

// The file's text with new expectations. `outcomes` is by case, and an empty one keeps the old.
const char *cases_updated(Arena *arena, const Source *source, TestCases cases,
                          const StringVector *outcomes, size_t *length);

// The lines of the input's tree, of its errors or, for a lexer alone, of its tokens.
StringVector case_outcome(Arena *arena, const mt_language *language, const TestCase *test);

// The same lines, less the messages that list expected tokens, whose wording differs by version.
StringVector case_without_wording(Arena *arena, StringVector expected);

// Lines marked - and + with a few around them, each after a line end; or NULL if they match.
const char *case_difference(Arena *arena, StringVector expected, StringVector found);

#endif
