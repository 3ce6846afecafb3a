// Tells type names from other names while C is parsed.
#ifndef TYPEDEFS_H
#define TYPEDEFS_H

#include "c.h"

typedef struct {
    mt_scope *names;               // For each name, its innermost Binding.
    mt_table *bindings, *openings; // Memory for those, by token.
    struct Binding *latest;        // All that are in scope, from the last to the first.
    struct Opening *opening;       // The innermost if, for, while or switch that has not ended.
    int braces;                    // How many are open.
    bool is_typedef;               // Of the declaration that is being parsed.
    const void *last_statement;
    bool has_met_typedef; // These two are for reading ahead after an error.
    void *last_name;
} Typedefs;

// Sets the filter and the hooks for one file. `typedefs` points to a Typedefs, which it clears.
void typedefs_prepare(mt_options *options, void *typedefs);

#endif
