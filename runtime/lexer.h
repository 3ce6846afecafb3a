/* The careful lexer: it makes a node of every token, reports what is none, and goes on. */
#ifndef MARTEN_LEXER_H
#define MARTEN_LEXER_H

#include "map.h"

/* The longest match from one place. */
typedef struct {
    int kind; /* Or 0 if there is none. */
    int hope; /* The token that it could still have become where the DFA stopped. */
    uint32_t start, end, stop;
} mti_match;

/* Remembers where the DFA has failed before, so that backing up never takes quadratic time. */
typedef struct {
    mti_map failures;
    uint32_t horizon; /* None is beyond this offset. */
} mti_memory;

struct mt_lexer {
    mt_tree *tree;
    uint32_t offset;
    int state;
    bool is_stopped;
    bool feeds_parser; /* Then a broken token is passed on as what it was to become. */
    mti_memory memory;
    mti_vector openings; /* Of matches that fell short of a comment or string left open. */

    mti_node *peeked;
    uint32_t offset_before_peek;
    int state_before_peek;
    size_t errors_before_peek, errors_after_peek;
};

mti_match mti_longest_match(const mt_tree *tree, mti_memory *memory, int lexer_state,
                            uint32_t start);

void mti_lexer_finish(mt_lexer *lexer);

/* How many errors end a parse. */
static inline size_t mti_fatal_error_count(const mt_tree *tree) {
    size_t most = tree->options.max_errors;
    return tree->options.no_repair ? 1 : most > 0 && most < SIZE_MAX ? most + 1 : SIZE_MAX;
}

static inline bool mti_ends_line(const mti_source *source, uint32_t offset) {
    return offset == source->length || source->text[offset] == '\n' || source->text[offset] == '\r';
}

#endif
