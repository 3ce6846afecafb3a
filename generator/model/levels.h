// With no Abstract Syntax Tree, `term {-> exp} = ...` is a level of `exp`: its alternatives are
// classes of that production. `terms {-> exp+} = ...` is a list of them, and has no classes.
#ifndef MODEL_LEVELS_H
#define MODEL_LEVELS_H

#include "model/builder.h"

// The `{-> }` that goes without saying, or NULL if the alternative is a class.
const TermSpec *levels_implied_terms(Builder *builder, const Production *production,
                                     const Choice *choice);

// Checks what each production has declared. After an error, it yields one value of no type.
void levels_check(Builder *builder);

#endif
