#include "repair/at_syntax_error.h"

#include "repair/edit_search.h"
#include "repair/indentation.h"
#include "repair/line_ends.h"
#include "repair/open_tokens.h"
#include "repair/race.h"
#include "repair/repair_messages.h"
#include "repair/shortest_ending.h"
#include "repair/single_edits.h"
#include "repair/syntax_messages.h"

/* How many tokens of a completion are looked at for a place where the input can go on. */
enum { MOST_ANCHORS = 32 };

/* With few steps left, a search starts nearer to the error. */
enum { STEPS_PER_TOKEN_BACK = 40, STEPS_PER_NEAR_TOKEN = 1000 };

/* The token that the last one closes, if it is one of a pair. */
static const mti_node *opener_of_last(const mti_mender *mender) {
    const mt_language *language = mender->tree->language;
    const mti_vector *frames = &mender->stream->trial.frames;
    const mti_frame *top = (const mti_frame *)frames->items + frames->count - 1;
    const mti_token *closer =
        &language->tokens[mt_kind(mti_pointer_at(&mender->mended, mender->mended.count - 1))];
    size_t most = mti_symbols_read(language, top->state) + (mti_is_word(closer) ? 3 : 0);
    const mti_node *found = NULL;
    /* The `end` of a function can be in another rule than its `function`. */
    for (size_t depth = 1;
         (closer->flags & MTI_ENDS_PAIR) && depth < most && depth + 1 < frames->count; depth++) {
        const mti_frame *frame = top - depth;
        const mti_node *token = mti_pointer_at(&mender->mended, frame->first);
        const mti_token *shape = &language->tokens[token->mti_kind];
        if ((frame->state & MTI_MARKS_TOKEN) &&
            (mti_is_word(closer)
                 ? mti_is_keyword(shape)
                 : (shape->flags & (MTI_IS_PAIRED | MTI_ENDS_PAIR)) == MTI_IS_PAIRED &&
                       !mti_is_word(shape))) {
            found = token;
        }
        if (found && (!mti_is_word(closer) || depth + 4 >= most)) {
            break;
        }
    }
    return found;
}

/* What a repair does to tokens that the lexer counts too. `sign` is 1 to insert and -1 to remove.
 */
static void note_change(mti_mender *mender, int kind, int sign) {
    const mt_language *language = mender->tree->language;
    int flags = language->tokens[kind].flags;
    mender->nestings += (flags & MTI_CHANGES_STATE) != 0;
    mender->owed_dedents += kind != MTI_EOF && kind == language->indent;
    size_t *open = &mender->stream->lexer.layout.open_brackets;
    *open -= mender->tree->options.filter && *open > 0 &&
             (flags & (sign > 0 ? MTI_CLOSES_BRACKET : MTI_OPENS_BRACKET));
}

static bool apply_edit(mti_mender *mender, const mti_problem *problem, mti_edit edit) {
    mti_go_back_to(mender, edit.at);
    bool leads = edit.removes || (edit.gap_before == MTI_LINE_END && edit.gap_after < MTI_LINE_END);
    if (!mti_take_up_to(mender, edit.at) ||
        (edit.inserted != MTI_EOF &&
         !mti_insert_token(mender, edit.inserted,
                           leads ? problem->writings[edit.at].indentation : MTI_IN_LINE))) {
        return false;
    }
    note_change(mender, edit.inserted, 1);
    note_change(mender, edit.removes ? problem->tokens[edit.at]->mti_kind : MTI_EOF, -1);
    mender->settled = mender->stream->taken += edit.removes;
    return true;
}

/* Skips to the first token with which some start of a completion can go on (Roehrich, 1980), and
 * leaves that start in `completion`. */
