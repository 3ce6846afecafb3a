/* The careful path, for input with errors, a filter or ignored tokens to keep: it lexes all, mends
 * the tokens until they parse, and then builds their tree. */
#ifndef MARTEN_RECOVERY_H
#define MARTEN_RECOVERY_H

#include "lexer.h"
#include "repair.h"

void mti_parse_carefully(mt_tree *tree);

/* ---- syntax_errors.c. The recogniser stands just before the error. ---- */

/* What was done about a syntax error. At most one of these is set. */
typedef struct {
    mti_repair repair;
    const mti_match *opening; /* The rest of a comment or string that was left open is skipped. */
    size_t skipped;           /* Tokens, after which `completion` is inserted. */
    const int *completion;
    size_t completion_count;
} mti_remedy;

mt_error *mti_add_syntax_error(mti_recogniser *recogniser, const mti_problem *problem,
                               const mti_remedy *remedy);

/* Tells a lexical error which tokens could have stood in its place. */
void mti_add_expectation(mti_recogniser *recogniser, mt_error *error);

#endif
