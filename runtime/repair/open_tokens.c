#include "repair/open_tokens.h"

#include "repair/line_ends.h"
#include "repair/race.h"
#include "repair/syntax_messages.h"

enum { RUNAWAY_REACH = 12 /* Tokens. */ };
enum { MOST_STARTS = 32, LONGEST_TAIL = 100 /* Bytes. */, MOST_ERRORS = 20, MOST_TOKENS = 200 };

static bool ends_inside(mti_mender *mender, int kind) {
    mti_problem problem = mti_next_problem(mender);
    mti_read_up_to(mender, &problem, SIZE_MAX);
    const mti_vector *all = &mender->stream->lexer.careful.openings;
    const mti_match *last = all->count > 0 ? (const mti_match *)all->items + all->count - 1 : NULL;
    size_t at = problem.count;
    while (at > 1 && mti_is_empty(problem.tokens[at - 1])) {
        at--;
    }
    return (last && last->hope == kind && last->stop == mender->tree->source.length) ||
           (at > 0 && problem.tokens[at - 1]->mti_kind == kind &&
            mt_is_inserted(problem.tokens[at - 1]));
}

/* With one quote too few or too many, strings that may span lines turn the rest of the file inside
 * out. The sign is an error just after such a string, if a word touches it or the file ends inside
 * another. */
static bool find_runaway(mti_mender *mender, size_t error, mti_match *found) {
    for (size_t at = error; at-- > 0 && at + RUNAWAY_REACH >= error;) {
        const mti_node *token = mti_token_number(mender, at);
        mt_range span = mt_span(token);
        if (!mt_is_inserted(token) && span.end_line > span.line + (span.end_column == 1) &&
            !mti_follows_parse(mender) && !mender->tree->options.filter) {
            *found = (mti_match){.start = token->mti_start,
                                 .end = mti_end_of(token),
                                 .stop = mender->tree->source.length,
                                 .hope = token->mti_kind};
            const mti_node *next = mti_token_number(mender, at + 1);
            bool touches_word = next->mti_start == found->end && !mti_is_empty(next) &&
                                mti_is_word(&mender->tree->language->tokens[next->mti_kind]);
            return touches_word || ends_inside(mender, token->mti_kind);
        }
    }
    return false;
}

bool mti_find_opening(mti_mender *mender, size_t error, mti_match *found) {
    const mti_vector *all = &mender->stream->lexer.careful.openings;
    const mti_match *openings = all->items;
    uint32_t start = mti_token_number(mender, error)->mti_start;
    uint32_t earliest =
        error == 0 ? 0 : mti_token_number(mender, mti_earliest(mender, 1))->mti_start;
    size_t *next = &mender->next_opening;
    while (*next < all->count && openings[*next].start < earliest) {
        ++*next;
    }
    bool is_near =
        *next < all->count && openings[*next].start <= start && start < openings[*next].stop;
    if (is_near) {
        *found = openings[(*next)++];
    }
    return is_near || (!mender->has_skipped_rest && find_runaway(mender, error, found));
}

/* What the lexer made of the text up to `end` means nothing. */
static void withdraw_up_to(mti_mender *mender, uint32_t end) {
    for (; mender->next_lexical < mender->lexical.count; mender->next_lexical++) {
        mti_error_record *record = mti_pointer_at(&mender->lexical, mender->next_lexical);
        if (record->order >= end) {
            break;
        }
        mti_withdraw(mender, record);
    }
}

void mti_skip_opening(mti_mender *mender, mti_problem *problem, const mti_match *opening) {
    size_t *next = &mender->stream->taken;
    while (*next > mti_earliest(mender, 1) &&
           mti_token_number(mender, *next - 1)->mti_start >= opening->start) {
        mti_go_back_to(mender, *next - 1);
    }
    if (!(mender->tree->language->tokens[opening->hope].flags & MTI_IS_IGNORED)) {
        mti_insert_token(mender, opening->hope, MTI_IN_LINE);
    }
    for (; *next + 1 < problem->count && mti_token_number(mender, *next)->mti_start < opening->stop;
         ++*next) {
        mti_read_up_to(mender, problem, *next + 3);
    }
    mender->settled = mender->excused = *next;
    mender->has_skipped_rest |= opening->stop == mender->tree->source.length;
    withdraw_up_to(mender, opening->stop);
}

bool mti_blame_opening(mti_mender *mender, mti_error_record *fault) {
    mti_match opening;
    if (!mti_find_opening(mender, mender->stream->taken, &opening) ||
        opening.start > fault->order) {
        return false;
    }
    mti_tell_of_opening(mender->tree, &fault->error, &opening);
    mti_problem problem = mti_next_problem(mender);
    mti_skip_opening(mender, &problem, &opening);
    return true;
}

/* Finds the kinds of token in the text from `start` to the end of its line. -1 if it has a fault.
 */
