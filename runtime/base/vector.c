#include "base/vector.h"

#include <string.h>

bool mti_reserve(mti_heap *heap, mti_vector *vector, size_t more, size_t item_size) {
    if (more <= vector->capacity - vector->count) {
        return true;
    }
    size_t capacity = 2 * vector->count + more + 8;
    void *items =
        mti_allocate(heap, capacity < SIZE_MAX / item_size ? capacity * item_size : SIZE_MAX);
    if (!items) {
        return false;
    }
    if (vector->count > 0) {
        memcpy(items, vector->items, vector->count * item_size);
    }
    mti_release(heap, vector->items, vector->capacity * item_size);
    vector->items = items;
    vector->capacity = capacity;
    return true;
}

void *mti_push(mti_heap *heap, mti_vector *vector, size_t item_size) {
    return vector->count < vector->capacity || mti_reserve(heap, vector, 1, item_size)
               ? (char *)vector->items + vector->count++ * item_size
               : NULL;
}

void mti_vector_free(const mti_heap *heap, mti_vector *vector, size_t item_size) {
    mti_release(heap, vector->items, vector->capacity * item_size);
    *vector = (mti_vector){0};
}
