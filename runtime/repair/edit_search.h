/* Finds the fewest edits, from the error on, after which a parse goes on (CPCT+: Diekmann and
 * Tratt, ECOOP 2020). */
#ifndef MARTEN_REPAIR_EDIT_SEARCH_H
#define MARTEN_REPAIR_EDIT_SEARCH_H

#include "repair/problem.h"

/* The trial parser stands just before the error. */
mti_repair mti_find_edits(const mti_problem *problem);

#endif
