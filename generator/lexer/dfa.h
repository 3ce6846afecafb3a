// A deterministic automaton over classes of characters or of bytes.
#ifndef LEXER_DFA_H
#define LEXER_DFA_H

#include <stdbool.h>

#include "support/vector.h"

enum { DEAD_STATE = 0, NO_TOKEN = 0 };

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

#endif
