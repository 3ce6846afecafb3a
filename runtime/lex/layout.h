/* Layout: drops the line ends that end nothing, and turns indentation into tokens. */
#ifndef MARTEN_LEX_LAYOUT_H
#define MARTEN_LEX_LAYOUT_H

#include "lex/careful_scanner.h"

/* None ever changes, so a copy of the layout can go back to one. */
typedef struct mti_indentation {
    const struct mti_indentation *outer;
    /* With a tab to the next multiple of eight, and as one. Lines must compare alike in both. */
    size_t columns, characters;
} mti_indentation;

/* A zeroed one is at the start of the input. */
typedef struct {
    const mti_indentation *indentation; /* NULL at the margin. */
    size_t open_brackets;
    bool is_in_line;
    size_t odd_columns;     /* Of a line at no level. Those that line up with it are not blamed. */
    uint32_t last_line_end; /* Where that token starts, dropped or not. */
    uint32_t end;           /* Of the last token that is not ignored. */

    mti_node *scanned; /* The next token, if the caller has taken it from the scanner. */
    mti_node *held;    /* It comes after those that are due. */
    bool is_newline_due, is_indent_due;
    size_t dedents_due;
} mti_layout;

/* NULL if the scanner cannot go on. */
mti_node *mti_lay_out(mti_layout *layout, mti_careful_scanner *careful);

/* Then any token but a line end or EOF needs only mti_pass_inside_line. */
static inline bool mti_is_inside_line(const mti_layout *layout) {
    return layout->is_in_line && !layout->held;
}

MTI_INLINE void mti_count_brackets(mti_layout *layout, int flags) {
    size_t open = layout->open_brackets + ((flags & MTI_OPENS_BRACKET) != 0);
    layout->open_brackets = open - (((flags & MTI_CLOSES_BRACKET) != 0) & (open > 0));
}

MTI_INLINE void mti_pass_inside_line(mti_layout *layout, int flags, uint32_t end) {
    mti_count_brackets(layout, flags);
    layout->end = end;
}

/* Goes back to the line end after the token that ends at `token_end`, as if that many brackets were
 * open there. False, with nothing changed, if there is none. */
bool mti_lay_out_again(mti_layout *layout, mti_careful_scanner *careful, uint32_t token_end,
                       size_t open_brackets);

#endif
