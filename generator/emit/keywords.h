// Finds the keywords in a DFA: words that it reads as it does a name, but accepts as other tokens.
// A scanner that follows their states guesses wrong on most names; one that hashes them does not.
#ifndef EMIT_KEYWORDS_H
#define EMIT_KEYWORDS_H

#include "emit/byte_set.h"
#include "lex/keywords.h"
#include "lexer/lexer.h"

typedef struct {
    int name_state;
    ByteSet initials; // Those that start only names and the keywords here.
    ByteSet letters;  // Those that the loop of a name skips.
    VECTOR(mti_keyword) words;
    IntVector kinds; // Empty if there are no keywords, and then so is `initials`.
    uint64_t factor;
    int bits;
} Keywords;

Keywords keywords_find(Arena *arena, const Lexer *lexer, int entry);

// The loop and the hash table, for templates/c/scanner.c.in.
json_t *keywords_model(Arena *arena, const Keywords *keywords);

#endif
