#include "repair/mended_tokens.h"

#include "parse/table_parser.h"
#include "repair/shortest_ending.h"
#include "repair/syntax_messages.h"
#include "tree/errors.h"
#include "tree/tokens.h"

/* The search for repairs earns steps with each token, so its time is linear in the input. */
enum { FIRST_STEPS = 3000000, STEPS_PER_TOKEN = 100, STEPS_PER_ERROR = 600000 };

/* How many tokens of a completion are looked at for a place where the input can go on. */
enum { MOST_ANCHORS = 32 };

/* Where tokens depend on the parse, those that are read past an error may come out wrong. So a
 * repair is then judged by only this many, and otherwise by all. */
enum { SHORT_SIGHT = 8 };

typedef struct {
    mti_token_source source;
    mti_token_stream *stream; /* Its trial parser stands after the last of `mended`. */
    mt_tree *tree;
    mti_vector mended; /* Of tokens. */
    size_t handed_over;
    bool is_finished, has_failed;

    size_t settled; /* The tokens of the stream before this one are not repaired again. */
    size_t excused; /* An error at this token is only the echo of a lexical one. */
    bool excuses_end;
    size_t stuck_at_end;
    mti_vector lexical; /* The errors from reading tokens, in order. */
    size_t next_lexical, next_opening, withdrawn;
    mti_vector completion;
    int64_t spent; /* Steps of searching. */
} token_mender;

static mti_node *token_at(const token_mender *mender, size_t index) {
    return mti_pointer_at(&mender->stream->tokens, index);
}

static void note_lexical_errors(token_mender *mender, size_t first) {
    for (size_t i = first; i < mender->tree->errors.count; i++) {
        mti_push_pointer(mender->tree->heap, &mender->lexical,
                         mti_pointer_at(&mender->tree->errors, i));
    }
}

/* Makes `problem` hold the tokens up to just before `end`, where the input has them. */
static void read_up_to(token_mender *mender, mti_problem *problem, size_t end) {
    size_t error_count = mender->tree->errors.count;
    mti_read_ahead(mender->stream, end);
    note_lexical_errors(mender, error_count);
    problem->tokens = mender->stream->tokens.items;
    problem->count = mender->stream->tokens.count;
}

static bool take(token_mender *mender, mti_node *token) {
    return token && mti_advance(&mender->stream->trial, token->mti_kind) &&
           mti_push_pointer(mender->tree->heap, &mender->mended, token);
}

static bool take_up_to(token_mender *mender, size_t end) {
    size_t *next = &mender->stream->taken;
    while (*next < end && take(mender, mti_stream_token(mender->stream, *next))) {
        ++*next;
    }
    return *next >= end;
}

static void go_back_to(token_mender *mender, size_t first) {
    for (; mender->stream->taken > first; mender->stream->taken--) {
        mti_retreat(&mender->stream->trial);
        mender->mended.count--;
    }
}

static bool insert_token(token_mender *mender, int kind) {
    return take(mender, mti_made_up_token(mender->tree, kind,
                                          token_at(mender, mender->stream->taken)->mti_start));
}

static bool apply_remedy(token_mender *mender, const mti_remedy *remedy) {
    for (int i = 0; i < remedy->repair.count; i++) {
        mti_edit edit = remedy->repair.edits[i];
        go_back_to(mender, edit.at);
        if (!take_up_to(mender, edit.at) ||
            (edit.inserted != MTI_EOF && !insert_token(mender, edit.inserted))) {
            return false;
        }
        mender->stream->taken += edit.removes;
    }
    mender->stream->taken += remedy->skipped;
    for (size_t i = 0; i < remedy->completion_count; i++) {
        if (!insert_token(mender, remedy->completion[i])) {
            return false;
        }
    }
    mender->settled = mender->stream->taken;
    return true;
}

/* Skips to the first token with which some start of a completion can go on (Roehrich, 1980). */
static bool skip_and_complete(token_mender *mender, mti_problem *problem, mti_remedy *remedy) {
    mti_trial_parser *trial = &mender->stream->trial;
    mti_vector *completion = &mender->completion;
    completion->count = 0;
    mti_complete(trial, MOST_ANCHORS, completion);
    mti_stack stacks[MOST_ANCHORS + 1] = {mti_real_stack(trial)};
    size_t count = completion->count < MOST_ANCHORS ? completion->count : MOST_ANCHORS;
    for (size_t i = 0; i < count; i++) {
        stacks[i + 1] = mti_try(trial, stacks[i], ((int *)completion->items)[i]);
    }
    for (size_t at = problem->error; at < problem->count; at++) {
        read_up_to(mender, problem, at + MTI_SHIFTS_NEEDED);
        remedy->skipped = at - problem->error;
        for (size_t i = 0; i <= count; i++) {
            if (mti_gets_to(trial, problem, stacks[i], at, at + MTI_SHIFTS_NEEDED)) {
                remedy->completion = completion->items;
                remedy->completion_count = i;
                return true;
            }
        }
    }
    completion->count = 0;
    bool can_end = problem->tokens[problem->count - 1]->mti_kind == MTI_EOF &&
                   mti_complete(trial, SIZE_MAX, completion) && completion->count > 0;
    *remedy = can_end ? (mti_remedy){.skipped = remedy->skipped,
                                     .completion = completion->items,
                                     .completion_count = completion->count}
                      : (mti_remedy){0};
    return can_end;
}

