// Decaf's arithmetic. Folding and running share it, so they cannot disagree.
#ifndef VALUE_H
#define VALUE_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    bool is_float;
    int32_t whole;
    float real;
} Value;

typedef enum { ADD, SUB, MUL, DIV, NEG, MOV, LBL, JMP, TST } Operation;

// The opposite of a comparison has the code 7 minus its own.
typedef enum { EQUAL = 1, LESS, GREATER, AT_MOST, AT_LEAST, UNEQUAL } Comparison;

Value value_of_number(const char *text);
Value value_converted(Value value, bool to_float);

// ADD, SUB, MUL, DIV, or NEG of `left`. False for an integer division by zero.
bool value_compute(Operation operation, Value left, Value right, Value *result);

bool value_compare(Comparison comparison, Value left, Value right);

#endif
