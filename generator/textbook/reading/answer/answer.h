// Reads a student's sets and tables, typed by hand or as `marten analyze` prints them.
#ifndef TEXTBOOK_READING_ANSWER_ANSWER_H
#define TEXTBOOK_READING_ANSWER_ANSWER_H

#include "textbook/reading/answer/entries.h"

// Reads `diagnostics->source`, and has an error only if that is no text.
Answer answer_read(const Exercise *exercise, Diagnostics *diagnostics);

#endif
