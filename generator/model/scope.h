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

// "; did you mean 'x'?" with the nearest name of one or two scopes, or "".
const char *scope_suggestion(const Diagnostics *diagnostics, const char *name, const Scope *scope,
                             const Scope *other);

// For a message. A quoted token has its quotes already.
const char *name_in_quotes(Arena *arena, const char *name);

// "l_par" gives "LPar", as SableCC names its classes.
const char *camel_case(Arena *arena, const char *name);

#endif
