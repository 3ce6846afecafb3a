#include "tree/tree.h"

#include "tree/activity.h"

enum { NODE_BYTES_PER_BYTE = 10 /* A guess, which sizes the first chunk. */ };

mt_tree *mti_tree_new(const mt_language *language, const char *name, const mt_options *options) {
    static const uint8_t no_text[] = {MTI_END_MARK};
    mt_options chosen = options ? *options : (mt_options){0};
    mti_heap heap = {.allocator = chosen.allocator};
    name = name ? name : "<input>";
    size_t name_size = strlen(name) + 1;
    mt_tree *tree = mti_allocate_zeros(&heap, 1, sizeof *tree + name_size);
    if (tree) {
        tree->language = language;
        tree->options = chosen;
        tree->own_heap.allocator = chosen.allocator;
        tree->arena.heap = tree->heap = &tree->own_heap;
        tree->arena.tree = tree;
        tree->source.name = memcpy(tree + 1, name, name_size);
        tree->source.text = no_text;
        tree->source.first_invalid = MTI_NO_OFFSET;
        tree->source.index = &tree->only_stretch;
        tree->no_memory = (mt_error){
            .kind = MT_ERROR_MEMORY, .file = tree->source.name, .message = "out of memory"};
        mti_forget_nodes(tree);
    }
    return tree;
}

mti_map *mti_lasting_map(mt_tree *tree) {
    mti_map *map = mti_value(&tree->arena, sizeof *map);
    return map && mti_push_pointer(tree->heap, &tree->lasting_maps, map) ? map : NULL;
}

void mti_forget_nodes(mt_tree *tree) {
    for (size_t i = 0; i < tree->lasting_maps.count; i++) {
        mti_map_free(tree->heap, mti_pointer_at(&tree->lasting_maps, i));
    }
    mti_vector_free(tree->heap, &tree->lasting_maps, sizeof(void *));
    mti_vector_free(tree->heap, &tree->path, sizeof(void *));
    mti_vector_free(tree->heap, &tree->errors, sizeof(void *));
    mti_vector_free(tree->heap, &tree->warnings, sizeof(void *));
    mti_vector_free(tree->heap, &tree->ignored, sizeof(void *));
    tree->start = NULL;
    tree->latest = NULL;
    tree->tables = NULL;
    tree->names = NULL;
    tree->loans = NULL;
    size_t length = tree->source.length;
    mti_arena_reset(&tree->arena, length < SIZE_MAX / NODE_BYTES_PER_BYTE
                                      ? length * NODE_BYTES_PER_BYTE
                                      : SIZE_MAX);
}

void mt_free(mt_tree *tree) {
    if (tree) {
        mti_end_activities_on(tree);
        mti_forget_nodes(tree);
        mti_release_blocks(tree->heap, &tree->text_blocks);
        mti_release(tree->heap, tree, sizeof *tree + strlen(tree->source.name) + 1);
    }
}

void *mt_allocate(mt_tree *tree, size_t size) {
    /* A multiple of 16 gets that alignment, which a struct with a flexible array may need. */
    return tree ? mti_value(&tree->arena, size < SIZE_MAX / 2 ? (size + 15) & ~(size_t)15 : size)
                : NULL;
}

const char *mt_source(const mt_tree *tree, size_t *length) {
    if (length) {
        *length = tree ? tree->source.length : 0;
    }
    return tree ? (const char *)tree->source.text : "";
}

mt_encoding mt_source_encoding(const mt_tree *tree) {
    return tree ? tree->source.encoding : MT_UTF8;
}

const char *mt_kind_name(const mt_tree *tree, int kind) {
    return tree && kind >= 0 && kind < tree->language->class_count
               ? tree->language->classes[kind].name
               : NULL;
}
