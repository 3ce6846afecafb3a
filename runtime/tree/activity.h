/* The walks and filters that this thread is in the middle of, the latest first. They give a place
 * to an error that is reported at NULL, and a depth to a walk that a hook starts. */
#ifndef MARTEN_TREE_ACTIVITY_H
#define MARTEN_TREE_ACTIVITY_H

#include "tree/api.h"

/* It must not be on the stack, so that a hook that leaves by longjmp leaves no dangling pointer. */
typedef struct mti_activity {
    struct mti_activity *outer;
    mt_tree *tree;
    const void *node; /* Of the running hook, or NULL. */
    mt_lexer *lexer;  /* Of the running filter, or NULL. */

    size_t depth; /* Of case hooks. */
    uintptr_t stack_base, stack_top;
    size_t stack_allowance;
} mti_activity;

/* NULL if there is none. */
mti_activity *mti_current_activity(void);

void mti_begin_activity(mti_activity *activity);
void mti_end_activity(const mti_activity *activity);

/* Those that were left by longjmp end with their tree. */
void mti_end_activities_on(const mt_tree *tree);

#endif
