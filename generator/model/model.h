// Takes a grammar file through spec/, resolves its names, checks it and lowers it.
// lexer/ and parser/ come next.
#ifndef MODEL_MODEL_H
#define MODEL_MODEL_H

#include "model/grammar.h"
#include "model/lexicon.h"
#include "model/schema.h"
#include "model/twins.h"
#include "support/diagnostics.h"

typedef struct {
    const char *package; // The last part of the Package name, or NULL.

    // NULL if Helpers, States or Tokens have errors. It outlives errors in later sections, so
    // that one run also reports what lexer/ finds.
    const Lexicon *lexicon;

    // Both are NULL after any error, and `grammar` is NULL for a lexer alone.
    const Schema *schema;
    const Grammar *grammar;
    const GroupForm *forms; // For twins_join.
} Model;

// Reads `diagnostics->source`.
Model model_build(Arena *arena, Diagnostics *diagnostics);

// The same, with one production for each family of twins.
Model model_build_joined(Arena *arena, Diagnostics *diagnostics, const Twins *twins);

#endif
