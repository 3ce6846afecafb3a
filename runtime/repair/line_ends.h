/* Layout drops line ends inside brackets. So a bracket that is not closed joins all later lines,
 * and one that is not opened breaks a line. No edit of tokens could mend that: the lexer must go
 * back. */
#ifndef MARTEN_REPAIR_LINE_ENDS_H
#define MARTEN_REPAIR_LINE_ENDS_H

#include "repair/mender.h"

/* If the brackets around the token `problem->error` do not balance, lays the text out again as if
 * they did. Then it is true, `problem` is stale, and the mender may stand earlier. */
bool mti_mend_line_ends(mti_mender *mender, mti_problem *problem);

#endif
