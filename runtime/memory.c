/* A tree's memory comes in chunks that double, so that a parse makes few allocations and freeing
 * looks at no node. Large chunks ask for huge pages, since page faults cost more than parsing. */
#include "platform.h"

#include <stdlib.h>

#include "tree.h"

enum {
    ID_SHIFT = 23,
    LARGEST_CHUNK = 8 << ID_SHIFT,
    MAX_CHUNKS = 1 << (32 - ID_SHIFT),
    OWN_BLOCK_SIZE = 64 << 10,
    NODE_BYTES_PER_BYTE = 14 /* A guess, which sizes the first chunk. */
};

static void *allocate_with(const mt_allocator *allocator, size_t size) {
    return allocator->allocate ? allocator->allocate(allocator->context, size) : malloc(size);
}

void *mti_allocate(const mt_tree *tree, size_t size) {
    void *block = size < SIZE_MAX / 2 ? allocate_with(&tree->options.allocator, size) : NULL;
    if (!block) {
        mti_run_out_of_memory(tree);
    }
    return block;
}

void mti_release(const mt_tree *tree, void *block, size_t size) {
    mt_allocator allocator = tree->options.allocator;
    if (!allocator.allocate) {
        free(block);
    } else if (block && allocator.release) {
        allocator.release(allocator.context, block, size);
    }
}

static char *align_up(char *address, size_t alignment) {
    return address + ((0 - (uintptr_t)address) & (alignment - 1));
}

/* For a rest of a quarter of a huge page or more, a whole one is quicker than the small ones. */
static size_t size_on_huge_pages(const mt_tree *tree, size_t size) {
    bool is_huge = MTI_HAS_HUGE_PAGES && size >= MTI_HUGE_PAGE && !tree->options.allocator.allocate;
    return is_huge ? (size + MTI_HUGE_PAGE / 4 * 3) & ~(MTI_HUGE_PAGE - 1) : 0;
}

char *mti_add_block(mt_tree *tree, mti_allocation **list, size_t size) {
    size_t huge_size = size_on_huge_pages(tree, size);
    size_t alignment = huge_size > 0 ? MTI_HUGE_PAGE : 16;
    size_t room = size > huge_size ? size : huge_size;
    size_t whole = room < SIZE_MAX / 2 ? sizeof(mti_allocation) + alignment + room : SIZE_MAX;
    mti_allocation *allocation = mti_allocate(tree, whole);
    if (!allocation) {
        return NULL;
    }
    *allocation = (mti_allocation){*list, whole};
    *list = allocation;
    char *block = align_up((char *)(allocation + 1), alignment);
    if (huge_size > 0) {
        mti_ask_for_huge_pages(block, huge_size);
    }
    return block;
}

void mti_release_blocks(mt_tree *tree, mti_allocation **list) {
    while (*list) {
        mti_allocation *allocation = *list;
        *list = allocation->next;
        mti_release(tree, allocation, allocation->size);
    }
}

static bool add_chunk(mt_tree *tree, size_t least) {
    size_t size = tree->next_chunk_size;
    if (size == 0) {
        size = tree->source.length < LARGEST_CHUNK / NODE_BYTES_PER_BYTE
                   ? (size_t)tree->source.length * NODE_BYTES_PER_BYTE + 2 * MTI_PAGE
                   : LARGEST_CHUNK;
    }
    size = size < least ? least : size > LARGEST_CHUNK ? LARGEST_CHUNK : size;
    size &= ~(size_t)(MTI_PAGE - 1);
    if (tree->chunks.count == MAX_CHUNKS) {
        mti_run_out_of_memory(tree);
        return false;
    }
    char *block = mti_add_block(tree, &tree->blocks, size + MTI_PAGE + sizeof(mti_chunk));
    if (!block) {
        return false;
    }
    char *pages = align_up(block, MTI_PAGE);
    mti_chunk *chunk = (mti_chunk *)(void *)(pages + size);
    *chunk =
        (mti_chunk){tree, pages,
                    (uint32_t)(tree->chunks.count << ID_SHIFT) - (uint32_t)((uintptr_t)pages >> 3)};
    if (!mti_push_pointer(tree, &tree->chunks, chunk)) {
        return false;
    }
    tree->free_pages = pages;
    tree->free_size = size;
    tree->next_chunk_size = 2 * size;
    return true;
}

static size_t in_whole_pages(size_t size) {
    return (size + MTI_PAGE - 1) & ~(size_t)(MTI_PAGE - 1);
}

static char *take_pages(mt_tree *tree, size_t size) {
    if (tree->free_size < size && !add_chunk(tree, size)) {
        return NULL;
    }
    tree->free_pages += size;
    tree->free_size -= size;
    return tree->free_pages - size;
}

char *mti_new_page(mt_tree *tree, size_t size) {
    char *page = take_pages(tree, in_whole_pages(size + 8));
    if (!page) {
        return NULL;
    }
    mti_chunk *chunk = ((mti_chunk **)tree->chunks.items)[tree->chunks.count - 1];
    *(mti_chunk **)(void *)page = chunk;
    tree->id_bias = chunk->id_bias;
    return page + 8;
}

