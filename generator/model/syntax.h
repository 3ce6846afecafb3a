// Resolves the productions of Productions and Abstract Syntax Tree, and their alternatives.
#ifndef MODEL_SYNTAX_H
#define MODEL_SYNTAX_H

#include "model/builder.h"

void syntax_resolve(Builder *builder);

#endif
