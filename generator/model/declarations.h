// Resolves what the declarations say of tokens: Ignored Tokens, Caseless Keywords, Layout and
// Soft Keywords.
#ifndef MODEL_DECLARATIONS_H
#define MODEL_DECLARATIONS_H

#include "model/builder.h"

void declarations_resolve(Builder *builder);

#endif
