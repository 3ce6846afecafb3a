/* What is done at a syntax error: it is reported, and the likeliest repair is made. */
#ifndef MARTEN_REPAIR_AT_SYNTAX_ERROR_H
#define MARTEN_REPAIR_AT_SYNTAX_ERROR_H

#include "repair/mender.h"

/* The parser is stuck at the stream's next token. False if the parse ends here. */
bool mti_recover(mti_mender *mender);

/* The errors so far, less those that lie in tokens that were only read ahead. */
static inline size_t mti_errors_passed(const mti_mender *mender) {
    return mender->tree->errors.count - (mender->lexical.count - mender->next_lexical) -
           mender->withdrawn;
}

#endif
