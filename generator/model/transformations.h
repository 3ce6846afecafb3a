// Checks each alternative's `{-> }` against the types of the tree and turns it into terms. An
// alternative that has none gets the node of its own name, with its elements as the fields.
#ifndef MODEL_TRANSFORMATIONS_H
#define MODEL_TRANSFORMATIONS_H

#include "model/builder.h"

void transformations_check(Builder *builder);

#endif
