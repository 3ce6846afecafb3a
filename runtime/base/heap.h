/* All memory comes through here. After a failure the result is NULL, and the heap remembers it.
 * Large blocks ask for huge pages, since page faults cost more than parsing. */
#ifndef MARTEN_BASE_HEAP_H
#define MARTEN_BASE_HEAP_H

#include "base/api.h"
#include "base/once.h"

typedef struct mti_heap {
    mt_allocator allocator;
    mti_once failure;
} mti_heap;

void *mti_allocate(mti_heap *heap, size_t size);
void *mti_allocate_zeros(mti_heap *heap, size_t count, size_t item_size);
void mti_release(const mti_heap *heap, void *block, size_t size);

/* Any thread that reads a tree may call this. */
void mti_fail(mti_heap *heap);

static inline bool mti_has_failed(const mti_heap *heap) {
    return mti_once_is_finished(&heap->failure);
}

/* Blocks that are released together. A large one starts on a huge page. */
typedef struct mti_allocation {
    struct mti_allocation *next;
    size_t size;
} mti_allocation;

#define MTI_HUGE_PAGE ((size_t)2 << 20)

char *mti_add_block(mti_heap *heap, mti_allocation **list, size_t size);
void mti_release_blocks(const mti_heap *heap, mti_allocation **list);

static inline char *mti_align_up(char *address, size_t alignment) {
    return address + ((0 - (uintptr_t)address) & (alignment - 1));
}

#endif
