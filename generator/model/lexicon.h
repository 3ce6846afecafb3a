// The lexical half of a checked grammar: what lexer/ takes.
#ifndef MODEL_LEXICON_H
#define MODEL_LEXICON_H

#include <stdbool.h>

#include "model/regex.h"
#include "support/source.h"

enum { MAX_LEXER_STATES = 200 };

typedef enum {
    MOVE_GOES,   // To the next state, which may be the same.
    MOVE_PUSHES, // Likewise, and remembers the state that it leaves.
    MOVE_POPS,   // To the state remembered last. Its `next_state` is the state that it leaves.
} StateMove;

typedef struct {
    const char *name;       // For a quoted token, one made from its text: "l_par".
    Span span;              // Of the name where it is defined, or of the first quotation.
    Span definition;        // All of it, if it is in Tokens.
    const Regex *regex;     // NULL for the end of the file, indent, dedent and Extra Tokens.
    const Regex *lookahead; // NULL if it has none.
    const char *text;       // Its text if it has only one, and that holds no NUL; else NULL.
    bool is_caseless;       // `text` has letters, and `regex` matches them in either case.
    bool is_quoted;         // It is declared by its text in a production.
    bool ignored;
    int soft_for;           // For a soft keyword, the token that it may also be; else 0.
    const int *next_state;  // By lexer state: the state after it, or -1 where it is not matched.
    const StateMove *moves; // By lexer state.
} Token;

typedef struct {
    StringVector states; // At least one; lexing starts in the first.

    // The end of the file, the quoted tokens, those of Tokens, and then those with no pattern.
    VECTOR(Token) tokens;

    struct {
        int newline, indent, dedent; // Each is a token, or 0.
    } layout;
} Lexicon;

#endif
