#include "tree/arena.h"

#include "base/heap.h"
#include "text/encoding.h"

enum {
    LARGEST_CHUNK = 8 << MTI_CHUNK_BITS,
    MOST_CHUNKS = 1 << (32 - MTI_CHUNK_BITS),
    OWN_BLOCK_SIZE = 64 << 10,
    WIDEST_ALIGNMENT = 4096
};

/* A `top` at which nothing fits, and which is never read or written. */
static char *full_page(void) {
    return (char *)(uintptr_t)(MTI_PAGE - 8); /* NOLINT(performance-no-int-to-ptr) */
}

void mti_arena_reset(mti_arena *arena, size_t size) {
    mti_release_blocks(arena->heap, &arena->blocks);
    *arena = (mti_arena){.top = full_page(),
                         .next_chunk_size = size < LARGEST_CHUNK ? size + 2 * MTI_PAGE : size,
                         .tree = arena->tree,
                         .heap = arena->heap};
}

static size_t size_of_parents(size_t pages_size) {
    return pages_size / 8 * sizeof(uint32_t);
}

void mti_arena_add_parents(mti_arena *arena) {
    for (size_t i = 0; i < arena->chunk_count && !arena->has_parents; i++) {
        memset(arena->chunks[i]->parents, 0, size_of_parents(arena->chunks[i]->size));
    }
    arena->has_parents = true;
}

/* A chunk's block holds the chunk itself, the list of all chunks so far, its pages, and room for
 * their parents, so that asking for one never fails. */
static bool add_chunk(mti_arena *arena, size_t least) {
    size_t size = arena->next_chunk_size;
    size = size < least ? least : size > LARGEST_CHUNK ? LARGEST_CHUNK : size;
    size &= ~(size_t)(MTI_PAGE - 1);
    size_t count = arena->chunk_count;
    size_t head_size = sizeof(mti_chunk) + (count + 1) * sizeof(mti_chunk *);
    size_t whole = head_size + MTI_PAGE + size + size_of_parents(size);
    mti_chunk *chunk =
        (void *)mti_add_block(arena->heap, &arena->blocks, count < MOST_CHUNKS ? whole : SIZE_MAX);
    if (!chunk) {
        return false;
    }
    char *pages = mti_align_up((char *)chunk + head_size, MTI_PAGE);
    *chunk = (mti_chunk){arena->tree, pages, size, (uint32_t)count << MTI_CHUNK_BITS,
                         (uint32_t *)(void *)(pages + size)};
    if (arena->has_parents) {
        memset(chunk->parents, 0, size_of_parents(size));
    }
    mti_chunk **chunks = (mti_chunk **)(void *)(chunk + 1);
    for (size_t i = 0; i <= count; i++) {
        chunks[i] = i < count ? arena->chunks[i] : chunk;
    }
    arena->chunks = chunks;
    arena->chunk_count++;
    arena->free_pages = pages;
    arena->free_size = size;
    arena->next_chunk_size = 2 * size;
    return true;
}

static size_t in_whole_pages(size_t size) {
    return (size + MTI_PAGE - 1) & ~(size_t)(MTI_PAGE - 1);
}

static char *take_pages(mti_arena *arena, size_t size) {
    if (arena->free_size < size && !add_chunk(arena, size)) {
        return NULL;
    }
    arena->free_pages += size;
    arena->free_size -= size;
    return arena->free_pages - size;
}

/* Returns where its first node goes. */
static char *new_page(mti_arena *arena, size_t node_size) {
    char *page = take_pages(arena, in_whole_pages(sizeof(mti_node) + node_size));
    if (page) {
        *(mti_chunk **)(void *)page = arena->chunks[arena->chunk_count - 1];
    }
    return page ? page + sizeof(mti_node) : NULL;
}

char *mti_turn_page(mti_arena *arena) {
    char *top = new_page(arena, sizeof(mti_node));
    return top ? top : full_page();
}

static char *room_for_node(mti_arena *arena, size_t size) {
    char *room = mti_fits(arena->top, size) ? arena->top : new_page(arena, size);
    if (!room) {
        return NULL;
    }
    /* After a node that fills its page or spills over it, the next must start a new one. */
    arena->top = sizeof(mti_node) + size < MTI_PAGE ? room + size : full_page();
    return room;
}

mti_node *mti_place(mti_arena *arena, size_t size, int kind, int flags, uint32_t start,
                    uint32_t end) {
    bool is_wide = start == MTI_NO_OFFSET || end - start >= MTI_WIDE;
    mti_node *node = (void *)room_for_node(arena, is_wide ? sizeof *node + size : size);
    if (node && is_wide) {
        *node++ = (mti_node){.mti_start = end};
    }
    if (node) {
        uint32_t length = is_wide ? MTI_WIDE : end - start;
        *node = (mti_node){(uint16_t)kind, (uint16_t)(length << MTI_FLAG_BITS | (uint32_t)flags),
                           start};
    }
    return node;
}

mti_node *mti_new_node(mti_arena *arena, int kind, size_t size) {
    mti_node *node = mti_place(arena, size, kind, 0, MTI_NO_OFFSET, MTI_NO_OFFSET);
    if (node) {
        memset(node + 1, 0, size - sizeof *node);
    }
    return node;
}

void *mti_data(mti_arena *arena, size_t size) {
    if (size >= OWN_BLOCK_SIZE) {
        return mti_add_block(arena->heap, &arena->blocks, size);
    }
    size = size > 0 ? (size + 7) & ~(size_t)7 : 8;
    if (size > arena->data_size) {
        char *pages = take_pages(arena, in_whole_pages(size));
        if (!pages) {
            return NULL;
        }
        arena->data = pages;
        arena->data_size = in_whole_pages(size);
    }
    MTI_PREFETCH(arena->data, 256, 1);
    arena->data += size;
    arena->data_size -= size;
    return arena->data - size;
}

void *mti_value(mti_arena *arena, size_t size) {
    /* A type's alignment divides its size. */
    size_t alignment = 8;
    while (size > 0 && size % (2 * alignment) == 0 && alignment < WIDEST_ALIGNMENT) {
        alignment *= 2;
    }
    char *room = mti_data(arena, size < SIZE_MAX / 2 ? size + alignment - 8 : SIZE_MAX);
    return room ? memset(mti_align_up(room, alignment), 0, size) : NULL;
}

mti_slot *mti_list_items(mti_arena *arena, size_t capacity) {
    mti_slot *room =
        mti_data(arena, capacity < SIZE_MAX / 16 ? (capacity + 1) * sizeof *room : SIZE_MAX);
    return room ? (mti_slot *)memcpy(room, &capacity, sizeof capacity) + 1 : NULL;
}
