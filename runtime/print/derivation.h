/* Finds the rules that the parser would build a tree from: those that yield its nodes, and that the
 * LR tables take at each token, with as few brackets as can be. */
#ifndef MARTEN_PRINT_DERIVATION_H
#define MARTEN_PRINT_DERIVATION_H

#include "print/cutting.h"
#include "tree/tree.h"

/* The later of two is the better explanation. */
typedef enum {
    MTI_NO_REASON,
    MTI_WRONG_COUNT,    /* Of the node's children. */
    MTI_WRONG_KIND,     /* The node is of no class that the phrase can hold there. */
    MTI_MISREAD_AROUND, /* The parser would not take a phrase that passes the node on, */
    MTI_MISREAD,        /* or one that builds it. */
    MTI_DROPS_TEXT,
    MTI_TOO_MANY_WAYS
} mti_reason;

/* Why a goal cannot be met. Of several, the one that lies deepest in the tree is kept. */
typedef struct {
    const mti_node *node;
    int32_t phrase; /* Or 0 until one is to blame. */
    uint32_t depth;
    uint16_t token; /* The one whose text is dropped. */
    uint16_t reason;
} mti_obstacle;

/* To derive some values from a symbol, where the parser is in a state and a token comes after. */
typedef struct {
    int32_t record, state, follow;
    uint32_t shares;
    uint32_t chain; /* See derivation.c. */
    int32_t phrase; /* The best so far, or 0. */
    union {
        struct {
            uint32_t registers; /* Of the phrase, in `shares`. */
            uint32_t parts;     /* In `parts`: a goal for each symbol that is no token. */
            uint32_t cost;
            int32_t first; /* Its first token, or 0 if it is empty. */
        } met;
        mti_obstacle obstacle;
    } as;
} mti_goal;

typedef struct {
    const mt_tree *tree;
    const int32_t *code;
    mti_vector goals, shares, parts, attempts;
    mti_map known;
    int64_t patience;
    mti_slot node;
} mti_derivation;

/* `root` is the one that `node` must parse as, or -1. The result is the goal for the node, which
 * may not be met; NULL if memory ran out. The derivation must be freed in any case. */
const mti_goal *mti_derive(mti_derivation *derivation, const mti_node *node, int root);
void mti_derivation_free(mti_derivation *derivation);

static inline mti_goal *mti_goal_at(const mti_derivation *derivation, uint32_t index) {
    return (mti_goal *)derivation->goals.items + index;
}

static inline mti_share *mti_share_at(const mti_derivation *derivation, uint32_t index) {
    return (mti_share *)derivation->shares.items + index;
}

static inline uint32_t *mti_part_at(const mti_derivation *derivation, uint32_t index) {
    return (uint32_t *)derivation->parts.items + index;
}

#endif
