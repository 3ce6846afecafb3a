#include "tree/parents.h"

static uint32_t place_in_chunk(const mti_chunk *chunk, const void *node) {
    return (uint32_t)((size_t)((const char *)node - chunk->pages) / 8);
}

static uint32_t *parent_number_of(const void *node) {
    const mti_chunk *chunk = mti_chunk_of(node);
    return &chunk->parents[place_in_chunk(chunk, node)];
}

static uint32_t number_of(const void *node) {
    const mti_chunk *chunk = mti_chunk_of(node);
    return chunk->first_number + place_in_chunk(chunk, node);
}

/* A node with fields has a second number beside its parent's, which is its index in the path if it
 * is there. The result is one more than that, or 0. */
static size_t depth_on_path(const mt_tree *tree, const void *node) {
    size_t index =
        mti_class_of(tree->language, node)->field_count > 0 ? parent_number_of(node)[1] : SIZE_MAX;
    return index < tree->path.count && mti_pointer_at(&tree->path, index) == node ? index + 1 : 0;
}

void mti_set_parent(const void *child, const void *parent) {
    size_t depth = parent ? 0 : depth_on_path(mti_tree_of(child), child);
    if (depth > 0) {
        mti_tree_of(child)->path.count = depth - 1;
    }
    *parent_number_of(child) = parent ? number_of(parent) : 0;
}

static void *node_numbered(const mt_tree *tree, uint32_t number) {
    return number == 0 ? NULL
                       : tree->arena.chunks[number >> MTI_CHUNK_BITS]->pages +
                             (size_t)(number & ((1U << MTI_CHUNK_BITS) - 1)) * 8;
}

/* Returns the chain `waiting` with the children that have fields added. Their second numbers link
 * it, so it needs no memory. */
static inline uint32_t link_children(const mt_language *language, const void *node,
                                     uint32_t waiting) {
    const mti_class *shape = mti_class_of(language, node);
    const mti_field *fields = language->fields + shape->first_field;
    uint32_t number = number_of(node);
    for (const mti_field *field = fields; field < fields + shape->field_count; field++) {
        mti_list children = mti_children(node, field);
        for (size_t i = 0; i < children.count; i++) {
            const void *child = mti_in(&children.items[i]);
            uint32_t *numbers = parent_number_of(child);
            numbers[0] = number;
            if (mti_class_of(language, child)->field_count > 0) {
                numbers[1] = waiting;
                waiting = number_of(child);
            }
        }
    }
    return waiting;
}

void mti_link_children(const void *node) {
    link_children(mti_tree_of(node)->language, node, 0);
}

void mti_link_parents(mt_tree *tree) {
    if (mti_once_begin(&tree->parents_are_linked)) {
        mti_arena_add_parents(&tree->arena);
        uint32_t waiting = tree->start ? link_children(tree->language, tree->start, 0) : 0;
        while (waiting != 0) {
            const void *node = node_numbered(tree, waiting);
            waiting = link_children(tree->language, node, parent_number_of(node)[1]);
        }
        mti_once_finish(&tree->parents_are_linked);
    }
}

void mti_outdate_parents(mt_tree *tree) {
    tree->parents_are_linked = MTI_NOT_BEGUN;
}

void *mt_parent(const void *node) {
    if (!node) {
        return NULL;
    }
    mti_link_parents(mti_tree_of(node));
    return node_numbered(mti_tree_of(node), *parent_number_of(node));
}

bool mti_is_in_start(const void *node) {
    mt_tree *tree = mti_tree_of(node);
    const void *known = node;
    size_t distance = 0;
    for (; known && known != tree->start && depth_on_path(tree, known) == 0; distance++) {
        known = mt_parent(known);
    }
    if (known && mti_reserve(tree->heap, &tree->path, distance, sizeof node)) {
        tree->path.count = depth_on_path(tree, known) + distance;
        for (size_t index = tree->path.count; node != known; node = mt_parent(node)) {
            ((const void **)tree->path.items)[--index] = node;
            parent_number_of(node)[1] = (uint32_t)index;
        }
    }
    return known != NULL;
}

void *mti_enclosing(const void *node, int first_kind, int last_kind) {
    void *parent = mt_parent(node);
    while (parent && !mti_cast(parent, first_kind, last_kind)) {
        parent = mt_parent(parent);
    }
    return parent;
}
