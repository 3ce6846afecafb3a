/* An LR parser that has states but builds nothing, so that it can try things out and go back. */
#ifndef MARTEN_RECOGNISER_H
#define MARTEN_RECOGNISER_H

#include "map.h"

/* A stack that is being tried. If positive, it is that many of the real frames; if negative, a
 * layer on another stack. Equal stacks have equal numbers. */
typedef int32_t mti_stack;

enum { MTI_STUCK = 0, MTI_MEMORY_SPAN = 24 /* How many tokens can be taken back. */ };

typedef struct {
    int32_t state;
    uint32_t serial; /* No other frame ever has it, so it stands for all below too. */
} mti_frame;

typedef struct {
    mt_tree *tree;
    mti_vector frames;
    uint32_t serial;
    int64_t steps; /* Of work, so far. */

    mti_vector history; /* Frames that tokens replaced, each run followed by its place and size. */
    size_t remembered;  /* Tokens in the history. */

    mti_vector layers, pushed, landings;
    mti_map layer_numbers;
    mti_map shortcuts; /* Where a long run of reductions ends. */
} mti_recogniser;

bool mti_recogniser_start(mti_recogniser *recogniser, mt_tree *tree);
void mti_recogniser_finish(mti_recogniser *recogniser);

static inline mti_stack mti_real_stack(const mti_recogniser *recogniser) {
    return (mti_stack)recogniser->frames.count;
}

/* The stack after a token, or MTI_STUCK. For EOF, anything else means that it is accepted. */
mti_stack mti_try(mti_recogniser *recogniser, mti_stack stack, int kind);

/* These two change the real stack, which ends the life of every tried one. */
bool mti_advance(mti_recogniser *recogniser, int kind);
void mti_retreat(mti_recogniser *recogniser);

/* Adds to `kinds`, a vector of int, up to about `most` tokens of a short way to finish the input.
 * False if there is none. */
bool mti_complete(mti_recogniser *recogniser, size_t most, mti_vector *kinds);

#endif
