#include "support/vector.h"

#include <limits.h>
#include <stdint.h>
#include <stdlib.h>

void *vector_grow(Arena *arena, void *items, int *capacity, size_t item_size) {
    if (*capacity > INT_MAX / 2 || (size_t)*capacity > SIZE_MAX / 4 / item_size) {
        return arena_allocate(arena, SIZE_MAX, item_size); // Reports exhaustion.
    }
    size_t old_size = (size_t)*capacity * item_size;
    *capacity = *capacity == 0 ? 4 : *capacity * 2;
    return arena_grow(arena, items, old_size, (size_t)*capacity * item_size);
}

static int compare_ints(const void *left, const void *right) {
    int a = *(const int *)left;
    int b = *(const int *)right;
    return (a > b) - (a < b);
}

void vector_sort_unique(IntVector *vector) {
    if (vector->count < 2) {
        return;
    }
    qsort(vector->items, (size_t)vector->count, sizeof(int), compare_ints);
    int kept = 1;
    for (int i = 1; i < vector->count; i++) {
        if (vector->items[i] != vector->items[kept - 1]) {
            vector->items[kept++] = vector->items[i];
        }
    }
    vector->count = kept;
}
