// Resolves Root, once it is known what each production yields.
#ifndef MODEL_ROOTS_H
#define MODEL_ROOTS_H

#include "model/builder.h"

void roots_resolve(Builder *builder);

#endif
