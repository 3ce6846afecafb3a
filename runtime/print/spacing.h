/* Writes pieces with the gaps that are asked for, as far as the lexer allows: it runs the DFA, to
 * find a gap that is ignored, that keeps the tokens apart, and that leads to the right state. */
#ifndef MARTEN_PRINT_SPACING_H
#define MARTEN_PRINT_SPACING_H

#include "print/pieces.h"

enum { MTI_MOST_RUNS = 6 };

typedef struct {
    int state;
    size_t pushes;

    /* The DFA as it goes on from the starts of earlier tokens, which it must not make longer. */
    struct {
        uint16_t state, kind;
        bool awaits_lookahead;
    } runs[MTI_MOST_RUNS];
    size_t run_count;
} mti_lexing;

/* Start one as `{.tree = tree}`. */
typedef struct {
    const mt_tree *tree;
    mti_vector text, left_states;
    mti_lexing lexing;
} mti_spacer;

/* With no line end, there is a space unless the piece's gap is MTI_TIGHT. */
void mti_write_piece(mti_spacer *spacer, const mti_piece *piece, size_t line_ends,
                     size_t indentation);

#endif
