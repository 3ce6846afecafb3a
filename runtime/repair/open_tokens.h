/* A string or comment that is not closed takes other tokens with it, or turns its inside into them.
 * Either way it is one mistake. */
#ifndef MARTEN_REPAIR_OPEN_TOKENS_H
#define MARTEN_REPAIR_OPEN_TOKENS_H

#include "repair/mender.h"

/* One whose start also reads as tokens, and that opens at the error or at the token before it. */
bool mti_find_opening(mti_mender *mender, size_t error, mti_match *found);
void mti_skip_opening(mti_mender *mender, mti_problem *problem, const mti_match *opening);

/* Does both for text that makes no token, as where `"""` is read as an empty string and an open
 * one. */
bool mti_blame_opening(mti_mender *mender, mti_error_record *fault);

/* If the line of `first`, its first error, ends inside a string, finds where that was meant to end.
 * True if the line is then mended, and `first` is its only error. */
bool mti_mend_open_line(mti_mender *mender, mti_error_record *first);

#endif
