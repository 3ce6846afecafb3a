// Names the classes of the tree.
#ifndef MODEL_CLASSES_H
#define MODEL_CLASSES_H

#include "model/builder.h"

// Fills in the schema.
void classes_build(Builder *builder);

#endif
