#include "repair/edit_costs.h"

#include "text/spelling.h"

/* How unlikely each slip is, beside that of leaving out a bracket or a separator. */
enum {
    LOST_SEPARATOR = -16,
    LOST_OTHER = 40,
    LOST_KEYWORD = 56,
    DOUBLED = 8,
    DOUBLED_OPENER = 48,
    STRAY = 64,
    RESERVED = 24,
    WRONG_BRACKET = 48,
    MISTAKEN = 116,
    MISTYPED_SIGN = 32
};

/* A new name is unlikely to be so like a keyword by chance, and more so with each letter. */
enum { LETTER_WORTH = 20 };

/* What a token leaves behind: a gap that is one blank too wide, or of another width still. */
enum { BLANK_LEFT = 8, OTHER_GAP = 48 };

/* One file is a small sample, so its habits count only in part. They cannot know that a bracket is
 * open, and so overrate the surprise of one that closes. */
enum { WHOLE = 16, KIND_SHARE = 11, CLOSER_SHARE = 8 };

enum { IMPOSSIBLE = 100 * MTI_BIT, STEPS_PER_COST = 40 };

bool mti_is_misspelt(const mti_problem *problem, mti_edit edit) {
    const mti_token *meant = &problem->trial->tree->language->tokens[edit.inserted];
    const mti_node *found = problem->tokens[edit.at];
    size_t length = mt_length(found);
    if (!(meant->flags & MTI_IS_LITERAL) || length == 0 || length >= MTI_LONG_TEXT ||
        mti_slips_between(mt_text(found), meant->text, 1) > 1) {
        return false;
    }
    return mti_is_word(meant)
               ? length > 1 && !mti_is_keyword(mti_shape_at(problem, edit.at))
               : strstr(meant->text, mt_text(found)) || strstr(mt_text(found), meant->text);
}

bool mti_is_reserved(const mti_problem *problem, mti_edit edit) {
    const mti_token *meant = &problem->trial->tree->language->tokens[edit.inserted];
    return mti_is_keyword(mti_shape_at(problem, edit.at)) && mti_is_word(meant) &&
           !(meant->flags & MTI_IS_LITERAL);
}

static int slip_cost(const mti_problem *problem, mti_edit edit) {
    const mti_token *meant = &problem->trial->tree->language->tokens[edit.inserted];
    const mti_writing *found = &problem->writings[edit.at];
    if (!edit.removes) {
        return meant->flags & (MTI_IS_PAIRED | MTI_ENDS_PAIR) ? 0
               : mti_is_sign(meant, ",;:")                    ? LOST_SEPARATOR
               : mti_is_keyword(meant)                        ? LOST_KEYWORD
                                                              : LOST_OTHER;
    }
    if (edit.inserted == MTI_EOF && found->hash == found[-1].hash && found->gap < MTI_LINE_END) {
        return mti_shape_at(problem, edit.at)->flags & MTI_OPENS_BRACKET ? DOUBLED_OPENER : DOUBLED;
    }
    if (edit.inserted != MTI_EOF && mti_is_misspelt(problem, edit)) {
        /* A word that is used elsewhere too is more likely meant. */
        return !mti_is_word(meant) || mti_uses_of(problem->habits, found) > 0
                   ? MISTYPED_SIGN
                   : -LETTER_WORTH * (int)mt_length(problem->tokens[edit.at]);
    }
    /* What is rarely written on purpose is rarely written by mistake. */
    int rarity = mti_kind_cost(problem->habits, found, 1) * KIND_SHARE / WHOLE;
    int both = meant->flags & mti_shape_at(problem, edit.at)->flags;
    return rarity + (edit.inserted == MTI_EOF                          ? STRAY
                     : mti_is_reserved(problem, edit)                  ? RESERVED
                     : both & (MTI_OPENS_BRACKET | MTI_CLOSES_BRACKET) ? WRONG_BRACKET
                                                                       : MISTAKEN);
}

/* The cost of two gaps leaving the one that is `seen`, when the token between them is left out. */
static int closing_cost(int before, int after, int seen) {
    int wider = before > after ? before : after;
    if (wider == MTI_RAGGED_END || (wider == MTI_LINE_END) != (seen >= MTI_LINE_END)) {
        return IMPOSSIBLE;
    }
    int left = after == MTI_LINE_END && before != MTI_NO_GAP ? MTI_RAGGED_END
               : before == MTI_SPACE && after == MTI_SPACE   ? MTI_WIDE_GAP
                                                             : wider;
    return seen == left || seen == wider ? 0 : seen == wider + 1 ? BLANK_LEFT : OTHER_GAP;
}

/* `inserted[1]` is the token after it. */
static int split_gap(const mti_habits *habits, const mti_writing *inserted, mti_edit *edit) {
    int afters[MTI_RAGGED_END];
    for (int gap = 0; gap < MTI_RAGGED_END; gap++) {
        afters[gap] = mti_gap_cost(habits, inserted + 1, gap);
    }
    int least = IMPOSSIBLE;
    for (int before = 0; before < MTI_RAGGED_END; before++) {
        int first = mti_gap_cost(habits, inserted, before);
        for (int after = 0; after < MTI_RAGGED_END; after++) {
            int cost = first + afters[after] + closing_cost(before, after, inserted[1].gap);
            if (cost < least) {
                least = cost;
                edit->gap_before = (uint8_t)before;
                edit->gap_after = (uint8_t)after;
            }
        }
    }
    return least;
}

/* Of `count` tokens from `first` on, and of the gaps before the first `gaps` of them. */
static int text_cost(const mti_habits *habits, const mti_writing *first, size_t count,
                     size_t gaps) {
    int cost = 0;
    for (size_t i = 0; i < count; i++) {
        bool closes = habits->tree->language->tokens[first[i].kind].flags & MTI_ENDS_PAIR;
        cost += mti_kind_cost(habits, first + i, MTI_KIND_CONTEXTS) *
                    (closes ? CLOSER_SHARE : KIND_SHARE) / WHOLE +
                (i < gaps ? mti_gap_cost(habits, first + i, first[i].gap) : 0);
    }
    return cost;
}

int mti_edit_cost(const mti_problem *problem, mti_edit *edit) {
    const mti_writing *old = problem->writings + edit->at;
    size_t after = problem->count - edit->at - edit->removes;
    after = after < MTI_CONTEXT ? after : MTI_CONTEXT;
    size_t added = edit->inserted != MTI_EOF;
    mti_writing edited[2 * MTI_CONTEXT + 1];
    mti_writing *changed = edited + MTI_CONTEXT;
    memcpy(edited, old - MTI_CONTEXT, MTI_CONTEXT * sizeof *old);
    *changed = mti_plain_writing(edit->inserted);
    memcpy(changed + added, old + edit->removes, after * sizeof *old);
    if (edit->removes && (added || old->gap > changed->gap)) {
        changed->gap = old->gap;
    }

    mti_habits *habits = problem->habits;
    mti_recount(habits, problem->writings, edit->at, -1);
    int cost = slip_cost(problem, *edit) -
               text_cost(habits, old, after + edit->removes, 1 + (size_t)edit->removes) +
               text_cost(habits, changed, after + added, edit->removes ? 1 + added : 0) +
               (edit->removes ? 0 : split_gap(habits, changed, edit));
    mti_recount(habits, problem->writings, edit->at, 1);
    problem->trial->steps += STEPS_PER_COST;
    return cost;
}
