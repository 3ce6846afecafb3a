// A derivation as a tree. Its leaves are tokens, or symbols that stand for their shortest sentence.
#ifndef CONFLICTS_DERIVATION_H
#define CONFLICTS_DERIVATION_H

#include "parser/sets.h"

typedef struct {
    int symbol;
    int rule;   // -1 for a leaf.
    int first;  // The first node below it, or itself.
    int parent; // -1 for the root.
} DerivationNode;

// The nodes are in the order in which a parser makes them, so the root is last.
typedef VECTOR(DerivationNode) Derivation;

// Builds it from the steps of `inlined`, in the rules that the user wrote.
Derivation derivation_build(Arena *arena, const Grammar *written, const Grammar *inlined,
                            IntVector steps);

// A symbol that has lost some rules to inlining stands for fewer sentences than as it was written.
// This finds those, and the next replaces their leaves with steps of the rules that they keep.
Bitset derivation_narrowed_symbols(Arena *arena, const Grammar *inlined);
IntVector derivation_spell_out(Arena *arena, const Sets *inlined, Bitset symbols, IntVector steps);

IntVector derivation_children(Arena *arena, const Derivation *derivation, int node);

// The sentence of the nodes from `first` up to, but not including, `end`.
IntVector derivation_tokens(Arena *arena, const Sets *sets, const Derivation *derivation, int first,
                            int end);

#endif