mti_node *mti_new_node(mt_tree *tree, int kind, size_t size) {
    if (!tree->top || ((uintptr_t)tree->top & (MTI_PAGE - 1)) + size >= MTI_PAGE) {
        tree->top = mti_new_page(tree, size);
        if (!tree->top) {
            return NULL;
        }
    }
    memset(tree->top, 0, size);
    return mti_place(&tree->top, size, kind, 0, MTI_NO_OFFSET, MTI_NO_OFFSET);
}

void *mti_data(mt_tree *tree, size_t size) {
    if (size >= OWN_BLOCK_SIZE) {
        return mti_add_block(tree, &tree->blocks, size);
    }
    size = (size + 7) & ~(size_t)7;
    if (size > tree->data_size) {
        char *pages = take_pages(tree, in_whole_pages(size));
        if (!pages) {
            return NULL;
        }
        tree->data = pages;
        tree->data_size = in_whole_pages(size);
    }
    MTI_PREFETCH(tree->data, 256, 1);
    tree->data += size;
    tree->data_size -= size;
    return tree->data - size;
}

void **mti_list_items(mt_tree *tree, size_t capacity) {
    size_t *room =
        mti_data(tree, capacity < SIZE_MAX / 16 ? (capacity + 1) * sizeof(void *) : SIZE_MAX);
    if (!room) {
        return NULL;
    }
    *room = capacity;
    return (void **)(void *)(room + 1);
}

static const mti_chunk *chunk_of(const void *node) {
    const char *page = (const char *)node - ((uintptr_t)node & (MTI_PAGE - 1));
    return *(mti_chunk *const *)(const void *)page;
}

mt_tree *mt_tree_of(const void *node) {
    return node ? chunk_of(node)->tree : NULL;
}

uint32_t mti_id_of(const void *node) {
    return (uint32_t)((uintptr_t)node >> 3) + chunk_of(node)->id_bias;
}

void *mt_parent(const void *node) {
    uint32_t id = node ? ((const mti_node *)node)->mti_parent : 0;
    if (id == 0) {
        return NULL;
    }
    const mti_chunk *chunk = ((mti_chunk **)chunk_of(node)->tree->chunks.items)[id >> ID_SHIFT];
    return chunk->pages + (size_t)(id & ((1U << ID_SHIFT) - 1)) * 8;
}

bool mti_reserve(const mt_tree *tree, mti_vector *vector, size_t more, size_t item_size) {
    if (more <= vector->capacity - vector->count) {
        return true;
    }
    size_t capacity = 2 * vector->count + more + 8;
    void *items =
        mti_allocate(tree, capacity < SIZE_MAX / item_size ? capacity * item_size : SIZE_MAX);
    if (!items) {
        return false;
    }
    if (vector->count > 0) {
        memcpy(items, vector->items, vector->count * item_size);
    }
    mti_release(tree, vector->items, vector->capacity * item_size);
    vector->items = items;
    vector->capacity = capacity;
    return true;
}

void *mti_push(const mt_tree *tree, mti_vector *vector, size_t item_size) {
    return mti_reserve(tree, vector, 1, item_size)
               ? (char *)vector->items + vector->count++ * item_size
               : NULL;
}

bool mti_push_pointer(const mt_tree *tree, mti_vector *vector, void *pointer) {
    void **slot = mti_push(tree, vector, sizeof pointer);
    if (slot) {
        *slot = pointer;
    }
    return slot != NULL;
}

void mti_vector_free(const mt_tree *tree, mti_vector *vector, size_t item_size) {
    mti_release(tree, vector->items, vector->capacity * item_size);
    *vector = (mti_vector){0};
}

mt_tree *mti_tree_new(const mt_language *language, const char *name, const mt_options *options) {
    static const uint8_t no_text[] = {MTI_END_MARK};
    mt_options chosen = options ? *options : (mt_options){0};
    name = name ? name : "<input>";
    size_t name_size = strlen(name) + 1;
    mt_tree *tree = allocate_with(&chosen.allocator, sizeof *tree + name_size);
    if (tree) {
        memset(tree, 0, sizeof *tree);
        tree->language = language;
        tree->options = chosen;
        tree->source.name = memcpy(tree + 1, name, name_size);
        tree->source.text = no_text;
        tree->source.index = &tree->only_position;
    }
    return tree;
}

void mti_forget_nodes(mt_tree *tree) {
    mti_release_blocks(tree, &tree->blocks);
    tree->start = tree->top = tree->data = NULL;
    tree->chunks.count = tree->free_size = tree->next_chunk_size = tree->data_size = 0;
}

void mt_free(mt_tree *tree) {
    if (tree) {
        mti_free_tables(tree);
        mti_forget_nodes(tree);
        mti_release_blocks(tree, &tree->text_blocks);
        mti_vector_free(tree, &tree->chunks, sizeof(void *));
        mti_vector_free(tree, &tree->errors, sizeof(void *));
        mti_vector_free(tree, &tree->ignored, sizeof(void *));
        mti_release(tree, tree, sizeof *tree + strlen(tree->source.name) + 1);
    }
}
