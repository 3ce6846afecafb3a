/* The habits of the file at hand: which token follows which, and with what gap. They say how
 * surprising a stretch of tokens is, as its cost in bits. All is in whole numbers, so that every
 * machine finds the same repair. */
#ifndef MARTEN_REPAIR_HABITS_H
#define MARTEN_REPAIR_HABITS_H

#include "repair/token_writing.h"

enum { MTI_BIT = 8 /* Costs are in eighths of a bit. */, MTI_CONTEXT = 3 /* Tokens. */ };

/* A zeroed one, with its tree, knows nothing yet. */
typedef struct {
    mt_tree *tree;
    uint16_t *counts; /* By a hash. Contexts that collide only blur the picture a little. */
    size_t size;
    size_t first, end; /* The tokens that are counted. */
} mti_habits;

/* Counts the tokens around `all[middle]`, unless it has done so. */
bool mti_learn(mti_habits *habits, const mti_writing *all, size_t count, size_t middle);
void mti_habits_finish(mti_habits *habits);

/* Adds 1 or -1 to the counts of the tokens whose context an edit at `at` changes. A slip must not
 * count as a habit while it is judged. */
void mti_recount(mti_habits *habits, const mti_writing *all, size_t at, int change);

/* These read the MTI_CONTEXT tokens before `token` too. With one context, a kind costs what it does
 * anywhere in the file; with MTI_KIND_CONTEXTS, all that is known is used. */
enum { MTI_KIND_CONTEXTS = 5 };
int mti_kind_cost(const mti_habits *habits, const mti_writing *token, int contexts);
int mti_gap_cost(const mti_habits *habits, const mti_writing *token, int gap);

/* How often this very text is used. */
int mti_uses_of(const mti_habits *habits, const mti_writing *token);

#endif
