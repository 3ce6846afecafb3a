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
    int skipped_space; /* A space, or no byte at all if it gives ignored tokens. */
    bool gives_ignored, makes_every_token;
    size_t backing_left; /* How much more may be read twice, which keeps the time linear. */
    mti_arena *arena;
    const mt_language *language;
} mti_scanner;

/* One that makes only the tokens that a parser keeps. */
mti_scanner mti_scanner_of(mt_tree *tree);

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

MTI_INLINE mti_node *mti_place_token(mti_scanner *scanner, size_t size, int kind, int flags) {
    mti_arena *arena = scanner->arena;
    MTI_PREFETCH(arena->top, 1024, 1);
    return scanner->source.token = mti_place(arena, &arena->top, size, kind, flags,
                                             scanner->source.start, scanner->source.end);
}

MTI_INLINE int mti_yield_literal(mti_scanner *scanner, int kind, const uint8_t *start,
                                 const uint8_t *end) {
    mti_yield_place(scanner, kind, start, end);
    return mti_place_token(scanner, sizeof(mti_node), kind, MTI_TEXT_IS_LITERAL) ? kind
                                                                                 : MTI_GIVE_UP;
}

MTI_INLINE int mti_yield_text(mti_scanner *scanner, int kind, const uint8_t *start,
                              const uint8_t *end) {
    mti_yield_place(scanner, kind, start, end);
    size_t length = (size_t)(end - start);
    bool is_long = length >= MTI_LONG_TEXT;
    mti_node *token = mti_place_token(scanner, sizeof *token + MTI_LONG_TEXT, kind,
                                      is_long ? MTI_TEXT_IS_PUT_OFF : MTI_TEXT_FOLLOWS);
    if (!token) {
        return MTI_GIVE_UP;
    }
    char *text = (char *)(token + 1);
    if (is_long) {
        memset(text, 0, 8);
        scanner->arena->top = text + 8;
    } else {
        memcpy(text, start, MTI_LONG_TEXT); /* A fixed size needs no call or branch. */
        text[length] = '\0';
        scanner->arena->top = text + (length & ~(size_t)7) + 8;
    }
    return kind;
}

/* Ends a scan at `start`, where no token starts. */
int mti_yield_end(mti_scanner *scanner, const uint8_t *start);

MTI_INLINE int mti_give_up_at(mti_scanner *scanner, const uint8_t *start) {
    scanner->cursor = start;
    return MTI_GIVE_UP;
}

#endif
