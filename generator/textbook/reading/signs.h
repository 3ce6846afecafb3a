// The many ways in which courses spell a few signs. Each `_at` gives a size in bytes, or 0.
#ifndef TEXTBOOK_READING_SIGNS_H
#define TEXTBOOK_READING_SIGNS_H

#include <stdbool.h>
#include <stddef.h>

// A list of spellings has a space after each: "-> → ::= ".
size_t sign_at(const char *at, const char *spellings);
bool sign_is(const char *text, const char *spellings);

// Each takes in those before it. `=` and `:` are arrows only where a file has no better one.
typedef enum { ARROW_USUAL, ARROW_DRAWN, ARROW_EQUALS, ARROW_COLON } ArrowKind;

size_t arrow_at(const char *at, ArrowKind kind);
size_t bar_at(const char *at);
size_t prime_at(const char *at);

// A name in angle brackets, which may hold spaces.
size_t angled_name_at(const char *at, const char *end);

// Where a quote that opens here is closed, or NULL. Both of its marks have `*size` bytes.
const char *closing_quote(const char *at, const char *end, size_t *size);

typedef enum {
    EMPTY_NEVER,
    EMPTY_SELDOM, // `#`, `null`
    EMPTY_MOSTLY, // `∈`, `eps`
    EMPTY_ALWAYS, // `ε`, `%empty`
} Emptiness;

// How often a word stands for the empty string.
Emptiness sign_emptiness(const char *text);

// Besides `$`.
#define END_MARKERS "# ⊣ ⊥ $$ "

bool is_wordlike(char byte);
const char *skip_blanks(const char *at);
const char *line_end(const char *at);

// The start of the blanks and line ends that stand before `at`, but not before `start`.
const char *trim_end(const char *start, const char *at);

#endif
