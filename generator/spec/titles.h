// The titles that start the sections and declarations of a grammar file.
#ifndef SPEC_TITLES_H
#define SPEC_TITLES_H

#include "spec/lexemes.h"

// In the order of the file, except that those from IGNORED to ROOT may come in any.
typedef enum {
    SECTION_PACKAGE,
    SECTION_HELPERS,
    SECTION_STATES,
    SECTION_TOKENS,
    SECTION_IGNORED,
    SECTION_CASELESS,
    SECTION_SOFT,
    SECTION_LAYOUT,
    SECTION_EXTRA,
    SECTION_ROOT,
    SECTION_PRODUCTIONS,
    SECTION_PRECEDENCE,
    SECTION_TREE,
    NO_SECTION
} Section;

static inline bool section_is_declaration(Section section) {
    return section >= SECTION_IGNORED && section <= SECTION_ROOT;
}

// Whether it holds definitions with '=', and no mere lists.
static inline bool section_has_definitions(Section section) {
    return section == SECTION_HELPERS || section == SECTION_TOKENS ||
           section == SECTION_PRODUCTIONS || section == SECTION_TREE;
}

const char *title_of(Section section);

// The section whose title, even a misspelt one, starts with lexeme number `at`.
Section title_at(Arena *arena, const Source *source, const Lexemes *lexemes, int at);

// Whether a line of Precedence starts with this word.
bool title_starts_precedence_line(const char *word);

#endif
