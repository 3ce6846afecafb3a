// The sentence that a trace is given. It may hold nonterminals, as a sentential form does.
#ifndef TEXTBOOK_READING_SENTENCE_H
#define TEXTBOOK_READING_SENTENCE_H

#include "textbook/reading/exercise.h"

enum { MAX_SENTENCE_LENGTH = 2000 };

typedef struct {
    IntVector symbols; // The last is the end of the input.
    StringVector texts;
    const char *note; // How it was read, if that is not plain; or NULL.
} Sentence;

// Reads `diagnostics->source`: symbols for a .bnf grammar, else text or names of symbols.
Sentence sentence_read(const Exercise *exercise, Diagnostics *diagnostics);

// The signs that may close a sentence of a .bnf grammar, and the words that stand for nothing.
StringVector sentence_end_markers(const Exercise *exercise);
StringVector sentence_empty_signs(const Exercise *exercise);

#endif
