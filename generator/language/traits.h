// What each symbol of a grammar looks like to a reader: a comma, an operator, a run of statements.
#ifndef LANGUAGE_TRAITS_H
#define LANGUAGE_TRAITS_H

#include "language/front_end.h"

// Each token has one of these.
enum {
    LOOKS_NAME = 1 << 0,
    LOOKS_NUMBER = 1 << 1,
    LOOKS_STRING = 1 << 2, // Or any other with a text of its own.
    LOOKS_KEYWORD = 1 << 3,
    LOOKS_BEGIN = 1 << 4,
    LOOKS_END = 1 << 5,
    LOOKS_SIGN = 1 << 6,
    LOOKS_COMMA = 1 << 7,
    LOOKS_SEMICOLON = 1 << 8,
    LOOKS_COLON = 1 << 9,
    LOOKS_DOT = 1 << 10,
    LOOKS_L_PAR = 1 << 11, // A square bracket too.
    LOOKS_R_PAR = 1 << 12,
    LOOKS_L_BRACE = 1 << 13,
    LOOKS_R_BRACE = 1 << 14,
    LOOKS_LINE_END = 1 << 15,
    LOOKS_BLANK = 1 << 16,
    LOOKS_R_ANGLE = 1 << 17, // Only in `last`, beside LOOKS_SIGN.

    LOOKS_WORD = LOOKS_KEYWORD | LOOKS_BEGIN | LOOKS_END,
    LOOKS_VALUE = LOOKS_NAME | LOOKS_NUMBER | LOOKS_STRING
};

typedef struct {
    const char *text;  // A token's, in lower case, or an example. It is "" for other symbols.
    int looks;         // A token's; LOOKS_SIGN too for a choice or list of signs. Else 0.
    int first, last;   // The looks of all the tokens that it can start and end with.
    bool needs_text;   // A token that says more than its kind, or has no pattern.
    bool can_lead;     // It can stand where no operand has gone before.
    bool can_be_block; // All its text can be in braces, or from `begin` to `end`.
    bool is_lines;     // A run of statements, which have a line each.
    bool is_item;      // Of such a run.
} Traits;

// By symbol of the parser's grammar.
const Traits *traits_find(Arena *arena, const FrontEnd *front_end, const mt_language *language);

// Whether `looks` has some of `wanted`, and no other.
static inline bool looks_only(int looks, int wanted) {
    return looks != 0 && (looks & ~wanted) == 0;
}

// Whether it is one of some words, each of which has a space on both sides.
bool traits_is_among(const Traits *traits, const char *words);

#endif
