// Advice that is right as far as it goes, such as a spelling. It is always shown, and it becomes a
// fix if the grammar is seen to take it.
#ifndef SPEC_FIXES_H
#define SPEC_FIXES_H

#include "support/diagnostics.h"

// For the latest diagnostic: `text` in the place of `span`.
PRINTF_LIKE(4, 5)
void fixes_replace(Diagnostics *diagnostics, Span span, const char *text, const char *title, ...);

// "did you mean 'x'?", unless `nearest` is NULL. Returns whether it is not.
bool fixes_respell(Diagnostics *diagnostics, Span span, const char *nearest);

// Adds the edits that move one definition before an earlier one, with its line if it has its own.
void fixes_move(Diagnostics *diagnostics, Fix *fix, Span moved, Span other);

// For a message. A quoted token has its quotes already.
const char *name_in_quotes(Arena *arena, const char *name);

#endif
