/* The tokens and comments to be printed, in order, each with what is wished for the gap before it.
 */
#ifndef MARTEN_PRINT_PIECES_H
#define MARTEN_PRINT_PIECES_H

#include "print/derivation.h"

/* More bits of a gap, after those of language/phrases.h. */
enum {
    MTI_FORCED_BREAK = 1 << 8, /* A comment asks for it. */
    MTI_NEVER_BREAKS = 1 << 9,
    MTI_AFTER_COMMA = 1 << 10,
    MTI_AFTER_BLOCK = 1 << 11,
    MTI_TRAILS = 1 << 12,       /* The piece is a comment at the end of a line. */
    MTI_LINE_GOES_ON = 1 << 13, /* By Layout, a line end here would be a token. */
};

typedef struct {
    const char *text;
    const mti_node *node; /* Itself, or else the nearest node around it. */
    uint32_t length;
    uint32_t place; /* Where it stood in the input, or MTI_NO_OFFSET. */
    int kind, gap;
    uint32_t level;  /* How many blocks it is in. */
    uint32_t depth;  /* Of the phrase that its gap is in. A line is best broken where it is low. */
    uint32_t shifts; /* How many indent and dedent tokens, which have no text, are before it. */
    bool is_in_capitals; /* Whatever its `text` has. */
} mti_piece;

static inline bool mti_piece_ends_line(const mt_language *language, const mti_piece *piece) {
    return piece->kind != MTI_EOF && (language->phrases[piece->kind] & MTI_ENDS_LINE);
}

/* Adds the tokens of a goal that is met for `node`, and then EOF. */
bool mti_list_pieces(const mti_derivation *derivation, const mti_goal *goal, const mti_node *node,
                     mti_vector *pieces);

#endif
