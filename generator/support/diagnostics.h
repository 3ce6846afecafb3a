// What the stages have to say about one source file. They collect; only cli/ prints.
#ifndef SUPPORT_DIAGNOSTICS_H
#define SUPPORT_DIAGNOSTICS_H

#include <stdbool.h>

#include "support/source.h"
#include "support/vector.h"
#include "support/warnings.h"

// With a span, a note is printed with its own place and source line. With NO_SPAN it is printed
// as `note: text`. Further lines of the text are printed as they are, so it can hold a drawing.
typedef struct {
    Span span;
    const char *text;
} Note;

// Puts `text` in the place of `span`, which may be empty.
typedef struct {
    Span span;
    const char *text;
} Edit;

// Advice that can be tried out. One with no edits is words alone, for when those before it fail.
typedef struct {
    const char *title;  // "move 'print' above 'word'". It follows the message after a semicolon,
    const char *note;   // unless there is this, which is shown as a note instead.
    bool is_implied;    // The message says as much already, so neither is shown.
    VECTOR(Edit) edits; // In the order of the file; they do not overlap.
    StringVector cures; // What its trial must no longer say; if empty, the diagnostic's message.
    int notes_before;   // Those that the diagnostic had when this was proposed.
} Fix;

typedef struct {
    bool is_error;
    Warning warning; // It stays when a warning is made an error.
    Span span;
    const char *message;
    VECTOR(Note) notes;
    VECTOR(Fix *) proposals; // Never shown: language/advice.h tries them.
    const Fix *fix;          // The one whose edits were seen to work, or NULL.
    int number;              // In the order of finding, which decides between two at one place.
} Diagnostic;

// Errors past this many are counted, but not kept.
enum { MAX_KEPT_ERRORS = 1000 };

// Start one as `Diagnostics diagnostics = {.arena = arena, .source = source};`.
typedef struct {
    Arena *arena;
    const Source *source;
    VECTOR(Diagnostic) list;
    int error_count;
} Diagnostics;

PRINTF_LIKE(3, 4) void diagnose_error(Diagnostics *diagnostics, Span span, const char *format, ...);
PRINTF_LIKE(4, 5)
void diagnose_warn(Diagnostics *diagnostics, Warning warning, Span span, const char *format, ...);

// Adds a note to the latest error or warning.
PRINTF_LIKE(3, 4) void diagnose_note(Diagnostics *diagnostics, Span span, const char *format, ...);

// Proposes a fix with this title for the latest error or warning. The first that works is shown.
PRINTF_LIKE(2, 3) NEVER_NULL Fix *diagnose_fix(Diagnostics *diagnostics, const char *format, ...);

// Adds an edit to a fix, in any order.
PRINTF_LIKE(4, 5)
void diagnose_edit(Diagnostics *diagnostics, Fix *fix, Span span, const char *format, ...);

// Puts them in the order of the file.
void diagnostics_sort(Diagnostics *diagnostics);

#endif
