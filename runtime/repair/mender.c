#include "repair/mender.h"

#include "repair/indentation.h"
#include "tree/tokens.h"

/* The search for repairs earns steps with each token, so its time is linear in the input. */
enum { FIRST_STEPS = 3000000, STEPS_PER_TOKEN = 100, STEPS_PER_ERROR = 600000 };

/* How many tokens past an error are read: few if they depend on the parse, or if Layout may have to
 * be corrected and the lexer cannot go back. */
enum { SHORT_SIGHT = 8, LAYOUT_SIGHT = 2000 };

/* Indentation is no evidence in a file where it is often odd. */
enum { LINES_PER_ODD_LINE = 5, LINES_OF_GRACE = 10 };

void mti_note_lexical_errors(mti_mender *mender, size_t first) {
    for (size_t i = first; i < mender->tree->errors.count; i++) {
        mti_push_pointer(mender->tree->heap, &mender->lexical,
                         mti_pointer_at(&mender->tree->errors, i));
    }
}

void mti_withdraw(mti_mender *mender, mti_error_record *record) {
    mender->withdrawn += !record->is_withdrawn;
    record->is_withdrawn = true;
}

/* Those of all tokens that have been read. NULL if memory runs out. */
static const mti_writing *writings_of(mti_mender *mender) {
    mti_vector *writings = &mender->writings;
    size_t count = mender->stream->tokens.count + MTI_CONTEXT;
    if (writings->count < count &&
        !mti_reserve(mender->tree->heap, writings, count - writings->count, sizeof(mti_writing))) {
        return NULL;
    }
    mti_writing *all = writings->items;
    for (; writings->count < MTI_CONTEXT; writings->count++) {
        all[writings->count] = mti_plain_writing(MTI_EOF);
    }
    for (; writings->count < count; writings->count++) {
        all[writings->count] =
            mti_writing_of(mender->stream->tokens.items, writings->count - MTI_CONTEXT);
    }
    return all + MTI_CONTEXT;
}

void mti_read_up_to(mti_mender *mender, mti_problem *problem, size_t end) {
    size_t error_count = mender->tree->errors.count;
    mti_read_ahead(mender->stream, end);
    mti_note_lexical_errors(mender, error_count);
    problem->tokens = mender->stream->tokens.items;
    problem->writings = writings_of(mender);
    problem->count = problem->writings ? mender->stream->tokens.count : 0;
}

mti_problem mti_next_problem(mti_mender *mender) {
    mti_trial_parser *trial = &mender->stream->trial;
    mti_problem problem = {trial, &mender->habits, .error = mender->stream->taken};
    bool has_layout = mender->tree->language->newline != 0;
    mti_read_up_to(mender, &problem,
                   mti_follows_parse(mender) || (has_layout && mender->tree->options.filter)
                       ? problem.error + 1 + SHORT_SIGHT
                   : has_layout ? problem.error + LAYOUT_SIGHT
                                : SIZE_MAX);
    int64_t allowed = FIRST_STEPS + STEPS_PER_TOKEN * (int64_t)problem.error - mender->spent;
    problem.step_limit = trial->steps + (allowed < STEPS_PER_ERROR ? allowed : STEPS_PER_ERROR);
    problem.trusts_indentation =
        mender->indented_lines > 0 &&
        mender->odd_lines * LINES_PER_ODD_LINE < mender->lines + LINES_OF_GRACE;
    return problem;
}

static bool take(mti_mender *mender, mti_node *token, int indentation, int *misfit) {
    mti_trial_parser *trial = &mender->stream->trial;
    mti_stack below =
        mti_begin_indented(trial, mti_real_stack(trial), token->mti_kind, indentation, misfit);
    return mti_end_advance(trial, below, (uint32_t)mender->mended.count) &&
           mti_push_pointer(mender->tree->heap, &mender->mended, token);
}

bool mti_take_next(mti_mender *mender, mti_node *token) {
    const mti_writing *writings = token ? writings_of(mender) : NULL;
    size_t *next = &mender->stream->taken;
    int indentation = writings ? writings[*next].indentation : MTI_IN_LINE;
    int misfit = 0;
    if (!writings || !take(mender, token, indentation, &misfit)) {
        return false;
    }
    if (indentation != MTI_IN_LINE && *next >= mender->lines_seen) {
        mender->lines_seen = *next + 1;
        mender->lines++;
        mender->indented_lines += indentation > 0;
        /* One slip can make many lines odd, but in the same way. */
        mender->odd_lines += misfit > 0 && indentation != mender->odd_indentation;
        mender->last_odd_line = misfit > 0 ? token->mti_start : mender->last_odd_line;
        mender->odd_indentation = misfit > 0 ? indentation : mender->odd_indentation;
    }
    ++*next;
    return true;
}

bool mti_take_up_to(mti_mender *mender, size_t end) {
    mti_token_stream *stream = mender->stream;
    while (stream->taken < end && mti_take_next(mender, mti_stream_token(stream, stream->taken))) {
    }
    return stream->taken >= end;
}

bool mti_insert_token(mti_mender *mender, int kind, int indentation) {
    uint32_t place = mti_token_number(mender, mender->stream->taken)->mti_start;
    mti_node *token = mti_made_up_token(mender->tree, kind, place);
    int misfit = 0;
    return token && take(mender, token, indentation, &misfit);
}

void mti_go_back_to(mti_mender *mender, size_t first) {
    for (; mender->stream->taken > first; mender->stream->taken--) {
        mti_retreat(&mender->stream->trial);
        mender->mended.count--;
    }
}

size_t mti_earliest(const mti_mender *mender, size_t reach) {
    size_t next = mender->stream->taken;
    size_t back = next - (mender->settled > mender->hooked ? mender->settled : mender->hooked);
    back = back < mender->stream->trial.remembered ? back : mender->stream->trial.remembered;
    return next - (back < reach ? back : reach);
}
