/* Goes through a subtree in order, with no recursion, for printing and copying. */
#ifndef MARTEN_TREE_CURSOR_H
#define MARTEN_TREE_CURSOR_H

#include "tree/tree.h"

typedef enum {
    MTI_ENTER,       /* `node` starts. */
    MTI_LEAVE,       /* `node` is finished. */
    MTI_ENTER_FIELD, /* `field` of `node` starts; its children follow. */
    MTI_LEAVE_FIELD,
    MTI_DONE /* Or there was no memory to go on. */
} mti_event;

/* A node that has been entered and not left. */
typedef struct {
    const mti_node *node;
    const mti_field *field, *fields_end;
    size_t next; /* The child of `field` to enter next, from 1; 0 before the field starts. */
    union {
        size_t number;
        void *pointer;
    } own; /* For the caller. */
} mti_level;

typedef struct {
    const mt_tree *tree;
    const void *root;
    mti_vector levels;
    mti_event event;
    bool has_failed;
} mti_cursor;

mti_cursor mti_cursor_at(const void *node);
mti_event mti_cursor_step(mti_cursor *cursor);
void mti_cursor_free(mti_cursor *cursor);

/* The level of the node that the last event was about. Those before it are its ancestors. */
static inline mti_level *mti_cursor_level(const mti_cursor *cursor) {
    return (mti_level *)cursor->levels.items + (cursor->levels.count - 1);
}

#endif
