// Where definitions start. A reader that has met a mistake needs that to blame the right sign, and
// to go on at the right place.
#ifndef SPEC_OUTLINE_H
#define SPEC_OUTLINE_H

#include "spec/titles.h"
#include "support/interner.h"

// How often a name is defined as a helper or token, in Productions, and in the tree.
typedef struct {
    int lexical, concrete, tree;
} Definitions;

typedef struct {
    Arena *arena;
    const Source *source;
    const Lexemes *lexemes;
    Interner names;
    VECTOR(Definitions) definitions; // By name.
} Outline;

Outline outline_build(Arena *arena, const Source *source, const Lexemes *lexemes);

// Whether the end of the file or the title of a section, even a misspelt one, is at this lexeme.
bool outline_starts_section(const Outline *outline, int at);

bool outline_starts_definition(const Outline *outline, Section section, int at);

// Whether a definition of this section could use the name.
bool outline_has_name(const Outline *outline, Section section, const char *name);

// Whether the lexemes from `at` on, which follow a ';', still belong to the definition that started
// with lexeme number `first`.
bool outline_goes_on(const Outline *outline, Section section, int first, int at);

// The lexeme that closes a bracket which is open at `at`, within its definition; or -1.
int outline_closing(const Outline *outline, Section section, int at, int opening, int closing);

#endif
