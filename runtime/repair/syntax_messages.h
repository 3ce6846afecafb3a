/* Tells what was found and what was expected. The trial parser stands just before the error. */
#ifndef MARTEN_REPAIR_SYNTAX_MESSAGES_H
#define MARTEN_REPAIR_SYNTAX_MESSAGES_H

#include "lex/longest_match.h"
#include "repair/problem.h"
#include "text/writer.h"

mt_error *mti_add_syntax_error(const mti_problem *problem);

/* Makes it an error about a comment or string that is left open. */
void mti_tell_of_opening(mt_tree *tree, mt_error *error, const mti_match *opening);

/* Rewords the error, if it is at an operator that Precedence does not let follow its like. */
bool mti_tell_of_chain(const mti_problem *problem, mt_error *error);

/* Tells a lexical error which tokens could have stood in its place. */
void mti_add_expectation(mti_trial_parser *trial, mt_error *error);

/* Whether nothing follows but EOF, and what Layout puts before that. */
bool mti_is_at_end(const mti_problem *problem);

/* What a writer has built, as a string that lasts as long as the tree. */
const char *mti_lasting_text(mt_tree *tree, mti_writer *text);

/* Sends the reader to another place than that of the error. */
void mti_blame(mt_tree *tree, mt_error *error, uint32_t start, uint32_t end);

#endif
