// The words and signs of a grammar file. They are called lexemes here, since a token is something
// that the file defines.
#ifndef SPEC_LEXEMES_H
#define SPEC_LEXEMES_H

#include "support/diagnostics.h"

// A sign of one character has that character as its kind.
enum {
    LEXEME_END = 0,
    LEXEME_WORD = 256,
    LEXEME_NUMBER,
    LEXEME_QUOTED,
    LEXEME_ARROW,
    LEXEME_DOTS,
    LEXEME_FAULTY, // It has been reported, so the reader gives up its definition in silence.

    // The scanner finds these only so that they can be explained.
    LEXEME_CURLY_QUOTED,
    LEXEME_DOUBLE_QUOTED,
    LEXEME_EMPTY_QUOTES,
    LEXEME_OPEN_QUOTE,
    LEXEME_OPEN_COMMENT,
    LEXEME_HASH_COMMENT,
    LEXEME_REGEX_CLASS,
    LEXEME_FENCE,
    LEXEME_ODD_SPACE,
    LEXEME_STRAY,
    LEXEME_PAST_LIMIT,
};

// In lexemes and quoted characters.
enum { MAX_GRAMMAR_SIZE = 2000000 };

typedef struct {
    int kind;
    Span span;
    const char *text;
} Lexeme;

typedef VECTOR(Lexeme) Lexemes;

// Past the last lexeme, this gives the last.
static inline const Lexeme *lexemes_at(const Lexemes *lexemes, int at) {
    return at < lexemes->count ? &lexemes->items[at] : &LAST(*lexemes);
}

// Whether lexeme number `at` is the first on its line.
bool lexemes_start_line(const Source *source, const Lexemes *lexemes, int at);

// Written by flex. The last lexeme is LEXEME_END.
Lexemes scanner_scan(Arena *arena, const Source *source);

// Scans the source, and reports what can be no part of a grammar.
Lexemes lexemes_read(Arena *arena, Diagnostics *diagnostics);

#endif
