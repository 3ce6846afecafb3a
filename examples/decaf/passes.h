// The passes, in their order. Each reports a mistake as an error of the tree.
#ifndef PASSES_H
#define PASSES_H

#include "atoms.h"
#include "decaf.h"

typedef struct {
    mt_table *variables; // An Operand for each name in a declaration.
    int count;
} Symbols;

// It also works on a tree whose syntax errors were repaired.
Symbols check(mt_tree *tree);

void fold(mt_tree *tree);
void lower(mt_tree *tree);

// Folding can make a number negative, which no token of Decaf is. This makes it printable.
void split_signs(mt_tree *tree);

// Takes a lowered tree. The caller frees the atoms.
Code translate(mt_tree *tree, Symbols symbols);

// Prints the variables of main's block at the end.
void run(mt_tree *tree, Symbols symbols, const Code *code);

// ADD to NEG for an arithmetic expression, and MOV for any other node.
static inline Operation operation_of(const void *node) {
    return decaf_as_AAddExp(node)        ? ADD
           : decaf_as_ASubtractExp(node) ? SUB
           : decaf_as_AMultiplyExp(node) ? MUL
           : decaf_as_ADivideExp(node)   ? DIV
           : decaf_as_ANegateExp(node)   ? NEG
                                         : MOV;
}

#endif
