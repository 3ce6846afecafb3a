#include "repair/indentation.h"

#include "repair/habits.h"

enum { STARTS_LINE = MTI_MARKS_TOKEN * 2, ONE_COLUMN = MTI_MARKS_TOKEN * 4 };

/* What it costs if a line stands in an odd place. */
enum {
    OUTDENT_COST = 56,  /* Left of what it belongs to, */
    FAR_OUT_COST = 20,  /* and even of what that belongs to. */
    OVERHANG_COST = 56, /* Right of the line that it follows in a list. */
    FLAT_COST = 24,     /* Not indented, though it is the first in a block. */
    DEEP_END_COST = 40  /* It closes a pair, and stands right of where that began. */
};

size_t mti_symbols_read(const mt_language *language, int32_t state) {
    const int32_t *first = &language->first_exits[state & MTI_STATE_BITS];
    return first[0] < first[1] ? (size_t)language->exits[first[0]].dot : 1;
}

int mti_indentation_of(int32_t state) {
    return state / ONE_COLUMN - 1;
}

/* `anchor` lies `depth` under the token: the start of its rule, or else what comes before it. */
static int misfit_of(const mti_trial_parser *trial, mti_stack below, size_t depth, bool goes_on,
                     int kind, int indentation) {
    int32_t anchor = mti_state_under(trial, below, depth);
    int shift = indentation - mti_indentation_of(anchor);
    if (shift < 0) {
        bool is_far_out =
            indentation < mti_indentation_of(mti_state_under(trial, below, depth + 1));
        return OUTDENT_COST + (is_far_out ? FAR_OUT_COST : 0);
    }
    if (goes_on) {
        const mti_token *token = &trial->tree->language->tokens[kind];
        return shift > 1 && (token->flags & MTI_ENDS_PAIR) ? DEEP_END_COST : 0;
    }
    if (anchor & MTI_MARKS_TOKEN) {
        return shift == 0 && mti_symbols_read(trial->tree->language, anchor) == 1 ? FLAT_COST : 0;
    }
    return shift > 1 && (anchor & STARTS_LINE) ? OVERHANG_COST : 0;
}

mti_stack mti_begin_indented(mti_trial_parser *trial, mti_stack stack, int kind, int indentation,
                             int *misfit) {
    const mt_language *language = trial->tree->language;
    mti_stack below = mti_begin_token(trial, stack, kind);
    if (below == MTI_STUCK || kind == MTI_EOF) {
        return below;
    }
    int32_t *top = (int32_t *)trial->pushed.items + trial->pushed.count - 1;
    size_t read = mti_symbols_read(language, *top);
    size_t depth = read > 1 ? read - 1 : 1;
    int32_t anchor = mti_state_under(trial, below, depth);
    /* An empty symbol has no mark, so the next one of the rule stands in, or the one before. */
    for (int tries = 0; anchor < ONE_COLUMN && tries < 3; tries++) {
        read = depth == 1 ? 1 : read;
        depth = read > 1 ? depth - 1 : depth + 1;
        anchor = mti_state_under(trial, below, depth);
    }
    if (indentation != MTI_IN_LINE && anchor >= ONE_COLUMN) {
        *misfit += misfit_of(trial, below, depth, read > 1, kind, indentation);
    }
    *top |= MTI_MARKS_TOKEN |
            (indentation == MTI_IN_LINE ? anchor & -ONE_COLUMN
                                        : (indentation + 1) * ONE_COLUMN | STARTS_LINE);
    return below;
}
