/* The one scale on which repairs are weighed: how unlikely the slip is that an edit undoes, plus
 * how much more surprising the text is with the edit than without it. */
#ifndef MARTEN_REPAIR_EDIT_COSTS_H
#define MARTEN_REPAIR_EDIT_COSTS_H

#include "repair/problem.h"

/* Also finds the gaps of an inserted token. */
int mti_edit_cost(const mti_problem *problem, mti_edit *edit);

/* Whether a replacement mends a slip of the pen, such as `whlie`, or `=` for `==`. */
bool mti_is_misspelt(const mti_problem *problem, mti_edit edit);

/* Whether a replacement makes a name of a keyword. */
bool mti_is_reserved(const mti_problem *problem, mti_edit edit);

#endif
