// The model of a `switch` whose cases only jump, as templates/c/switch.c.in takes it.
#ifndef EMIT_BRANCHES_H
#define EMIT_BRANCHES_H

#include <jansson.h>

#include "support/interner.h"

// Start one as `Branches branches = {.labels.arena = arena};`.
typedef struct {
    Interner labels;
    VECTOR(IntVector) values; // By label.
} Branches;

void branches_add(Branches *branches, int value, const char *label);

// The label of the most values, or NULL if there are none.
const char *branches_commonest(const Branches *branches);

// Adds "branches" and "otherwise" to `block`, and the labels that they jump to to `used`.
void branches_finish(const Branches *branches, const char *otherwise, json_t *block,
                     Interner *used);

#endif
