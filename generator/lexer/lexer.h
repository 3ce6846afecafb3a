// Turns a lexicon into one minimal DFA, over code points and then over bytes, and warns of
// tokens that can never be matched. language/ and emit/ come next.
#ifndef LEXER_LEXER_H
#define LEXER_LEXER_H

#include "lexer/dfa.h"
#include "model/lexicon.h"
#include "support/diagnostics.h"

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
    const char **literals; // Its text if it has only one, in one case and with no NUL; else NULL.
    const char **examples; // A short, readable text that is lexed as this token; never NULL.
} Lexer;

static inline int lexer_step(const Lexer *lexer, int state, int byte) {
    return dfa_next(&lexer->bytes, state, lexer->byte_classes[byte]);
}

// NULL after an error, which is always a limit that was passed.
const Lexer *lexer_build(Arena *arena, const Lexicon *lexicon, Diagnostics *diagnostics);

#endif