static bool find_remedy(token_mender *mender, mti_problem *problem, mti_remedy *remedy) {
    mti_trial_parser *trial = &mender->stream->trial;
    int64_t allowed = FIRST_STEPS + STEPS_PER_TOKEN * (int64_t)problem->error - mender->spent;
    allowed = allowed < STEPS_PER_ERROR ? allowed : STEPS_PER_ERROR;
    size_t back = problem->error - mender->settled;
    problem->first = problem->error - (back < MTI_MEMORY_SPAN ? back : MTI_MEMORY_SPAN);
    go_back_to(mender, problem->first);
    int64_t before = trial->steps;
    remedy->repair = mti_find_repair(trial, *problem, before + allowed);
    mender->spent += trial->steps - before;
    return take_up_to(mender, problem->error) &&
           (remedy->repair.count > 0 || skip_and_complete(mender, problem, remedy));
}

/* A comment or string that opens at the error, or at the token before it, and is never closed. */
static bool find_opening(token_mender *mender, size_t error, mti_match *found) {
    const mti_vector *all = &mender->stream->lexer.careful.openings;
    const mti_match *openings = all->items;
    uint32_t start = token_at(mender, error)->mti_start;
    uint32_t earliest = token_at(mender, error - (error > mender->settled))->mti_start;
    size_t *next = &mender->next_opening;
    while (*next < all->count && openings[*next].start < earliest) {
        ++*next;
    }
    bool is_near =
        *next < all->count && openings[*next].start <= start && start < openings[*next].stop;
    if (is_near) {
        *found = openings[(*next)++];
    }
    return is_near;
}

static void skip_opening(token_mender *mender, mti_problem *problem, const mti_match *opening) {
    size_t *next = &mender->stream->taken;
    if (token_at(mender, *next)->mti_start > opening->start) {
        go_back_to(mender, *next - 1);
    }
    if (!(mender->tree->language->tokens[opening->hope].flags & MTI_IS_IGNORED)) {
        insert_token(mender, opening->hope);
    }
    for (; *next + 1 < problem->count && token_at(mender, *next)->mti_start < opening->stop;
         ++*next) {
        read_up_to(mender, problem, *next + 3);
    }
    mender->settled = mender->excused = *next;
    /* What the lexer made of its inside means nothing. */
    for (; mender->next_lexical < mender->lexical.count; mender->next_lexical++) {
        mti_error_record *record = mti_pointer_at(&mender->lexical, mender->next_lexical);
        if (record->order >= opening->stop) {
            break;
        }
        record->is_withdrawn = true;
        mender->withdrawn++;
    }
}

/* The errors so far, less those that lie in tokens that were only read ahead. */
static size_t errors_passed(const token_mender *mender) {
    return mender->tree->errors.count - (mender->lexical.count - mender->next_lexical) -
           mender->withdrawn;
}

static bool looks_like_no_text(token_mender *mender, const mti_node *token) {
    mt_tree *tree = mender->tree;
    const char *suspicion =
        errors_passed(mender) == 0 ? mti_suspicion(tree->source.text, tree->source.length) : NULL;
    if (suspicion) {
        tree->errors.count = 0;
        mti_add_error(tree, MT_ERROR_LEXICAL, token->mti_start, mti_end_of(token), suspicion);
    }
    return suspicion != NULL;
}

/* Whether nothing follows but EOF, and what Layout puts before that. */
static bool is_at_end(const token_mender *mender, const mti_problem *problem) {
    const mt_language *language = mender->tree->language;
    size_t at = problem->error;
    while (at + 1 < problem->count &&
           problem->tokens[at]->mti_start == mti_end_of(problem->tokens[at]) &&
           (problem->tokens[at]->mti_kind == language->newline ||
            problem->tokens[at]->mti_kind == language->dedent)) {
        at++;
    }
    return problem->tokens[at]->mti_kind == MTI_EOF;
}

