// Atoms: the simple instructions that a program is translated to.
#ifndef ATOMS_H
#define ATOMS_H

#include <stddef.h>

#include "value.h"

typedef struct {
    enum { NO_OPERAND, CONSTANT, VARIABLE, TEMPORARY } kind;
    const char *text; // A constant as written, or the name of a variable.
    int number;       // Of a temporary; for a variable, how many had its name before it.
    int slot;         // Where a variable or a temporary is kept.
    Value value;      // Of a constant. For a variable, only its type counts.
    bool is_used;     // For a variable: whether any expression names it.
} Operand;

typedef struct {
    Operation operation;
    Operand left, right, result;
    Comparison comparison;
    int label;
    const void *place; // The node to blame if it fails.
} Atom;

typedef struct {
    Atom *atoms;
    size_t atom_count;
    int slot_count, label_count;
} Code;

void print_atoms(const Code *code);

// Grows an array to hold `count` + 1 items, or ends the program if there is no memory.
void *make_room(void *items, size_t count, size_t item_size);

// Ends the program if `memory` is NULL.
void *need(void *memory);

#endif
