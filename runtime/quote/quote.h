/* A quote on its way: text, then words, then the steps that parse them, and last nodes. */
#ifndef MARTEN_QUOTE_QUOTE_H
#define MARTEN_QUOTE_QUOTE_H

#include "text/writer.h"
#include "tree/tree.h"

enum { MTI_MOST_HOLES = 9 };

typedef struct {
    mti_node *token;       /* For a hole, an empty node of the class that is to fill it. */
    int hole;              /* From 1, or 0. */
    bool is_other_reading; /* The soft keyword before it, as a name. */
    bool may_be_skipped;   /* A line end of Layout after a hole, which may hold its own, or last. */
} mti_quote_word;

typedef struct {
    mt_tree *draft; /* It holds the text, and all that is made of it until it is known to parse. */
    const void *const *nodes;
    int node_count;
    mti_vector words; /* The last is EOF. */

    mti_writer complaint;
    const void *culprit; /* The node that the complaint is about, or NULL. */
} mti_draft_quote;

static inline mti_quote_word *mti_word_at(const mti_draft_quote *quote, size_t index) {
    return (mti_quote_word *)quote->words.items + index;
}

/* Starts a complaint about a hole, and returns false. */
static inline bool mti_blame_hole(mti_draft_quote *quote, int hole, const char *complaint) {
    mti_write(&quote->complaint, "$");
    mti_write_number(&quote->complaint, (size_t)hole);
    mti_write(&quote->complaint, complaint);
    return false;
}

#endif
