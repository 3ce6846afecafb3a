/* The tokens that come out of the lexer and the filter, read one at a time as they are needed. It
 * keeps them all, so that after an error the parse can start again without asking the filter twice.
 */
#ifndef MARTEN_PARSE_TOKEN_STREAM_H
#define MARTEN_PARSE_TOKEN_STREAM_H

#include "lex/lexer.h"
#include "parse/api.h"
#include "parse/trial_parser.h"

typedef struct {
    mti_token_source source; /* For a parser that takes them as they come. */
    size_t handed_over;

    mt_tree *tree;
    const mti_token *kinds; /* Of its language, at hand. */
    mt_lexer lexer;
    struct mti_activity *activity;
    mti_vector tokens; /* With no ignored one. The last is EOF, unless the lexer has stopped. */
    bool has_ended;

    /* It stands before `tokens[taken]`, and catches up only when there is a question for it. */
    mti_trial_parser trial;
    size_t taken;
    bool has_been_asked, is_reading_ahead;
} mti_token_stream;

/* It must be finished even if this fails. */
bool mti_stream_start(mti_token_stream *stream, mt_tree *tree);
void mti_stream_finish(mti_token_stream *stream);

/* Takes the trial parser back to the first token. */
bool mti_stream_rewind(mti_token_stream *stream);

/* The token at `index`, which the parser is to take next; NULL if the input has none there. For a
 * soft keyword it is the better reading, and the trial parser then stands before it. */
mti_node *mti_stream_token(mti_token_stream *stream, size_t index);

/* Reads until it has `count` tokens or they end, and returns whether it has. */
bool mti_read_ahead(mti_token_stream *stream, size_t count);

#endif
