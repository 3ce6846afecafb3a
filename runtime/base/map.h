/* The runtime's one hash table: from a number that is not 0 to a word. A zeroed one is empty. */
#ifndef MARTEN_BASE_MAP_H
#define MARTEN_BASE_MAP_H

#include "base/heap.h"

typedef union {
    intptr_t number;
    uint64_t pair; /* From mti_key. */
    void *pointer;
} mti_word;

typedef struct {
    uint64_t key;
    mti_word value;
} mti_pair;

typedef struct {
    mti_pair *pairs;
    size_t count, capacity;
} mti_map;

/* The key's value, or NULL. */
mti_word *mti_map_find(const mti_map *map, uint64_t key);

/* The key's value, which is added as 0 if it is new. NULL when memory runs out. */
mti_word *mti_map_add(mti_heap *heap, mti_map *map, uint64_t key);

void mti_map_free(mti_heap *heap, mti_map *map);

static inline uint64_t mti_key(uint32_t high, uint32_t low) {
    return high * (UINT64_C(1) << 32) + low;
}

#endif
