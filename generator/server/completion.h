// The names and words that can stand at a place in a grammar.
#ifndef SERVER_COMPLETION_H
#define SERVER_COMPLETION_H

#include <jansson.h>

#include "server/index.h"

// An array of the protocol's CompletionItems.
json_t *completion_at(const Index *index, int offset);

#endif
