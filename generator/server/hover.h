// What a part of a grammar becomes in C, and what can start and follow it.
#ifndef SERVER_HOVER_H
#define SERVER_HOVER_H

#include <jansson.h>

#include "server/index.h"

// The protocol's Hover, or NULL.
json_t *hover_at(const Index *index, int offset, bool uses_markdown);

#endif
