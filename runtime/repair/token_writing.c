#include "repair/token_writing.h"

enum { TAB_WIDTH = 8, HASHED_LENGTH = 40 };

static void read_gap(const mti_source *source, uint32_t from, uint32_t to, mti_writing *writing) {
    bool starts_line = from == 0 || mti_ends_line(source, from - 1);
    bool is_ragged = false;
    bool has_comment = false; /* On the line at hand. */
    int columns = 0;
    for (uint32_t at = from; at < to; at++) {
        uint8_t byte = source->text[at];
        if (mti_ends_line(source, at)) {
            is_ragged |= columns > 0 && !has_comment;
            starts_line = true;
            has_comment = false;
            columns = 0;
        } else if (byte != ' ' && byte != '\t') {
            has_comment = true;
        } else if (!has_comment && columns < MTI_DEEPEST) {
            columns += byte == ' ' ? 1 : TAB_WIDTH - columns % TAB_WIDTH;
        }
    }
    writing->indentation = starts_line ? columns : MTI_IN_LINE;
    writing->gap = starts_line   ? (is_ragged ? MTI_RAGGED_END : MTI_LINE_END)
                   : has_comment ? (mti_ends_line(source, to) ? MTI_NO_GAP : MTI_SPACE)
                   : columns > 1 ? MTI_WIDE_GAP
                                 : (uint8_t)columns;
}

uint32_t mti_end_before(mti_node *const *tokens, size_t at) {
    while (at > 0 && mti_is_empty(tokens[at - 1])) {
        at--;
    }
    return at > 0 ? mti_end_of(tokens[at - 1]) : 0;
}

mti_writing mti_writing_of(mti_node *const *tokens, size_t at) {
    const mti_node *token = tokens[at];
    const mt_tree *tree = mti_tree_of(token);
    mti_writing writing = mti_plain_writing(token->mti_kind);
    uint32_t start = token->mti_start;
    uint32_t end = mti_end_of(token);
    if (end > start || token->mti_kind == MTI_EOF) {
        read_gap(&tree->source, mti_end_before(tokens, at), start, &writing);
    }
    if (token->mti_kind == MTI_EOF) {
        writing.indentation = MTI_IN_LINE;
    } else if (!(tree->language->tokens[token->mti_kind].flags & MTI_IS_LITERAL)) {
        for (uint32_t i = start; i < end && i - start < HASHED_LENGTH; i++) {
            writing.hash = (writing.hash ^ tree->source.text[i]) * 16777619U;
        }
    }
    return writing;
}
