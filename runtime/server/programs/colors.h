/* Semantic tokens. A grammar does not say what a token is for, so its text and its name tell. */
#ifndef MARTEN_SERVER_PROGRAMS_COLORS_H
#define MARTEN_SERVER_PROGRAMS_COLORS_H

#include "server/programs/reading.h"

#define MTI_COLOR_OPTIONS                                                                          \
    "{\"full\": true, \"legend\": {\"tokenModifiers\": [], \"tokenTypes\": "                       \
    "[\"keyword\", \"comment\", \"string\", \"number\", \"variable\", \"operator\"]}}"

MTI_LINKAGE json_t *mti_color_tokens(mti_request *request);

#endif
