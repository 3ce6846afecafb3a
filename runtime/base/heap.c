#include "base/platform.h"

#include "base/heap.h"

#include <stdlib.h>
#include <string.h>

void mti_fail(mti_heap *heap) {
    if (mti_once_begin(&heap->failure)) {
        mti_once_finish(&heap->failure);
    }
}

void *mti_allocate(mti_heap *heap, size_t size) {
    mt_allocator allocator = heap->allocator;
    void *block = size >= SIZE_MAX / 2 ? NULL
                  : allocator.allocate ? allocator.allocate(allocator.context, size)
                                       : malloc(size);
    if (!block) {
        mti_fail(heap);
    } else if (size >= 2 * MTI_HUGE_PAGE && !allocator.allocate) {
        char *first = mti_align_up(block, MTI_HUGE_PAGE);
        mti_ask_for_huge_pages(first,
                               (size - (size_t)(first - (char *)block)) & ~(MTI_HUGE_PAGE - 1));
    }
    return block;
}

void *mti_allocate_zeros(mti_heap *heap, size_t count, size_t item_size) {
    void *block = mti_allocate(heap, count < SIZE_MAX / item_size ? count * item_size : SIZE_MAX);
    return block ? memset(block, 0, count * item_size) : NULL;
}

void mti_release(const mti_heap *heap, void *block, size_t size) {
    mt_allocator allocator = heap->allocator;
    if (!allocator.allocate) {
        free(block);
    } else if (block && allocator.release) {
        allocator.release(allocator.context, block, size);
    }
}

/* For a rest of a quarter of a huge page or more, a whole one is quicker than the small ones. */
static size_t size_on_huge_pages(const mti_heap *heap, size_t size) {
    bool is_huge = MTI_HAS_HUGE_PAGES && size >= MTI_HUGE_PAGE && !heap->allocator.allocate;
    return is_huge ? (size + MTI_HUGE_PAGE / 4 * 3) & ~(MTI_HUGE_PAGE - 1) : 0;
}

char *mti_add_block(mti_heap *heap, mti_allocation **list, size_t size) {
    size_t huge_size = size_on_huge_pages(heap, size);
    size_t alignment = huge_size > 0 ? MTI_HUGE_PAGE : 16;
    size_t room = size > huge_size ? size : huge_size;
    size_t whole = room < SIZE_MAX / 2 ? sizeof(mti_allocation) + alignment + room : SIZE_MAX;
    mti_allocation *allocation = mti_allocate(heap, whole);
    if (!allocation) {
        return NULL;
    }
    *allocation = (mti_allocation){*list, whole};
    *list = allocation;
    return mti_align_up((char *)(allocation + 1), alignment);
}

void mti_release_blocks(const mti_heap *heap, mti_allocation **list) {
    while (*list) {
        mti_allocation *allocation = *list;
        *list = allocation->next;
        mti_release(heap, allocation, allocation->size);
    }
}
