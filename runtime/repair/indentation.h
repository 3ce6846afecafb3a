/* Holds the indentation of lines against the structure that the parser finds. Each symbol on the
 * stack is marked with the indentation of the line on which it started. A rule's later tokens
 * belong to its first, so `if` and `end` pair up as brackets do, with no list of them. */
#ifndef MARTEN_REPAIR_INDENTATION_H
#define MARTEN_REPAIR_INDENTATION_H

#include "parse/trial_parser.h"

/* As mti_begin_token, and marks the token. Adds to `*misfit` if its line is oddly indented. */
mti_stack mti_begin_indented(mti_trial_parser *trial, mti_stack stack, int kind, int indentation,
                             int *misfit);

/* How many symbols of its rule a state has read: more than one, if any of its rules has. */
size_t mti_symbols_read(const mt_language *language, int32_t state);

/* In columns, or negative if the state has no mark. */
int mti_indentation_of(int32_t state);

#endif
