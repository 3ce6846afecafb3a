/* The DFA on valid input, from tables or as generated code. At any doubt it gives up, with its
 * cursor at the start of the token, which the careful lexer can then take on. */
#ifndef MARTEN_LEX_SCANNER_H
#define MARTEN_LEX_SCANNER_H

#include "lex/token_source.h"
#include "tree/arena.h"

/* A state that Push has left. None ever changes, so a copy of the scanner can go back to one. */
typedef struct mti_left_state {
    const struct mti_left_state *outer;
    int state;
    uint32_t start, end; /* Of the token that left it. */
} mti_left_state;

typedef struct {
    mti_token_source source;
    const uint8_t *cursor, *text, *text_end;
    int state;
    const mti_left_state *left;
    bool gives_ignored, makes_every_token;
    size_t backing_left; /* How much more may be read twice, which keeps the time linear. */
    mti_arena *arena;
    const mt_language *language;
} mti_scanner;

/* One that makes only the tokens that a parser keeps. */
mti_scanner mti_scanner_of(mt_tree *tree);

/* Has it put ignored tokens in the tree, for a parser that pulls from it alone. */
void mti_make_scanner_keep_ignored(mti_scanner *scanner);

/* The scanner of `marten parse`, and of whatever is too large for code. */
int mti_scan_with_tables(mti_token_source *source);

/* Where a token with a lookahead ends, given where its lookahead does. */
const uint8_t *mti_give_back(const mt_language *language, int token, const uint8_t *start,
                             const uint8_t *end);

/* False, with nothing changed, for a Pop with nothing pushed, or if memory runs out. */
bool mti_change_state(mti_scanner *scanner, int kind, const uint8_t *start, const uint8_t *end);

MTI_INLINE int mti_step(const mt_language *language, int state, uint8_t byte) {
    return language->steps[state * language->byte_class_count + language->byte_classes[byte]];
}

/* Whether a scanner that has read up to `reached` may go back to `end`. */
MTI_INLINE bool mti_back_up(mti_scanner *scanner, const uint8_t *reached, const uint8_t *end) {
    size_t distance = (size_t)(reached - end);
    bool may = distance <= scanner->backing_left;
    scanner->backing_left -= may ? distance : 0;
    return may;
}

/* These three end a scan: with no token, with one of a fixed text, and with any other. */
MTI_INLINE int mti_yield_place(mti_scanner *scanner, int kind, const uint8_t *start,
                               const uint8_t *end) {
    scanner->cursor = end;
    scanner->source.start = (uint32_t)(start - scanner->text);
    scanner->source.end = (uint32_t)(end - scanner->text);
    return kind;
}

/* For a token that is long or needs a new page. A scanner's only call, and its last act. */
int mti_yield_slowly(mti_scanner *scanner, int kind, const uint8_t *start, const uint8_t *end);

MTI_INLINE mti_node *mti_stamp_token(mti_scanner *scanner, char *top, int kind, uint32_t flags) {
    MTI_PREFETCH(top, 1024, 1);
    uint64_t span = mti_span_bits(scanner->source.start, scanner->source.end);
    return scanner->source.token = mti_stamp(top, kind, span + mti_header_bits(0, flags, 0));
}

MTI_INLINE int mti_yield_literal(mti_scanner *scanner, int kind, const uint8_t *start,
                                 const uint8_t *end) {
    char *top = scanner->arena->top;
    if (MTI_RARELY(end - start >= MTI_LONG_TEXT || !mti_fits(top, sizeof(mti_node)))) {
        return mti_yield_slowly(scanner, kind, start, end);
    }
    scanner->arena->top = top + sizeof(mti_node);
    mti_yield_place(scanner, kind, start, end);
    mti_stamp_token(scanner, top, kind, MTI_TEXT_IS_LITERAL);
    return kind;
}

MTI_INLINE int mti_yield_text(mti_scanner *scanner, int kind, const uint8_t *start,
                              const uint8_t *end) {
    char *top = scanner->arena->top;
    size_t length = (size_t)(end - start);
    if (MTI_RARELY(length >= MTI_LONG_TEXT || !mti_fits(top, sizeof(mti_node) + MTI_LONG_TEXT))) {
        return mti_yield_slowly(scanner, kind, start, end);
    }
    scanner->arena->top = top + sizeof(mti_node) + (length & ~(size_t)7) + 8;
    mti_yield_place(scanner, kind, start, end);
    char *text = (char *)(mti_stamp_token(scanner, top, kind, MTI_TEXT_FOLLOWS) + 1);
    memcpy(text, start, MTI_LONG_TEXT); /* A fixed size needs no call or branch. */
    text[length] = '\0';
    return kind;
}

/* Ends a scan at `start`, where no token starts. */
int mti_yield_end(mti_scanner *scanner, const uint8_t *start);

MTI_INLINE int mti_give_up_at(mti_scanner *scanner, const uint8_t *start) {
    scanner->cursor = start;
    return MTI_GIVE_UP;
}

#endif
