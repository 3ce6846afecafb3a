// Warns of definitions that are unused, unreachable or endless, in a grammar with no errors.
#ifndef MODEL_USAGE_H
#define MODEL_USAGE_H

#include "model/builder.h"

void usage_warn(const Builder *builder);

#endif
