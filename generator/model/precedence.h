// Gives the alternatives that Precedence names their level and associativity, and resolves Prefer.
#ifndef MODEL_PRECEDENCE_H
#define MODEL_PRECEDENCE_H

#include "model/builder.h"

void precedence_resolve(Builder *builder);

#endif
