// A pasted text with one kind of space and of line end, and without LaTeX's markup.
#ifndef TEXTBOOK_READING_PLAIN_TEXT_H
#define TEXTBOOK_READING_PLAIN_TEXT_H

#include "support/diagnostics.h"

typedef struct {
    char *text;        // NULL after an error.
    IntVector origins; // By byte, and for the end: the offset in the source.
} PlainText;

// Of `diagnostics->source`. LaTeX's `&` becomes a tab, and its `\\` a line end.
PlainText plain_text(Diagnostics *diagnostics, bool is_latex);

Span plain_span(const PlainText *plain, const char *start, const char *end);

#endif
