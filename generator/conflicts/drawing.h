// Derivations as text for messages.
#ifndef CONFLICTS_DRAWING_H
#define CONFLICTS_DRAWING_H

#include "conflicts/derivation.h"

typedef struct {
    Arena *arena;
    const Sets *sets;
    const char *const *texts; // By terminal.
} Drawing;

// A copy of its name, with a long group cut short.
char *drawing_symbol_name(Arena *arena, const Symbol *symbol);

// "exp.add", or for a list "stmt+".
const char *drawing_rule_name(const Grammar *grammar, int rule);

// "exp.add", or a group or a list as it is written there: "stmt*".
const char *drawing_node_name(Arena *arena, const Grammar *grammar, const Derivation *tree,
                              int node);

// The tokens with spaces between them. One that would not show goes by its <name>.
const char *drawing_sentence(const Drawing *drawing, IntVector tokens);

// An outline, each line after a line end.
const char *drawing_tree(const Drawing *drawing, const Derivation *tree, int root);

#endif
