/* Runs the DFA for one token with care: it tells what the text could have become, and remembers
 * where it has failed, so that backing up never takes quadratic time. */
#ifndef MARTEN_LEX_LONGEST_MATCH_H
#define MARTEN_LEX_LONGEST_MATCH_H

#include "tree/tree.h"

typedef struct {
    int kind; /* Or 0 if there is none. */
    int hope; /* The token that it could still have become where the DFA stopped. */
    uint32_t start, end, stop;
} mti_match;

typedef struct {
    mti_map failures;
    uint32_t horizon; /* None is beyond this offset. */
} mti_memory;

mti_match mti_longest_match(const mt_tree *tree, mti_memory *memory, int lexer_state,
                            uint32_t start);

#endif
