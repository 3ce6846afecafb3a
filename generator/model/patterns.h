// Gives patterns their meaning: helpers resolved, sets worked out, and Java's surrogates turned
// into the code points that they stand for.
#ifndef MODEL_PATTERNS_H
#define MODEL_PATTERNS_H

#include "model/builder.h"

// It may use the helpers defined so far.
Helper pattern_resolve(Builder *builder, const Pattern *pattern);

#endif
