// Looks for the proof that a grammar is ambiguous.
#ifndef TEXTBOOK_ANALYSIS_TWO_TREES_H
#define TEXTBOOK_ANALYSIS_TWO_TREES_H

#include "conflicts/derivation.h"
#include "textbook/reading/exercise.h"

typedef struct {
    bool has_conflicts; // No LR(1) parser avoids them, so it may be ambiguous.
    bool is_found;
    IntVector sentence;
    Derivation trees[2];
} TwoTrees;

TwoTrees two_trees_find(const Exercise *exercise);

#endif
