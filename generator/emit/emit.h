// Fills templates/c/ from a front end. It writes no file itself.
#ifndef EMIT_EMIT_H
#define EMIT_EMIT_H

#include "language/front_end.h"
#include "support/output_file.h"

typedef struct {
    const char *prefix;
    const char *grammar_name; // For a comment.
    bool has_main, has_lsp, has_runtime;
} EmitOptions;

// The paths have no folder.
OutputFiles emit_front_end(Arena *arena, const FrontEnd *front_end, EmitOptions options);

// The paths that it would give.
StringVector emit_file_names(Arena *arena, EmitOptions options);

#endif
