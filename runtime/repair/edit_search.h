/* Finds the cheapest edits after which a parse goes on (CPCT+: Diekmann and Tratt, ECOOP 2020). */
#ifndef MARTEN_REPAIR_EDIT_SEARCH_H
#define MARTEN_REPAIR_EDIT_SEARCH_H

#include "parse/trial_parser.h"

enum { MTI_MOST_EDITS = 5 };

/* An edit inserts, removes or does both, at one token of the input. */
typedef struct {
    size_t at;
    int inserted; /* A kind, or MTI_EOF for none. */
    bool removes;
} mti_edit;

typedef struct {
    mti_edit edits[MTI_MOST_EDITS];
    int count; /* 0 if none was found. */
} mti_repair;

typedef struct {
    mti_node *const *tokens;
    size_t count;
    size_t first; /* The trial parser stands before this token, where a repair may start. */
    size_t error; /* It gets stuck at this one. */
} mti_problem;

/* Gives up once the trial parser's count of steps reaches `step_limit`. */
mti_repair mti_find_repair(mti_trial_parser *trial, mti_problem problem, int64_t step_limit);

/* Whether a parse from `stack` takes the tokens from `at` to just before `end`, or ends well. */
bool mti_gets_to(mti_trial_parser *trial, const mti_problem *problem, mti_stack stack, size_t at,
                 size_t end);

/* A repair counts once the parse takes this many tokens after it. */
enum { MTI_SHIFTS_NEEDED = 3 };

#endif
