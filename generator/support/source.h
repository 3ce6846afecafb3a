// A file that the generator reads (a grammar, a file of cases), decoded as the runtime decodes
// input: whatever it was saved as, `text` is valid UTF-8 without a mark, its line ends untouched.
#ifndef SUPPORT_SOURCE_H
#define SUPPORT_SOURCE_H

#include "support/arena.h"

// Byte offsets into a source's text; `end` is not included.
typedef struct {
    int start, end;
} Span;

#define NO_SPAN ((Span){-1, -1})

typedef struct {
    const char *name;
    const char *text; // May hold NUL bytes, and has one more at `length`.
    int length;
    const char *encoding;       // What it was saved as: "UTF-8", "UTF-16LE", "Windows-1252"...
    struct mti_source *decoded; // The runtime's view of the same text.
} Source;

typedef struct {
    int line, column;
} Position;

enum { SOURCE_MAX_SIZE = 64 << 20 };

// `size` is at most SOURCE_MAX_SIZE.
NEVER_NULL const Source *source_new(Arena *arena, const char *name, const void *bytes, size_t size);

Position source_position(const Source *source, int offset);

// Why the file may not be text at all ("this file looks like UTF-16..."), or NULL. Worth a note
// where scanning fails.
const char *source_suspicion(const Source *source);

#endif
