// Sets of Unicode code points, as ranges.
#ifndef MODEL_CODE_SET_H
#define MODEL_CODE_SET_H

#include <stdbool.h>
#include <stdint.h>

#include "support/vector.h"

enum {
    FIRST_SURROGATE = 0xD800,
    FIRST_LOW_SURROGATE = 0xDC00,
    LAST_SURROGATE = 0xDFFF,
    FIRST_ASTRAL = 0x10000,
    MAX_CODE_POINT = 0x10FFFF,
};

typedef struct {
    uint32_t first, last;
} CodeRange;

// Sorted, and no two ranges touch. It may hold surrogates, which no input does.
typedef VECTOR(CodeRange) CodeSet;

// Adds a range that starts no earlier than the last one.
void code_set_append(Arena *arena, CodeSet *set, uint32_t first, uint32_t last);

CodeSet code_set_range(Arena *arena, uint32_t first, uint32_t last);
CodeSet code_set_union(Arena *arena, CodeSet a, CodeSet b);
CodeSet code_set_intersection(Arena *arena, CodeSet a, CodeSet b);
CodeSet code_set_difference(Arena *arena, CodeSet a, CodeSet b);
bool code_set_covers(CodeSet set, uint32_t first, uint32_t last);

#endif
