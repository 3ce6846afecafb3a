// Recognises the notations of yacc, flex, ANTLR and EBNF, to show Marten's way of saying the same.
#ifndef SPEC_HABITS_H
#define SPEC_HABITS_H

#include "support/arena.h"

// The message for what `text` starts with, or NULL. Only for a place where something is wrong.
const char *habit_at(const char *text);

// The same for a place where a definition should start.
const char *habit_of_opening(const char *text);

// For a class such as [a-z0-9_], which is never legal: the same as a set. Else NULL.
const char *habit_of_class(Arena *arena, const char *text);

#endif
