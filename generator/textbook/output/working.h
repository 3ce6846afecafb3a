// The working behind the answers: what `marten analyze --steps` adds, and the proof of ambiguity.
#ifndef TEXTBOOK_OUTPUT_WORKING_H
#define TEXTBOOK_OUTPUT_WORKING_H

#include "textbook/analysis/state_steps.h"
#include "textbook/analysis/two_trees.h"
#include "textbook/output/document.h"

// Nullable, FIRST and FOLLOW, round by round.
void working_add_sets(Document *document, const Exercise *exercise);

// Each cell of LL(1), or each state of an automaton of at most MAX_STEPPED_STATES.
void working_add_method(Document *document, const Analysis *analysis);

// Nothing, unless the grammar has conflicts under every method.
void working_add_ambiguity(Document *document, const Exercise *exercise, const TwoTrees *found);

// The sentence and its leftmost derivations, or null.
json_t *working_ambiguity_json(const Exercise *exercise, const TwoTrees *found);

#endif
