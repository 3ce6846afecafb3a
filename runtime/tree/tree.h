/* The tree itself, which owns its text, its nodes and its errors. */
#ifndef MARTEN_TREE_TREE_H
#define MARTEN_TREE_TREE_H

#include "base/map.h"
#include "base/vector.h"
#include "text/positions.h"
#include "tree/arena.h"

enum { MTI_HINT_COUNT = 16, MTI_EDIT_FAILURE_SIZE = 160 };

struct mt_tree {
    const mt_language *language;
    mt_options options;
    mti_heap *heap; /* It points to `own_heap`, so that readers of a const tree can allocate. */
    mti_heap own_heap;
    mti_arena arena;
    void *start;

    mti_source source;
    mti_stretch only_stretch; /* The index of the empty text that a tree starts with. */
    char *long_texts; /* Room for each long token's text, untouched until that is asked for. */
    mti_allocation *text_blocks;
    mti_vector ignored; /* Of tokens, in the order of the text. */

    mti_vector errors;       /* Of pointers to mti_error_record. */
    mti_vector warnings;     /* The same. */
    mt_error *latest;        /* From mt_report or mt_warn, unless another error has followed. */
    mti_map *loans;          /* The trees whose errors it has copied, for a filter. */
    const mt_tree *borrower; /* The last tree to copy its own. */

    /* What can go wrong in a walk, while other threads read the tree, has its error ready. */
    mt_error no_memory, too_deep;
    mti_once has_gone_too_deep;

    mti_once parents_are_linked;
    mti_vector path;         /* The nodes from below Start down to one that was edited of late. */
    mti_vector lasting_maps; /* Of pointers. */
    mt_table *tables;
    struct mti_names *names;      /* NULL until it has to do with a scope. */
    size_t hints[MTI_HINT_COUNT]; /* Where in a list a node was last found, by its parent. */
    bool has_edit_failure;
    char edit_failure[MTI_EDIT_FAILURE_SIZE];
};

/* A tree with no text yet, or NULL. */
mt_tree *mti_tree_new(const mt_language *language, const char *name, const mt_options *options);

/* Frees every node and all that points to one, so that a parse can start. */
void mti_forget_nodes(mt_tree *tree);

/* An empty map that is freed with the tree, or NULL. */
mti_map *mti_lasting_map(mt_tree *tree);

static inline bool mti_is_out_of_memory(const mt_tree *tree) {
    return mti_has_failed(tree->heap);
}

static inline mt_tree *mti_tree_of(const void *node) {
    return mti_chunk_of(node)->tree;
}

#endif
