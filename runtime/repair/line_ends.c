#include "repair/line_ends.h"

enum { LONGEST_LINE = 20000 /* Tokens. */, STEPS_PER_LEXED_TOKEN = 4 };

/* A line as Layout sees it, with the brackets that are open before one of its tokens. */
typedef struct {
    size_t at;
    int depth, indentation;
} line_place;

static bool ends_line_at(const mti_problem *problem, size_t at) {
    return problem->tokens[at]->mti_kind == problem->trial->tree->language->newline &&
           !mti_is_empty(problem->tokens[at]);
}

static void pass_token(const mti_problem *problem, line_place *place) {
    int flags = mti_shape_at(problem, place->at++)->flags;
    place->depth += !!(flags & MTI_OPENS_BRACKET) - !!(flags & MTI_CLOSES_BRACKET);
    problem->trial->steps += STEPS_PER_LEXED_TOKEN;
}

static bool has_token(mti_mender *mender, mti_problem *problem, size_t at) {
    mti_read_up_to(mender, problem, at + 1);
    return at < problem->count && mti_has_steps(problem);
}

/* Whether a token starts a line of the text that is too far left to go on with this one. */
static bool starts_anew(const mti_problem *problem, line_place place) {
    int indentation = problem->writings[place.at].indentation;
    return indentation != MTI_IN_LINE && indentation <= place.indentation &&
           !(mti_shape_at(problem, place.at)->flags & MTI_CLOSES_BRACKET);
}

/* The first token of the line that follows one with a bracket too many open, or 0. */
static size_t find_cut(const mti_problem *problem, line_place place, size_t earliest) {
    bool may_head_block = mti_is_keyword(mti_shape_at(problem, place.at));
    for (pass_token(problem, &place); place.at < problem->count; pass_token(problem, &place)) {
        bool is_past = place.at >= problem->error;
        bool starts_block = may_head_block && mti_is_sign(mti_shape_at(problem, place.at - 1), ":");
        if (place.at >= earliest && problem->writings[place.at].indentation != MTI_IN_LINE &&
            (starts_anew(problem, place) ? place.depth == 1 || (is_past && place.depth > 0)
                                         : place.depth == 1 && (is_past || starts_block))) {
            return place.at;
        }
    }
    return 0;
}

/* `place` is at a line end. The items of a list need not be indented. */
static bool has_stray_closer(mti_mender *mender, mti_problem *problem, line_place place) {
    size_t first = place.at + 1;
    while (place.depth >= 0 && has_token(mender, problem, place.at) &&
           (place.at <= first || !starts_anew(problem, place) ||
            mti_is_sign(mti_shape_at(problem, place.at - 2), ","))) {
        pass_token(problem, &place);
    }
    return place.depth < 0;
}

/* The tokens from `at` on, where a line of the text has ended, are made anew. */
static bool lex_again(mti_mender *mender, size_t at, size_t open_brackets) {
    mti_token_stream *stream = mender->stream;
    uint32_t end = mti_end_of(mti_token_number(mender, at - 1));
    const mti_error_record *passed =
        mender->next_lexical > 0 ? mti_pointer_at(&mender->lexical, mender->next_lexical - 1)
                                 : NULL;
    if ((passed && passed->order >= end) ||
        !mti_lay_out_again(&stream->lexer.layout, &stream->lexer.careful, end, open_brackets)) {
        return false;
    }
    mti_go_back_to(mender, at);
    stream->trial.steps += (int64_t)(stream->tokens.count - at) * STEPS_PER_LEXED_TOKEN;
    stream->tokens.count = at;
    stream->has_ended = false;
    mender->writings.count = at + MTI_CONTEXT;
    mti_habits_finish(&mender->habits);
    for (mti_vector *lexical = &mender->lexical; lexical->count > mender->next_lexical;
         lexical->count--) {
        mti_error_record *record = mti_pointer_at(lexical, lexical->count - 1);
        if (record->order < end &&
            !record->is_at_end) { /* An open Push is blamed where it stands. */
            break;
        }
        mti_withdraw(mender, record);
    }
    return true;
}

bool mti_mend_line_ends(mti_mender *mender, mti_problem *problem) {
    const mt_tree *tree = mender->tree;
    if (tree->language->newline == 0 || tree->options.filter || !mti_has_steps(problem)) {
        return false;
    }
    /* An error at an indent belongs to the line before. */
    size_t first = problem->error;
    first -= first > 0 && problem->tokens[first]->mti_kind == tree->language->indent;
    while (first > 0 && !ends_line_at(problem, first - 1) &&
           problem->error - first < LONGEST_LINE) {
        first--;
    }
    while (first < problem->error && mti_is_empty(problem->tokens[first])) {
        first++;
    }
    line_place start = {first, 0, problem->writings[first].indentation};
    line_place end = start;
    while (has_token(mender, problem, end.at) && !ends_line_at(problem, end.at)) {
        pass_token(problem, &end);
    }
    size_t earliest = mti_earliest(mender, LONGEST_LINE);
    if (end.at == problem->count) {
        size_t cut = end.depth > 0 ? find_cut(problem, start, earliest) : 0;
        return cut > 0 && lex_again(mender, cut, 0);
    }
    return end.depth == 0 && end.at >= earliest && end.at > first &&
           has_stray_closer(mender, problem, end) && lex_again(mender, end.at, 1);
}
