/* The tree itself: its memory, its text and its errors. */
#ifndef MARTEN_TREE_H
#define MARTEN_TREE_H

#include "engine.h"
#include "positions.h"

/* A growing array outside the tree's own memory. A zeroed one is empty. */
typedef struct {
    void *items;
    size_t count, capacity;
} mti_vector;

typedef struct mti_allocation {
    struct mti_allocation *next;
    size_t size;
} mti_allocation;

/* A run of pages. A node's number is that of its chunk, and then its place in it. */
typedef struct {
    mt_tree *tree;
    char *pages;
    uint32_t id_bias;
} mti_chunk;

/* What can go wrong in a walk, while other threads read the tree, has its error ready. */
typedef struct {
    mti_once state;
    mt_error error;
} mti_failure;

#define MTI_HUGE_PAGE ((size_t)2 << 20)

enum { MTI_HINT_COUNT = 16 };

struct mt_tree {
    const mt_language *language;
    mt_options options;
    mti_source source;
    mti_position only_position; /* The index of the empty text that a tree starts with. */
    char *long_texts; /* Room for each long token's text, untouched until that is asked for. */
    void *start;

    mti_allocation *text_blocks, *blocks;
    mti_vector chunks; /* Of pointers. */
    char *free_pages;
    size_t free_size, next_chunk_size;
    char *top; /* For nodes. */
    uint32_t id_bias;
    char *data; /* For all else. */
    size_t data_size;

    mti_vector errors; /* Of pointers. */
    mti_failure no_memory, too_deep;
    mti_vector ignored;
    mt_table *tables;
    size_t hints[MTI_HINT_COUNT]; /* Where in a list a node was last found, by its parent. */
};

/* ---- memory.c. After a failure the result is NULL or false, and the tree has an error. ---- */

mt_tree *mti_tree_new(const mt_language *language, const char *name, const mt_options *options);
void *mti_allocate(const mt_tree *tree, size_t size);
void mti_release(const mt_tree *tree, void *block, size_t size);

/* Memory that lasts until its list is released. */
char *mti_add_block(mt_tree *tree, mti_allocation **list, size_t size);
void mti_release_blocks(mt_tree *tree, mti_allocation **list);

/* Frees every node, and all that mti_data gave. */
void mti_forget_nodes(mt_tree *tree);

/* Room for a node that does not fit on the current page. */
char *mti_new_page(mt_tree *tree, size_t size);

/* A zeroed node with no place. */
mti_node *mti_new_node(mt_tree *tree, int kind, size_t size);

/* Memory that lasts as long as the nodes, aligned to 8 bytes. */
void *mti_data(mt_tree *tree, size_t size);
void **mti_list_items(mt_tree *tree, size_t capacity);

bool mti_reserve(const mt_tree *tree, mti_vector *vector, size_t more, size_t item_size);
void *mti_push(const mt_tree *tree, mti_vector *vector, size_t item_size);
bool mti_push_pointer(const mt_tree *tree, mti_vector *vector, void *pointer);
void mti_vector_free(const mt_tree *tree, mti_vector *vector, size_t item_size);

uint32_t mti_id_of(const void *node);

/* ---- errors.c ---- */

mt_error *mti_add_error(mt_tree *tree, mt_error_kind kind, uint32_t start, uint32_t end,
                        const char *message);
void mti_add_note(mt_tree *tree, mt_error *error, uint32_t start, uint32_t end, const char *text);
void mti_run_out_of_memory(const mt_tree *tree);
void mti_go_too_deep(const mt_tree *tree, const void *node);
void mti_print_errors(const mt_tree *tree, FILE *stream, bool color);

static inline bool mti_is_out_of_memory(const mt_tree *tree) {
    return mti_once_is_finished(&tree->no_memory.state);
}

/* ---- input.c. Each gives the tree its text; if it cannot, an empty text and an error. ---- */

bool mti_take_text(mt_tree *tree, const char *text, size_t length);
bool mti_take_stream(mt_tree *tree, FILE *stream);
bool mti_take_file(mt_tree *tree, const char *path);

/* ---- attributes.c ---- */

void mti_free_tables(mt_tree *tree);

/* ---- editing.c ---- */

/* A deep copy of a node of any tree of the same grammar. */
void *mti_copy_into(mt_tree *tree, const void *node);

/* ---- nodes.c ---- */

/* A token with a copy of `text`, unless its kind has only one. It has no place. */
mti_node *mti_new_token(mt_tree *tree, int kind, const char *text, size_t length);
bool mti_store_text(mt_tree *tree, mti_node *token, const char *text, size_t length);

static inline const mti_class *mti_class_of(const mt_language *language, const void *node) {
    return &language->classes[((const mti_node *)node)->mti_kind];
}

static inline mti_list *mti_list_at(const void *node, const mti_field *field) {
    return (mti_list *)(void *)(mti_words(node) + field->word);
}

/* The children in a field, as if it were a list. */
static inline mti_list mti_children(const void *node, const mti_field *field) {
    void **word = mti_words(node) + field->word;
    return field->flags & MTI_IS_LIST ? *mti_list_at(node, field) : (mti_list){*word != NULL, word};
}

#endif
