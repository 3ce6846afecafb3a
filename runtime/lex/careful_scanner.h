/* Makes a node of every token. Where the scanner gives up it takes over for one token: it reports
 * what is none, and goes on. */
#ifndef MARTEN_LEX_CAREFUL_SCANNER_H
#define MARTEN_LEX_CAREFUL_SCANNER_H

#include "lex/longest_match.h"
#include "lex/scanner.h"

/* The first line end after a token, from where Layout can start again. */
typedef struct {
    uint32_t token_end, start;
    int state;
    const mti_left_state *left;
    const struct mti_indentation *indentation;
} mti_line_end;

typedef struct {
    mti_scanner scanner;
    mt_tree *tree;
    bool is_stopped;
    bool feeds_parser; /* Then a broken token is passed on as what it was to become. */
    mti_memory memory;
    mti_vector openings; /* Of matches that fell short of a comment or string left open. */
    mti_vector line_ends;
    const mt_error *stray_return; /* The one error about every CR that is no token. */
} mti_careful_scanner;

mti_careful_scanner mti_careful_scanner_of(mt_tree *tree, bool gives_ignored);
void mti_careful_scanner_finish(mti_careful_scanner *careful);

/* NULL if it cannot go on. */
mti_node *mti_scan_carefully(mti_careful_scanner *careful);

/* Goes back to an offset, and forgets what it has kept from there on, but for errors. */
void mti_scan_again(mti_careful_scanner *careful, uint32_t offset);

/* Adds an error about a token that is right in itself, such as one that is wrongly indented. */
mt_error *mti_blame_token(mti_careful_scanner *careful, uint32_t start, uint32_t end,
                          const char *message);

static inline uint32_t mti_offset_of(const mti_careful_scanner *careful) {
    return (uint32_t)(careful->scanner.cursor - careful->scanner.text);
}

/* The scanner would read again what has failed before, so it must wait until that is passed. */
static inline bool mti_may_scan_fast(const mti_careful_scanner *careful) {
    return !careful->is_stopped && mti_offset_of(careful) >= careful->memory.horizon;
}

#endif