static int lex_tail(mti_mender *mender, uint32_t start, uint32_t end, int kinds[LONGEST_TAIL]) {
    mti_memory *memory = &mender->stream->lexer.careful.memory;
    int count = 0;
    while (start < end) {
        mti_match match = mti_longest_match(mender->tree, memory, 0, start);
        mender->stream->trial.steps += 4;
        if (match.kind == 0) {
            return -1;
        }
        if (!(mender->tree->language->tokens[match.kind].flags & MTI_IS_IGNORED)) {
            kinds[count++] = match.kind;
        }
        start = match.end;
    }
    return count;
}

/* The string may have been meant to start at any of the last tokens up to the open one, and to end
 * anywhere in that. The winner's edit is at its start, and its number is the length of the tail. */
static mti_runner find_string(mti_mender *mender, const mti_problem *problem, size_t open) {
    const mti_node *token = problem->tokens[open];
    uint32_t end = mti_end_of(token);
    mti_vector runners = {0};
    for (uint32_t tail = 0;
         tail < LONGEST_TAIL && tail < end - token->mti_start && mti_has_steps(problem); tail++) {
        int kinds[LONGEST_TAIL];
        int count = lex_tail(mender, end - tail, end, kinds);
        mti_runner before = {.stack = mti_real_stack(problem->trial),
                             .next = mender->stream->taken};
        for (; count >= 0 && before.next <= open && before.stack != MTI_STUCK;
             mti_run(problem, &before)) {
            bool is_string = problem->tokens[before.next]->mti_kind == token->mti_kind;
            mti_runner runner = {.next = open + 1,
                                 .cost = before.cost + count + (int)(open - before.next) +
                                         (is_string ? 0 : 4 * MTI_BIT),
                                 .edit.at = before.next,
                                 .number = (int)tail};
            runner.stack = mti_read_kind(problem, before.stack, token->mti_kind,
                                         problem->writings[before.next].indentation, &runner.cost);
            for (int i = 0; i < count; i++) {
                runner.stack =
                    mti_read_kind(problem, runner.stack, kinds[i], MTI_IN_LINE, &runner.cost);
            }
            if (mti_gets_to(problem, runner.stack, open + 1, open + 1 + MTI_SHIFTS_NEEDED)) {
                mti_enter(problem, &runners, runner);
            }
        }
    }
    return mti_finish_race(problem, &runners, open + 1);
}

static const mti_error_record *find_open_line(const mti_mender *mender,
                                              const mti_error_record *first) {
    const mti_error_record *record = first;
    for (size_t i = mender->next_lexical; !record->leaves_line_open && i < mender->lexical.count &&
                                          i < mender->next_lexical + MOST_ERRORS;
         i++) {
        record = mti_pointer_at(&mender->lexical, i);
    }
    return record->leaves_line_open && record->error.range.line == first->error.range.line ? record
                                                                                           : NULL;
}

static bool close_string(mti_mender *mender, mti_problem *problem, size_t open) {
    size_t stood = mender->stream->taken;
    size_t first = mti_earliest(mender, MOST_STARTS);
    size_t start = stood < open ? stood : open;
    while (start > first && problem->writings[start].gap < MTI_LINE_END) {
        start--;
    }
    mti_go_back_to(mender, start);
    mti_runner winner = find_string(mender, problem, open);
    if (winner.stack == MTI_STUCK) {
        mti_take_up_to(mender, stood);
        return false;
    }
    mti_node *token = problem->tokens[open];
    int kinds[LONGEST_TAIL];
    int count =
        lex_tail(mender, mti_end_of(token) - (uint32_t)winner.number, mti_end_of(token), kinds);
    mti_take_up_to(mender, winner.edit.at);
    mender->stream->taken = open;
    mti_take_next(mender, token);
    for (int i = 0; i < count; i++) {
        mti_insert_token(mender, kinds[i], MTI_IN_LINE);
    }
    mender->settled = mender->stream->taken;
    return true;
}

bool mti_mend_open_line(mti_mender *mender, mti_error_record *first) {
    if (mti_follows_parse(mender) && !first->leaves_line_open) {
        return false;
    }
    mti_problem problem = mti_next_problem(mender);
    const mti_error_record *record = find_open_line(mender, first);
    size_t open = problem.error;
    while (record && open < problem.count && open < problem.error + MOST_TOKENS &&
           problem.tokens[open]->mti_start < record->order + mti_is_empty(problem.tokens[open])) {
        open++;
    }
    if (!record || open + 1 >= problem.count || !mt_is_inserted(problem.tokens[open]) ||
        problem.tokens[open]->mti_start != record->order) {
        return false;
    }
    int64_t before = problem.trial->steps;
    problem.error = open + 1;
    if (mti_mend_line_ends(mender, &problem)) {
        problem = mti_next_problem(mender);
    }
    bool is_mended = open + 1 < problem.count && close_string(mender, &problem, open);
    mender->spent += problem.trial->steps - before;
    if (is_mended && record != first) {
        first->error.message = "a string on this line is not closed: its quotes do not pair up";
        first->error.note = NULL;
    }
    if (is_mended) {
        withdraw_up_to(mender, (uint32_t)record->error.range.end);
    }
    return is_mended;
}
