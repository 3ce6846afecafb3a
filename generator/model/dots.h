// Finds a ',' that stands for the '.' in `element.value`, or a '.' that stands for a ','. Such a
// transformation can be read, but all else that is said of it would mislead.
#ifndef MODEL_DOTS_H
#define MODEL_DOTS_H

#include "model/builder.h"

// Returns whether it has reported one.
bool dots_check(Builder *builder, const Choice *choice, const TermSpec *terms);

#endif
