/* A growing array. A zeroed one is empty. When memory runs out the result is NULL or false. */
#ifndef MARTEN_BASE_VECTOR_H
#define MARTEN_BASE_VECTOR_H

#include "base/heap.h"

typedef struct {
    void *items;
    size_t count, capacity;
} mti_vector;

bool mti_reserve(mti_heap *heap, mti_vector *vector, size_t more, size_t item_size);
void *mti_push(mti_heap *heap, mti_vector *vector, size_t item_size);
void mti_vector_free(const mti_heap *heap, mti_vector *vector, size_t item_size);

static inline bool mti_push_pointer(mti_heap *heap, mti_vector *vector, void *pointer) {
    if (vector->count == vector->capacity && !mti_reserve(heap, vector, 1, sizeof pointer)) {
        return false;
    }
    ((void **)vector->items)[vector->count++] = pointer;
    return true;
}

static inline void *mti_pointer_at(const mti_vector *vector, size_t index) {
    return ((void **)vector->items)[index];
}

#endif
