/* How a node lies in memory: a header of eight bytes, and then its fields or its text. */
#ifndef MARTEN_TREE_NODE_H
#define MARTEN_TREE_NODE_H

#include <string.h>

#include "base/hints.h"
#include "language/language.h"
#include "tree/api.h"

typedef struct mti_header mti_node;

/* The low bits of `mti_extent` are these flags. A token's say where its text is. */
enum {
    MTI_TEXT_IS_LITERAL,
    MTI_TEXT_FOLLOWS,
    MTI_TEXT_IS_PUT_OFF,
    MTI_TEXT_IS_ELSEWHERE,
    MTI_TEXT_MASK = 3,
    MTI_WAS_INSERTED = 4,
    MTI_WAS_FILTERED = 8 /* A filter has returned it, so if it does so again that is a copy. */
};

/* The high bits are its length. A wide node, which is long or was made by an edit, has MTI_WIDE
 * there, and its end in the eight bytes before it. */
enum { MTI_FLAG_BITS = 4, MTI_WIDE = 0xFFFF >> MTI_FLAG_BITS };

enum { MTI_LONG_TEXT = 32 /* A token this long is copied only when its text is asked for. */ };

MTI_INLINE uint32_t mti_end_of(const mti_node *node) {
    uint32_t length = (uint32_t)node->mti_extent >> MTI_FLAG_BITS;
    return MTI_RARELY(length == MTI_WIDE) ? node[-1].mti_start : node->mti_start + length;
}

/* Only for a wide node, as is every one that has no place yet. */
static inline void mti_set_span(mti_node *node, uint32_t start, uint32_t end) {
    node->mti_start = start;
    node[-1].mti_start = end;
}

/* Room for a pointer or a count. Users read these through the types of their own grammar, so the
 * runtime touches them only as bytes (C11 6.5p7). */
typedef struct {
    unsigned char bytes[sizeof(void *)];
} mti_slot;

/* A list takes two slots. The slot before its first item holds its capacity. */
typedef struct {
    size_t count;
    mti_slot *items;
} mti_list;

#define MTI_NODE_SIZE(words) ((sizeof(mti_node) + (words) * sizeof(mti_slot) + 7) & ~(size_t)7)

MTI_INLINE mti_slot *mti_slots(const void *node) {
    return (mti_slot *)(void *)((mti_node *)node + 1);
}

MTI_INLINE void *mti_in(const mti_slot *slot) {
    void *pointer = NULL;
    memcpy(&pointer, slot, sizeof pointer);
    return pointer;
}

MTI_INLINE void mti_put(mti_slot *slot, const void *pointer) {
    memcpy(slot, &pointer, sizeof pointer);
}

MTI_INLINE mti_list mti_list_in(const mti_slot *slots) {
    mti_list list;
    memcpy(&list, slots, sizeof list);
    return list;
}

MTI_INLINE void mti_put_list(mti_slot *slots, mti_list list) {
    memcpy(slots, &list, sizeof list);
}

static inline const mti_class *mti_class_of(const mt_language *language, const void *node) {
    return &language->classes[((const mti_node *)node)->mti_kind];
}

/* The children in a field, as if it were a list. */
static inline mti_list mti_children(const void *node, const mti_field *field) {
    mti_slot *slot = mti_slots(node) + field->word;
    return field->flags & MTI_IS_LIST ? mti_list_in(slot) : (mti_list){mti_in(slot) != NULL, slot};
}

#endif
