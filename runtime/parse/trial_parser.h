/* An LR parser that has states but builds nothing, so that it can try things out and go back. */
#ifndef MARTEN_PARSE_TRIAL_PARSER_H
#define MARTEN_PARSE_TRIAL_PARSER_H

#include "tree/tree.h"

/* A stack that is being tried. If positive, it is that many of the real frames; if negative, a
 * layer on another stack. Equal stacks have equal numbers. */
typedef int32_t mti_stack;

enum { MTI_STUCK = 0, MTI_MEMORY_SPAN = 15000 /* How many tokens can be taken back. */ };

/* Above its low bits, a state on a stack may have a mark. A symbol gets that of its first token,
 * less MTI_MARKS_TOKEN, so an empty one has none. */
enum { MTI_STATE_BITS = 0xFFFF, MTI_MARKS_TOKEN = 1 << 16 };

typedef struct {
    int32_t state;
    uint32_t serial; /* No other frame ever has it, so it stands for all below too. */
    uint32_t first;  /* The number that its first token was given. */
} mti_frame;

typedef struct {
    mt_tree *tree;
    mti_vector frames;
    uint32_t serial;
    int64_t steps;      /* Of work, so far. */
    bool was_forbidden; /* The last token got stuck on `None` in Precedence. */

    mti_vector history; /* Frames that tokens replaced, each run followed by its place and size. */
    size_t remembered;  /* Tokens in the history. */

    mti_vector layers, pushed, landings;
    mti_map layer_numbers;
    mti_map shortcuts; /* Where a long run of reductions ends. */
} mti_trial_parser;

bool mti_trial_start(mti_trial_parser *trial, mt_tree *tree);
void mti_trial_finish(mti_trial_parser *trial);

static inline mti_stack mti_real_stack(const mti_trial_parser *trial) {
    return (mti_stack)trial->frames.count;
}

/* The stack after a token, or MTI_STUCK. For EOF, anything else means that it is accepted. */
mti_stack mti_try(mti_trial_parser *trial, mti_stack stack, int kind);

/* Whether the real stack can take a token. */
bool mti_takes(mti_trial_parser *trial, int kind);

/* Puts a state on the real stack, above its first `height` frames. No token can be taken back past
 * this. */
bool mti_set_state(mti_trial_parser *trial, size_t height, int32_t state);

/* These two change the real stack, which ends the life of every tried one. */
bool mti_advance(mti_trial_parser *trial, int kind);
void mti_retreat(mti_trial_parser *trial);

/* The two halves of mti_try and mti_advance. Between them the new stack is `below` with `pushed` on
 * it, whose last state may be given a mark. At EOF there is no such state. */
mti_stack mti_begin_token(mti_trial_parser *trial, mti_stack stack, int kind);
mti_stack mti_end_try(mti_trial_parser *trial, mti_stack below);
bool mti_end_advance(mti_trial_parser *trial, mti_stack below, uint32_t number);

/* Between the halves: the state that lies `depth` under the top. */
int32_t mti_state_under(const mti_trial_parser *trial, mti_stack below, size_t depth);

#endif
