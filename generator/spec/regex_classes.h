// Turns a class of a regular expression, such as [a-z_] or [^"\n], into a set.
#ifndef SPEC_REGEX_CLASSES_H
#define SPEC_REGEX_CLASSES_H

#include "support/diagnostics.h"

// Whether `text` starts with a class that reads as names and signs, as [a-z0-9_] does. The scanner
// knows the others. A plain [a-z] is left to model/, since it may be a difference of helpers.
bool regex_class_starts(Arena *arena, const char *text);

// Proposes, for the latest error, the set that means the same as the class at `span`.
void regex_class_advise(Diagnostics *diagnostics, Span span);

#define REGEX_CLASS_MESSAGE "a set has two sides, and its characters stand in quotes"

#endif
