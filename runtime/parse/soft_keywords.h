/* Decides between a soft keyword and the name that it may also be. */
#ifndef MARTEN_PARSE_SOFT_KEYWORDS_H
#define MARTEN_PARSE_SOFT_KEYWORDS_H

#include "parse/trial_parser.h"

enum { MTI_SOFT_REACH = 10000 /* How many tokens after the keyword can decide. */ };

/* Gives the kind of the token that lies `distance` after the keyword, or -1 if there is none. */
typedef int (*mti_look_ahead)(void *context, size_t distance);

/* Whether the parse gets further with the name. The trial parser stands before the keyword. */
bool mti_is_name_here(mti_trial_parser *trial, int keyword, mti_look_ahead look, void *context);

#endif
