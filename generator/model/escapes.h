// Warns of C's escapes in quotes, where they cannot be meant as they are matched. In a list of the
// escapes of some language's strings, '\n' is right: a backslash and a letter.
#ifndef MODEL_ESCAPES_H
#define MODEL_ESCAPES_H

#include "spec/spec.h"

void escapes_warn(Arena *arena, const Spec *spec, Diagnostics *diagnostics);

#endif
