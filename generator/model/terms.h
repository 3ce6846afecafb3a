// Checks a term of a `{-> }` against the type that its place wants.
#ifndef MODEL_TERMS_H
#define MODEL_TERMS_H

#include "model/builder.h"

typedef struct {
    Builder *builder;
    const Production *production;
    const Choice *choice;
    VECTOR(Term) used; // The values taken so far, with their spans in `from` and `to`.
    bool is_default;
} Check;

// Never NULL, even after an error.
const Term *terms_check(Check *check, const TermSpec *spec, const Element *wanted);

// "x.y", or "New p.label(...)".
const char *terms_shown(const Check *check, const TermSpec *spec);

#endif
