/* The memory of a tree's nodes. It comes in chunks that double, so that a parse makes few
 * allocations and freeing looks at no node. When it runs out, the result is NULL. */
#ifndef MARTEN_TREE_ARENA_H
#define MARTEN_TREE_ARENA_H

#include "tree/node.h"

enum { MTI_PAGE = 4096 /* Nodes lie in pages of this size, which start with their chunk. */ };

typedef struct mti_chunk {
    mt_tree *tree;
    char *pages;
    size_t size;
    uint32_t first_number; /* A node's number is this plus its place in the chunk, in eights. */
    uint32_t *parents;     /* By place. Its memory is untouched until the arena has parents. */
} mti_chunk;

enum { MTI_CHUNK_BITS = 23 };

typedef struct mti_arena {
    char *top;  /* For nodes. */
    char *data; /* For all else. */
    size_t data_size;
    char *free_pages;
    size_t free_size, next_chunk_size;
    mt_tree *tree;
    struct mti_heap *heap;
    struct mti_allocation *blocks;
    mti_chunk **chunks;
    size_t chunk_count;
    bool has_parents;
} mti_arena;

/* Frees all, and expects about `size` bytes of nodes from now on. */
void mti_arena_reset(mti_arena *arena, size_t size);

/* Gives every node, also those to come, a parent's number of 0. */
void mti_arena_add_parents(mti_arena *arena);

/* Memory that lasts as long as the nodes, aligned to 8 bytes. */
void *mti_data(mti_arena *arena, size_t size);

/* The same, zeroed, and aligned for any type of that size. */
void *mti_value(mti_arena *arena, size_t size);

mti_slot *mti_list_items(mti_arena *arena, size_t capacity);

/* A `top` in a new page, or one at which nothing fits if memory has run out. */
char *mti_turn_page(mti_arena *arena);

/* A zeroed node with no place. */
mti_node *mti_new_node(mti_arena *arena, int kind, size_t size);

/* A node whose fields are not set. */
mti_node *mti_place(mti_arena *arena, size_t size, int kind, int flags, uint32_t start,
                    uint32_t end);

static inline mti_chunk *mti_chunk_of(const void *node) {
    const char *page = (const char *)node - ((uintptr_t)node & (MTI_PAGE - 1));
    return *(mti_chunk *const *)(const void *)page;
}

/* Giving up the end of each page makes the usual test two instructions. */
MTI_INLINE bool mti_fits(const char *top, size_t size) {
    enum { SLACK = 64 };
    uintptr_t address = (uintptr_t)top;
    return size <= SLACK ? ((address + SLACK) & (MTI_PAGE - SLACK)) != 0
                         : (address & (MTI_PAGE - 1)) + size < MTI_PAGE;
}

/* A header as one number, so that it takes one store. Its parts can be added up. */
MTI_INLINE uint64_t mti_header_bits(int kind, uint32_t extent, uint32_t start) {
    static const union {
        mti_node node;
        uint64_t bits;
    } kinds = {{1, 0, 0}}, extents = {{0, 1, 0}}, starts = {{0, 0, 1}};
    return (uint64_t)kind * kinds.bits + extent * extents.bits + start * starts.bits;
}

/* For a span that is shorter than MTI_WIDE. */
MTI_INLINE uint64_t mti_span_bits(uint32_t start, uint32_t end) {
    return mti_header_bits(0, (end - start) << MTI_FLAG_BITS, start);
}

/* Writes a header where a node is known to fit. */
MTI_INLINE mti_node *mti_stamp(char *top, int kind, uint64_t other_bits) {
    uint64_t bits = mti_header_bits(kind, 0, 0) + other_bits;
    return memcpy(top, &bits, sizeof bits);
}

#endif
