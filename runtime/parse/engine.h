/* What an LR parser builds nodes with, be it generated code or the one in table_run.h. It has no
 * code for errors: at a token that cannot stand there, it gives up. */
#ifndef MARTEN_PARSE_ENGINE_H
#define MARTEN_PARSE_ENGINE_H

#include "lex/scanner.h"

/* A list that is in no node yet is a ring, held by its last link; NULL if it is empty. */
typedef struct mti_link {
    void *node;
    struct mti_link *next;
    size_t count; /* In the last link. */
} mti_link;

/* An empty symbol starts at the next token and ends at the one before. Of several entries for one
 * symbol, the first has its start, and the last its end and state. */
typedef struct {
    void *value;
    uint32_t start;
    int32_t state; /* Between them, or a compiler reads both at once and stalls on their stores. */
    uint32_t end;
} mti_entry;

enum { MTI_NO_STATE = -1 /* Of the entries of a symbol before its last. */ };

typedef struct mti_builder {
    mti_token_source *tokens;
    mti_arena *arena;
    mti_entry *stack, *stack_limit; /* The first entry has the state to start in. */
    /* The top when a token is pulled, which the choice of a soft keyword's reading starts from.
     * Generated code sets this, and every entry's state, only for a grammar that has those. */
    const mti_entry *shown_top;
    mti_link *spare_links;
    const mt_language *language;

    size_t stack_capacity;
    struct mti_allocation *link_blocks;
    size_t links_size; /* Of the next block. */
} mti_builder;

/* These return NULL or false when memory runs out. */
bool mti_builder_start(mti_builder *builder, mt_tree *tree, mti_token_source *tokens);
mti_entry *mti_grow_stack(mti_builder *builder, mti_entry *entry);

/* These two lose items when memory runs out, and the parse is then not accepted. */
void *mti_append(mti_builder *builder, void *list, void *node);
void mti_store_list(mti_builder *builder, mti_slot *field, mti_link *last);

/* Runs any rule's instructions, and returns the new top of the stack, which has no state yet, or
 * NULL. It calls the out hooks of `hooks`, unless that is NULL. */
mti_entry *mti_reduce(mti_builder *builder, mti_entry *entry, int32_t rule, mt_walker *hooks);

/* The same, but it sets that state from the tables. */
mti_entry *mti_reduce_and_go(mti_builder *builder, mti_entry *entry, int32_t rule,
                             mt_walker *hooks);

/* Makes the tree's Start. The last token was EOF. */
bool mti_accept(mti_builder *builder, const mti_entry *root);

void mti_builder_finish(mti_builder *builder);

MTI_INLINE bool mti_has_room(const mti_builder *builder, const mti_entry *entry) {
    return !MTI_RARELY(entry >= builder->stack_limit);
}

MTI_INLINE void mti_shift(const mti_token_source *tokens, mti_entry *entry) {
    entry->value = tokens->token;
    entry->start = tokens->start;
    entry->end = tokens->end;
}

/* NULL if memory runs out. */
MTI_INLINE mti_entry *mti_shift_to(mti_builder *builder, mti_entry *entry, int32_t state) {
    mti_shift(builder->tokens, ++entry);
    entry->state = state;
    entry = mti_has_room(builder, entry) ? entry : mti_grow_stack(builder, entry);
    builder->shown_top = entry;
    return entry;
}

/* Tokens lie among the other nodes, so their source needs the arena's top. */
MTI_INLINE int mti_pull(mti_token_source *tokens, mti_arena *arena, char **top) {
    arena->top = *top;
    int kind = tokens->next(tokens);
    *top = arena->top;
    return kind;
}

MTI_INLINE uint32_t mti_later(uint32_t start, uint32_t end) {
    return end > start ? end : start;
}

MTI_INLINE void *mti_join(void *first, void *second) {
    mti_link *a = (mti_link *)first;
    mti_link *b = (mti_link *)second;
    if (!a || !b) {
        return a ? a : b;
    }
    mti_link *head = a->next;
    a->next = b->next;
    b->next = head;
    b->count += a->count;
    return b;
}

/* Whether nodes of this size, within these entries, can be made with no further test. */
MTI_INLINE bool mti_is_easy(const char *top, size_t size, const mti_entry *first,
                            const mti_entry *last) {
    return !MTI_RARELY(last->end - first->start >= MTI_WIDE || !mti_fits(top, size));
}

#endif
