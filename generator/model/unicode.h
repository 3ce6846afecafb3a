// What a grammar needs to know of Unicode. The data is that of libunistring.
#ifndef MODEL_UNICODE_H
#define MODEL_UNICODE_H

#include "model/code_set.h"

// The set of a property or general category, such as "XID_Start" or "Lu". False if there is none.
bool unicode_set(Arena *arena, const char *name, CodeSet *set);

// The name of a set that `name` is likely to stand for, or NULL.
const char *unicode_nearest_set(Arena *arena, const char *name);

// A character in both cases.
CodeSet unicode_cases(Arena *arena, uint32_t code);

const char *unicode_lower(Arena *arena, const char *text);

// In ASCII: "RIGHTWARDS ARROW", and for a letter "ALPHA" alone.
const char *unicode_short_name(Arena *arena, uint32_t code);

#endif
