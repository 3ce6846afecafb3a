// Names that generated C cannot have as they are. Users' programs depend on these lists.
#ifndef LANGUAGE_C_NAMES_H
#define LANGUAGE_C_NAMES_H

#include <stdbool.h>

#include "support/arena.h"

// Whether C, C++ or a common header gives the name a meaning that breaks a field.
bool c_name_is_reserved(const char *name);

// Whether a system header may define it, although it is not reserved.
bool c_name_may_be_macro(const char *name);

// Whether a prefix would take the runtime's names, or hide a header that the runtime includes.
bool c_prefix_is_taken(const char *prefix);

// Whether it would hide a standard header that not every program needs.
bool c_prefix_hides_header(const char *prefix);

// The name with '_' for whatever C does not allow, and before a leading digit.
const char *c_name_from(Arena *arena, const char *name);

// From the grammar's Package or, if that is NULL, from the name of its file.
const char *c_default_prefix(Arena *arena, const char *package, const char *path);

#endif
