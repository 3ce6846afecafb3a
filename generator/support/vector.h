// Growing arrays in an arena. A zeroed vector is empty.
#ifndef SUPPORT_VECTOR_H
#define SUPPORT_VECTOR_H

#include "support/arena.h"

// clang-format off
#define VECTOR(Type) struct { Type *items; int count, capacity; } // NOLINT(bugprone-macro-parentheses)
// clang-format on

typedef VECTOR(int) IntVector;
typedef VECTOR(const char *) StringVector;

// Appends a value. A vector must always grow in the same arena. Growing may free the old items,
// so pointers into it, and copies of the vector itself, go stale. The value is computed between
// growing and counting: it may read this vector but not push to it.
#define PUSH(arena, vector, ...)                                                                   \
    do {                                                                                           \
        if ((vector).count == (vector).capacity) {                                                 \
            (vector).items =                                                                       \
                vector_grow(arena, (vector).items, &(vector).capacity, sizeof *(vector).items);    \
        }                                                                                          \
        (vector).items[(vector).count] = (__VA_ARGS__);                                            \
        (vector).count++;                                                                          \
    } while (0)

#define LAST(vector) ((vector).items[(vector).count - 1])
#define POP(vector) ((vector).items[--(vector).count])

NEVER_NULL void *vector_grow(Arena *arena, void *items, int *capacity, size_t item_size);

// Sorts in ascending order and drops repeats.
void vector_sort_unique(IntVector *vector);

#endif
