// A parse tree as a derivation, an outline or a picture.
#ifndef TEXTBOOK_OUTPUT_TREES_H
#define TEXTBOOK_OUTPUT_TREES_H

#include "conflicts/derivation.h"
#include "textbook/output/document.h"
#include "textbook/reading/exercise.h"

typedef struct {
    const Exercise *exercise;
    const Derivation *nodes;
    const char *const *texts; // By leaf, or NULL.
} ShownTree;

// The sentential forms, from the root on.
StringVector tree_forms(ShownTree tree, bool is_leftmost);

void tree_add_derivation(Document *document, ShownTree tree, bool is_leftmost);
void tree_add_outline(Document *document, ShownTree tree);
const char *tree_dot(ShownTree tree);

#endif