/* False if the parse ends here. */
static bool recover(token_mender *mender) {
    mt_tree *tree = mender->tree;
    mti_problem problem = {.first = mender->stream->taken, .error = mender->stream->taken};
    bool follows_parse = tree->options.adapter || mender->stream->has_been_asked;
    read_up_to(mender, &problem, follows_parse ? problem.error + 1 + SHORT_SIGHT : SIZE_MAX);
    if (mti_is_out_of_memory(tree) || looks_like_no_text(mender, token_at(mender, problem.error))) {
        return false;
    }
    bool is_told =
        problem.error != mender->excused && !(mender->excuses_end && is_at_end(mender, &problem));
    mti_match opening;
    mti_remedy remedy = {.opening =
                             find_opening(mender, problem.error, &opening) ? &opening : NULL};
    bool goes_on = errors_passed(mender) + is_told < mti_fatal_error_count(tree) &&
                   (remedy.opening || find_remedy(mender, &problem, &remedy));
    mt_error *error =
        is_told ? mti_add_syntax_error(&mender->stream->trial, &problem, &remedy) : NULL;
    if (error) {
        mti_record_of(error)->is_at_end =
            remedy.opening ? opening.stop == tree->source.length : is_at_end(mender, &problem);
    }
    if (goes_on && remedy.opening) {
        skip_opening(mender, &problem, &opening);
        return true;
    }
    return goes_on && apply_remedy(mender, &remedy);
}

/* Takes note of the errors from reading that lie before `token`, or of all if that is NULL. */
static void pass_lexical_errors(token_mender *mender, const mti_node *token) {
    mti_token_stream *stream = mender->stream;
    const mti_source *source = &mender->tree->source;
    for (; mender->next_lexical < mender->lexical.count; mender->next_lexical++) {
        mti_error_record *record = mti_pointer_at(&mender->lexical, mender->next_lexical);
        if (token && record->order > token->mti_start && record->order != MTI_NO_OFFSET) {
            return;
        }
        if (record->error.kind == MT_ERROR_LEXICAL && record->source == source &&
            !record->needs_no_token &&
            !(stream->lexer.careful.is_stopped && mti_suspicion(source->text, source->length))) {
            mti_add_expectation(&stream->trial, &record->error);
        }
        bool has_stand_in = token && token->mti_start == record->order &&
                            mti_takes(&stream->trial, token->mti_kind);
        mender->excused = stream->taken + (has_stand_in && !record->needs_no_token);
        /* What is open at the end was reported where it opens, but the parser sees it only there.
         */
        mender->excuses_end |= record->is_at_end;
    }
}

static void mend_one_token(token_mender *mender) {
    size_t error_count = mender->tree->errors.count;
    mti_node *token = mti_stream_token(mender->stream, mender->stream->taken);
    note_lexical_errors(mender, error_count);
    pass_lexical_errors(mender, token);
    if (take(mender, token)) {
        mender->stream->taken++;
        mender->is_finished = token->mti_kind == MTI_EOF;
    } else {
        /* Precedence can forbid the very tokens that would complete the input. */
        mender->has_failed = !token || (token->mti_kind == MTI_EOF && ++mender->stuck_at_end > 2) ||
                             !recover(mender);
    }
}

static bool has_too_many_errors(const token_mender *mender) {
    return mender->tree->errors.count - mender->withdrawn >= mti_fatal_error_count(mender->tree);
}

static int pull_mended(mti_token_source *source) {
    token_mender *mender = (token_mender *)source;
    while (!mender->is_finished && !mender->has_failed &&
           (mender->handed_over == mender->mended.count || !mender->tree->options.adapter)) {
        /* What the parser has taken cannot be taken back. */
        mender->settled = mender->handed_over > 0 ? mender->stream->taken : mender->settled;
        mend_one_token(mender);
    }
    return mender->has_failed || (mender->is_finished && has_too_many_errors(mender))
               ? MTI_GIVE_UP
               : mti_hand_over(source, mti_pointer_at(&mender->mended, mender->handed_over++));
}

void mti_parse_mended(mti_token_stream *stream) {
    mt_tree *tree = stream->tree;
    token_mender mender = {
        .source.next = pull_mended, .stream = stream, .tree = tree, .excused = SIZE_MAX};
    note_lexical_errors(&mender, 0);
    if (mti_stream_rewind(stream)) {
        mti_build(tree, &mender.source);
    }
    mti_sort_errors(tree);
    size_t fatal = mti_fatal_error_count(tree);
    if (tree->errors.count >= fatal) {
        tree->errors.count = tree->options.no_repair ? 1 : fatal - 1;
        tree->start = NULL;
    }
    mti_vector_free(tree->heap, &mender.mended, sizeof(void *));
    mti_vector_free(tree->heap, &mender.lexical, sizeof(void *));
    mti_vector_free(tree->heap, &mender.completion, sizeof(int));
}