static bool skip_to_anchor(mti_mender *mender, mti_problem *problem) {
    mti_trial_parser *trial = problem->trial;
    mti_vector *completion = &mender->completion;
    completion->count = 0;
    mti_complete(trial, MOST_ANCHORS, completion);
    mti_stack stacks[MOST_ANCHORS + 1] = {mti_real_stack(trial)};
    size_t count = completion->count < MOST_ANCHORS ? completion->count : MOST_ANCHORS;
    for (size_t i = 0; i < count; i++) {
        stacks[i + 1] = mti_try(trial, stacks[i], ((int *)completion->items)[i]);
    }
    for (size_t at = problem->error; at < problem->count; at++) {
        mti_read_up_to(mender, problem, at + MTI_SHIFTS_NEEDED);
        mender->stream->taken = at;
        for (completion->count = 0; completion->count <= count; completion->count++) {
            if (mti_gets_to(problem, stacks[completion->count], at, at + MTI_SHIFTS_NEEDED)) {
                return true;
            }
        }
    }
    completion->count = 0;
    return problem->count > 0 && problem->tokens[problem->count - 1]->mti_kind == MTI_EOF &&
           mti_complete(trial, SIZE_MAX, completion) && completion->count > 0;
}

static bool skip_and_complete(mti_mender *mender, mti_problem *problem, mt_error *error) {
    bool goes_on = skip_to_anchor(mender, problem);
    size_t at = mender->stream->taken;
    mender->settled = at;
    for (size_t i = 0; goes_on && i < mender->completion.count; i++) {
        mti_edit edit = {.at = at, .inserted = ((int *)mender->completion.items)[i]};
        goes_on = apply_edit(mender, problem, edit);
        if (goes_on && i == 0 && at == problem->error) {
            mti_advise(problem, error, &(mti_repair){{edit}, 1, {0, 0}}, opener_of_last(mender));
        }
    }
    return goes_on;
}

static mti_repair find_repair(mti_mender *mender, const mti_problem *problem, bool is_told) {
    int64_t steps = problem->step_limit - problem->trial->steps;
    if (steps <= 0 ||
        !mti_learn(&mender->habits, problem->writings, problem->count, problem->error)) {
        return (mti_repair){0};
    }
    /* What nobody is told of must not hide a mistake elsewhere. */
    int64_t reach = steps / STEPS_PER_NEAR_TOKEN;
    reach = reach < MTI_NEAR ? reach : is_told ? steps / STEPS_PER_TOKEN_BACK : MTI_NEAR;
    size_t first = mti_earliest(mender, (size_t)reach);
    mti_go_back_to(mender, first);
    mti_repair repair = mti_find_single_edit(problem, first);
    return repair.count == 0 && mti_take_up_to(mender, problem->error) ? mti_find_edits(problem)
                                                                       : repair;
}

static bool only_follows_indent(mti_mender *mender, const mti_problem *problem,
                                const mti_repair *repair) {
    mti_edit edit = repair->edits[0];
    bool follows = mender->owed_dedents > 0 && repair->count == 1 &&
                   (edit.removes ? problem->tokens[edit.at]->mti_kind : edit.inserted) ==
                       mender->tree->language->dedent;
    mender->owed_dedents -= follows;
    return follows;
}

/* What hooks have seen cannot be changed, but the reader is still told if the mistake lies there.
 */
static bool tell_of_hooked_mistake(mti_mender *mender, const mti_problem *problem,
                                   mt_error *error) {
    size_t hooked = mender->hooked;
    mender->hooked = 0;
    mti_repair repair = find_repair(mender, problem, true);
    mender->hooked = hooked;
    mti_edit edit = repair.edits[0];
    bool is_hooked = repair.count == 1 && edit.at < hooked;
    if (is_hooked) {
        mti_go_back_to(mender, edit.at);
        bool inserts = mti_take_up_to(mender, edit.at) && edit.inserted != MTI_EOF &&
                       mti_insert_token(mender, edit.inserted, MTI_IN_LINE);
        mti_advise(problem, error, &repair, inserts ? opener_of_last(mender) : NULL);
        if (inserts) {
            mti_retreat(problem->trial);
            mender->mended.count--;
        }
    }
    mti_take_up_to(mender, problem->error);
    return is_hooked;
}

