/* How a token was written: what stands before it, and how far its line is indented. */
#ifndef MARTEN_REPAIR_TOKEN_WRITING_H
#define MARTEN_REPAIR_TOKEN_WRITING_H

#include "tree/tree.h"

/* What stands between two tokens. A ragged line end has blanks before it. */
enum { MTI_NO_GAP, MTI_SPACE, MTI_WIDE_GAP, MTI_LINE_END, MTI_RAGGED_END, MTI_GAP_COUNT };

enum { MTI_IN_LINE = -1, MTI_DEEPEST = 2000 };

typedef struct {
    uint32_t hash; /* Of its kind and text. */
    uint16_t kind;
    uint8_t gap;
    int indentation; /* In columns if it is the first of its line, and else MTI_IN_LINE. */
} mti_writing;

/* A token that has the one text of its kind, and no gap. */
static inline mti_writing mti_plain_writing(int kind) {
    return (mti_writing){(uint32_t)kind, (uint16_t)kind, MTI_NO_GAP, MTI_IN_LINE};
}

static inline bool mti_is_empty(const mti_node *token) {
    return mti_end_of(token) <= token->mti_start;
}

/* Where the last token before `tokens[at]` ends that has any text, as those of Layout may not. */
uint32_t mti_end_before(mti_node *const *tokens, size_t at);

mti_writing mti_writing_of(mti_node *const *tokens, size_t at);

static inline bool mti_is_word(const mti_token *token) {
    return (token->text[0] | ' ') >= 'a' && (token->text[0] | ' ') <= 'z';
}

static inline bool mti_is_keyword(const mti_token *token) {
    return (token->flags & MTI_IS_LITERAL) && mti_is_word(token);
}

/* Whether it has a fixed text of one character, which is one of these. */
static inline bool mti_is_sign(const mti_token *token, const char *signs) {
    return (token->flags & MTI_IS_LITERAL) && token->text[0] != '\0' && token->text[1] == '\0' &&
           strchr(signs, token->text[0]);
}

#endif
