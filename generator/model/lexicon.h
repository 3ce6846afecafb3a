// The lexical half of a checked grammar: what lexer/ takes.
#ifndef MODEL_LEXICON_H
#define MODEL_LEXICON_H

#include <stdbool.h>

#include "model/code_set.h"
#include "support/source.h"

enum { MAX_LEXER_STATES = 200 };

typedef enum {
    REGEX_SET,      // One code point of `set`.
    REGEX_SEQUENCE, // All `parts` in turn; with none, the empty text.
    REGEX_CHOICE,   // One of the `parts`.
    REGEX_OPTIONAL, // These three have one part.
    REGEX_STAR,
    REGEX_PLUS,
} RegexKind;

// The uses of a helper share one Regex, so written out it can be exponentially larger than the
// grammar. Its depth, through helpers too, is bounded, so recursion on it is safe.
typedef struct Regex {
    RegexKind kind;
    CodeSet set;
    VECTOR(const struct Regex *) parts;
} Regex;

typedef struct {
    const char *name;
    Span span;              // Of the name, where it is defined.
    const Regex *regex;     // NULL for the end of the file alone.
    const Regex *lookahead; // NULL if it has none.
    bool ignored;
    const int *next_state; // By lexer state: the state after it, or -1 where it is not matched.
} Token;

typedef struct {
    StringVector states;  // At least one; lexing starts in the first.
    VECTOR(Token) tokens; // The end of the file, then the user's tokens in order.
} Lexicon;

#endif
