/* Takes the values that a phrase yields apart into those of its symbols. */
#ifndef MARTEN_PRINT_CUTTING_H
#define MARTEN_PRINT_CUTTING_H

#include "language/phrases.h"
#include "tree/node.h"

/* One value of a symbol: some items of a list, or one child, or none. */
typedef struct {
    const mti_slot *items;
    size_t count; /* MTI_DROPPED if the tree does not hold it, so that any will do. */
} mti_share;

#define MTI_DROPPED SIZE_MAX

/* Lists can be divided in many ways. They are numbered from 0, the likeliest first. */
typedef struct {
    size_t way, way_count;  /* The count grows as more become known. */
    const mti_node *built;  /* The first node that was taken apart, or NULL. */
    const mti_node *misfit; /* After a failure: a node of the wrong kind, or NULL. */
} mti_cutting;

/* False if the phrase cannot yield the values in its first registers, in this way. */
bool mti_cut(const mt_language *language, const int32_t *phrase, mti_share *registers,
             mti_cutting *cutting);

static inline const int32_t *mti_phrase_part(const int32_t *phrase, int32_t position) {
    return phrase + MTI_PHRASE_PARTS + (size_t)position * MTI_PART_SIZE;
}

#endif