/* `error` is NULL if it is not told. */
static bool repair_tokens(mti_mender *mender, mti_problem *problem, mt_error *error) {
    if (error && mender->hooked > mender->settled &&
        tell_of_hooked_mistake(mender, problem, error)) {
        error = NULL;
    }
    mti_repair repair = find_repair(mender, problem, error != NULL);
    if (error && only_follows_indent(mender, problem, &repair)) {
        mti_withdraw(mender, mti_record_of(error));
    }
    for (int i = 0; i < repair.count; i++) {
        if (!apply_edit(mender, problem, repair.edits[i])) {
            return false;
        }
        const mti_node *opener =
            repair.edits[i].inserted != MTI_EOF ? opener_of_last(mender) : NULL;
        /* An odd line that no search could reach may be where the pair should have ended. */
        if (opener && opener->mti_start < mender->settled_odd_line) {
            repair.margins = (mti_margins){0, 0};
        }
        mti_advise(problem, i == 0 ? error : NULL, &repair, opener);
    }
    mender->settled_odd_line = mender->last_odd_line;
    return repair.count > 0 || skip_and_complete(mender, problem, error);
}

static bool looks_like_no_text(mti_mender *mender, const mti_node *token) {
    mt_tree *tree = mender->tree;
    const char *suspicion = mti_errors_passed(mender) == 0
                                ? mti_suspicion(tree->source.text, tree->source.length)
                                : NULL;
    if (suspicion) {
        tree->errors.count = 0;
        mti_add_error(tree, MT_ERROR_LEXICAL, token->mti_start, mti_end_of(token), suspicion);
    }
    return suspicion != NULL;
}

/* A character that is hard to see can split a word, whose first half is then not to blame. */
static bool blames_stray(mti_mender *mender, mt_error *error) {
    mti_error_record *stray = mti_next_fault(mender);
    if (!stray || stray->order != error->range.end || stray->source != &mender->tree->source ||
        stray->error.kind != MT_ERROR_LEXICAL || stray->order == stray->source->length ||
        stray->source->text[stray->order] < 0x80) {
        return false;
    }
    error->message = stray->error.message;
    error->note = stray->error.note;
    error->mistake = stray->error.range;
    mti_withdraw(mender, stray);
    mender->next_lexical++;
    return true;
}

/* Takes tokens that were made anew, but none after a lexical error, nor the last that was read. */
static bool run_on_to_error(mti_mender *mender) {
    mti_problem problem = mti_next_problem(mender);
    const mti_error_record *fault = mti_next_fault(mender);
    size_t end = problem.error;
    while (end + 1 < problem.count && (!fault || problem.tokens[end]->mti_start < fault->order)) {
        end++;
    }
    return !mti_take_up_to(mender, end);
}

bool mti_recover(mti_mender *mender) {
    mt_tree *tree = mender->tree;
    mti_problem problem = mti_next_problem(mender);
    if (mti_is_out_of_memory(tree) || looks_like_no_text(mender, problem.tokens[problem.error])) {
        return false;
    }
    bool is_repeated = mender->told &&
                       mender->told->found == problem.tokens[problem.error]->mti_kind &&
                       mender->told->range.start == problem.tokens[problem.error]->mti_start;
    bool is_told = !is_repeated && problem.error != mender->excused &&
                   !(mender->excuses_end && mti_is_at_end(&problem));
    bool goes_on = mti_errors_passed(mender) + is_told < mti_fatal_error_count(tree);
    mti_match opening;
    bool is_open = mti_find_opening(mender, problem.error, &opening);
    problem = mti_next_problem(mender);
    mt_error *error = is_told ? mti_add_syntax_error(&problem) : NULL;
    mender->told = error ? error : mender->told;
    bool is_explained =
        error && (mti_tell_of_chain(&problem, error) || blames_stray(mender, error));
    if (error && is_open) {
        mti_tell_of_opening(tree, error, &opening);
    }
    if (goes_on && is_open) {
        mti_skip_opening(mender, &problem, &opening);
    }
    if (!goes_on || is_open || (error && mti_mend_open_line(mender, mti_record_of(error)))) {
        return goes_on;
    }
    problem = mti_next_problem(mender);
    int64_t before = problem.trial->steps;
    /* At the end, the bracket may be open only because more input is to come. */
    bool is_stuck =
        mti_is_at_end(&problem) || !mti_mend_line_ends(mender, &problem) || run_on_to_error(mender);
    problem = mti_next_problem(mender);
    goes_on = !mti_is_out_of_memory(tree) &&
              (!is_stuck || repair_tokens(mender, &problem, is_explained ? NULL : error));
    mender->spent += problem.trial->steps - before;
    return goes_on;
}
