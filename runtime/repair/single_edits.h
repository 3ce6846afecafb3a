/* Finds the likeliest single edit. Near the error any is tried. Further back only brackets and
 * paired words are, since a parser can go on for long without one of those. */
#ifndef MARTEN_REPAIR_SINGLE_EDITS_H
#define MARTEN_REPAIR_SINGLE_EDITS_H

#include "repair/problem.h"

enum { MTI_NEAR = 24 /* Tokens. */ };

/* The trial parser stands before the token `first`. */
mti_repair mti_find_single_edit(const mti_problem *problem, size_t first);

#endif
