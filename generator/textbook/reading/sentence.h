// The sentence that a trace is given.
#ifndef TEXTBOOK_READING_SENTENCE_H
#define TEXTBOOK_READING_SENTENCE_H

#include "textbook/reading/exercise.h"

enum { MAX_SENTENCE_LENGTH = 2000 };

typedef struct {
    IntVector terminals; // The last is the end of the input.
    StringVector texts;
    const char *note; // How it was read, if that is not plain; or NULL.
} Sentence;

// Reads `diagnostics->source`: terminals for a .bnf grammar, else text or names of tokens.
Sentence sentence_read(const Exercise *exercise, Diagnostics *diagnostics);

#endif
