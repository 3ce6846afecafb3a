// Works out the values that each production yields: those of its `{-> }`, else one node of the
// tree's production with the same name.
#ifndef MODEL_VALUES_H
#define MODEL_VALUES_H

#include "model/builder.h"

void values_resolve(Builder *builder);

// The error for a use of a production that yields nothing.
void values_explain_absence(const Builder *builder, const Production *production, Span span);

// What an element yields: how many values, and each with the element's own `?`, `*` or `+`.
int values_count(const Builder *builder, const Element *element);
Element values_at(const Builder *builder, const Element *element, int slot);

// The term for a value of the element at `position`.
Term *values_term(const Builder *builder, const Choice *choice, int position, int slot);

Term *term_new(Arena *arena, TermKind kind);

#endif
