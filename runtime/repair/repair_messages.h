/* Tells a repair, if the evidence for it is strong: a confident wrong message is worse than none.
 */
#ifndef MARTEN_REPAIR_REPAIR_MESSAGES_H
#define MARTEN_REPAIR_REPAIR_MESSAGES_H

#include "repair/problem.h"

/* Rewords the error and gives it a fix, or else at most a hint. `opener` is what the first inserted
 * token closes. It and `error` may be NULL. */
void mti_advise(const mti_problem *problem, mt_error *error, const mti_repair *repair,
                const mti_node *opener);

#endif
