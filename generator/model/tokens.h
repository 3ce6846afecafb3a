// Resolves Helpers, States and Tokens, and adds the tokens that other parts declare.
#ifndef MODEL_TOKENS_H
#define MODEL_TOKENS_H

#include "model/builder.h"

// False if they have errors.
bool tokens_resolve(Builder *builder);

#endif
