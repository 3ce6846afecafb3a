/* An error that is to be repaired, and the edits that can do so. */
#ifndef MARTEN_REPAIR_PROBLEM_H
#define MARTEN_REPAIR_PROBLEM_H

#include "parse/trial_parser.h"
#include "repair/habits.h"

enum { MTI_MOST_EDITS = 5 };

/* A repair counts once the parse takes this many tokens after it. */
enum { MTI_SHIFTS_NEEDED = 3 };

/* An edit inserts, removes or does both, at one token of the input. */
typedef struct {
    size_t at;
    int inserted; /* A kind, or MTI_EOF for none. */
    bool removes;
    uint8_t gap_before, gap_after; /* That a token which is only inserted most likely had. */
} mti_edit;

/* How much more the next best repair costs, and the next best on another line. */
typedef struct {
    int edit, line;
} mti_margins;

typedef struct {
    mti_edit edits[MTI_MOST_EDITS];
    int count; /* 0 if none was found. */
    mti_margins margins;
} mti_repair;

typedef struct {
    mti_trial_parser *trial;
    mti_habits *habits;
    mti_node *const *tokens;
    const mti_writing *writings; /* By token, with MTI_CONTEXT blank ones before the first. */
    size_t count;
    size_t error; /* The parser gets stuck at this token. */
    bool trusts_indentation;
    int64_t step_limit; /* Of the trial parser, at which a search gives up. */
} mti_problem;

static inline bool mti_has_steps(const mti_problem *problem) {
    return problem->trial->steps < problem->step_limit &&
           !mti_is_out_of_memory(problem->trial->tree);
}

/* The token on whose line an edit is made: an inserted one can end the line before. */
static inline const mti_node *mti_token_beside(const mti_problem *problem, mti_edit edit) {
    bool follows = !edit.removes && edit.at > 0 && edit.gap_before <= edit.gap_after;
    return problem->tokens[edit.at - follows];
}

static inline const mti_token *mti_shape_at(const mti_problem *problem, size_t at) {
    return &problem->trial->tree->language->tokens[problem->tokens[at]->mti_kind];
}

#endif
