// The names of one kind that a grammar defines, numbered in order.
#ifndef MODEL_SCOPE_H
#define MODEL_SCOPE_H

#include "spec/spec.h"
#include "support/interner.h"

typedef struct {
    Interner numbers;
    StringVector names;
    VECTOR(Span) spans;
} Scope;

Scope scope_new(Arena *arena);

// The name's number, or -1 after reporting that the `kind` ("token") is defined twice.
int scope_define(Scope *scope, Diagnostics *diagnostics, const char *kind, Name name);

// The name's number, or -1.
int scope_find(const Scope *scope, const char *name);

// Advises the nearest name of one or two scopes, for the latest error. False if none is near.
bool scope_suggest(Diagnostics *diagnostics, Name name, const Scope *scope, const Scope *other);

// "l_par" gives "LPar", as SableCC names its classes.
const char *camel_case(Arena *arena, const char *name);

#endif
