// The passes, in their order. Each reports a mistake as an error of the tree.
#ifndef PASSES_H
#define PASSES_H

#include "atoms.h"
#include "decaf.h"

typedef struct {
    mt_table *variables; // An Operand for each name that is declared or used.
    int count;
} Symbols;

Symbols check(decaf_Start *start);
void fold(decaf_Start *start);

// The caller frees the atoms.
Code translate(decaf_Start *start, Symbols symbols);

// Prints the variables of main's block at the end.
void run(decaf_Start *start, Symbols symbols, const Code *code);

#endif
