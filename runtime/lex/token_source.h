/* What a parser pulls its tokens from, one at a time: the scanner itself, or a stage after it. */
#ifndef MARTEN_LEX_TOKEN_SOURCE_H
#define MARTEN_LEX_TOKEN_SOURCE_H

#include "tree/node.h"

enum { MTI_GIVE_UP = -1 };

/* It is the first member of its stage. */
typedef struct mti_token_source {
    /* Returns the kind of the next token and sets the rest, or returns MTI_GIVE_UP. */
    int (*next)(struct mti_token_source *source);
    mti_node *token; /* The scanner makes none for a kind that no rule keeps. */
    uint32_t start, end;
    const struct mti_builder *taker; /* The parser, while it pulls from this. */
} mti_token_source;

MTI_INLINE int mti_hand_over(mti_token_source *source, mti_node *token) {
    source->token = token;
    source->start = token->mti_start;
    source->end = mti_end_of(token);
    return token->mti_kind;
}

#endif
