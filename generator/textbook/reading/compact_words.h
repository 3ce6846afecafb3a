// Splits words such as `aAc` and `(E)`, where a grammar leaves out the spaces.
#ifndef TEXTBOOK_READING_COMPACT_WORDS_H
#define TEXTBOOK_READING_COMPACT_WORDS_H

#include <stdbool.h>

#include "support/interner.h"

typedef struct {
    Arena *arena;
    const Interner *nonterminals;
    Interner singles; // The characters that are terminals on their own somewhere.
    bool is_compact;  // No alternative has a space, yet some word holds a nonterminal.
} Splitter;

// Each word goes through this before any is split. Returns whether it holds a nonterminal and more.
bool compact_survey(Splitter *splitter, const char *word);

// The symbols of a word; none if it has several sensible readings.
StringVector compact_split(const Splitter *splitter, const char *word);

#endif
