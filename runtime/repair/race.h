/* Runs the parsers of several repairs side by side, token by token. Those that reach the same stack
 * have the same future, so only the cheapest of them goes on. */
#ifndef MARTEN_REPAIR_RACE_H
#define MARTEN_REPAIR_RACE_H

#include "repair/problem.h"

typedef struct {
    mti_stack stack;
    size_t next; /* Token. */
    int cost;
    mti_margins margins; /* Over those that it has beaten. */
    mti_edit edit;
    int number; /* For whoever entered it. */
} mti_runner;

#define MTI_UNRIVALLED                                                                             \
    { 1000 * MTI_BIT, 1000 * MTI_BIT }

/* The stack after a token, or MTI_STUCK. Adds to `*cost` if its indentation is evidence against it.
 */
mti_stack mti_read_kind(const mti_problem *problem, mti_stack stack, int kind, int indentation,
                        int *cost);

/* Moves a runner over its next token. A soft keyword that does not fit is read as a name. */
void mti_run(const mti_problem *problem, mti_runner *runner);
void mti_run_indented(const mti_problem *problem, mti_runner *runner, int indentation);

/* Whether a parse from `stack` takes the tokens from `at` to just before `end`, or ends well. */
bool mti_gets_to(const mti_problem *problem, mti_stack stack, size_t at, size_t end);

void mti_enter(const mti_problem *problem, mti_vector *runners, mti_runner runner);

/* Moves all over the token `at`. False, with none moved or dropped, if all get stuck. */
bool mti_run_all(const mti_problem *problem, mti_vector *runners, size_t at);

/* Runs on from `at`, and frees the runners. The winner is the cheapest of those that get furthest;
 * its stack is MTI_STUCK if there were none. */
mti_runner mti_finish_race(const mti_problem *problem, mti_vector *runners, size_t at);

#endif
