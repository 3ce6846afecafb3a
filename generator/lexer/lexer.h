// Turns a lexicon into one minimal DFA, over code points and then over bytes, and warns of
// tokens that can never be matched. language/ and emit/ come next.
#ifndef LEXER_LEXER_H
#define LEXER_LEXER_H

#include "model/lexicon.h"
#include "support/diagnostics.h"

enum { DEAD_STATE = 0, NO_TOKEN = 0 };

enum { MAX_NFA_NODES = 1000000, MAX_DFA_STATES = 30000, MAX_BYTE_STATES = 60000 };

// Characters that no state tells apart share a class. An empty match is never a token, so a
// scanner looks at `accepts` only after a step.
typedef struct {
    int state_count, class_count;
    int *next;    // At `state * class_count + class`.
    int *accepts; // By state: the earliest token that ends here, or NO_TOKEN.

    // The start state of each lexer state, then two for each token with a lookahead. From the
    // start of a lexer state, such a token matches its own text (never empty) and its lookahead
    // together. To find where they meet, the first of its two entries accepts its own text alone,
    // and the second the lookahead alone, in the entry state itself if that can be empty.
    IntVector entries;
} Dfa;

static inline int dfa_next(const Dfa *dfa, int state, int class) {
    return dfa->next[state * dfa->class_count + class];
}

typedef struct {
    Dfa characters;
    CodeSet *classes; // The code points of each class of `characters`.

    // The same over UTF-8, which the runtime has checked, so the DFA need not. Where all the
    // characters with one lead byte go the same way, the lead byte goes straight there and that
    // state loops on 0x80..0xBF. So `[all - '*']*` is one state with one loop. Byte 0xFF marks
    // the end of the input and always leads to DEAD_STATE.
    Dfa bytes;
    uint8_t byte_classes[256];

    // These are by token.
    int *lookahead_entry;  // The first of its two entries, or 0.
    const char **literals; // Its text if it has only one, and that holds no NUL; else NULL.
    const char **examples; // A short, readable text that is lexed as this token; never NULL.
} Lexer;

static inline int lexer_step(const Lexer *lexer, int state, int byte) {
    return dfa_next(&lexer->bytes, state, lexer->byte_classes[byte]);
}

// The character of a set that reads best in an example.
uint32_t lexer_plainest(CodeSet set);

// NULL after an error, which is always a limit that was passed.
const Lexer *lexer_build(Arena *arena, const Lexicon *lexicon, Diagnostics *diagnostics);

#endif
