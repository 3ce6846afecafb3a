/* Tells what was found, what was expected and what was done about it. The trial parser stands just
 * before the error. */
#ifndef MARTEN_REPAIR_SYNTAX_MESSAGES_H
#define MARTEN_REPAIR_SYNTAX_MESSAGES_H

#include "lex/longest_match.h"
#include "repair/edit_search.h"

/* What was done about a syntax error. At most one of these is set. */
typedef struct {
    mti_repair repair;
    const mti_match *opening; /* The rest of a comment or string that was left open is skipped. */
    size_t skipped;           /* Tokens, after which `completion` is inserted. */
    const int *completion;
    size_t completion_count;
} mti_remedy;

mt_error *mti_add_syntax_error(mti_trial_parser *trial, const mti_problem *problem,
                               const mti_remedy *remedy);

/* Tells a lexical error which tokens could have stood in its place. */
void mti_add_expectation(mti_trial_parser *trial, mt_error *error);

#endif
