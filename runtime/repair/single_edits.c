#include "repair/single_edits.h"

#include "repair/edit_costs.h"
#include "repair/race.h"

/* Up to this far back, brackets are tried inside lines too. */
enum { FAIRLY_NEAR = 200 };

/* Far from the error, an edit is given up once it costs this much more than no edit. */
enum { FAR_BEAM = 100 };

/* These are kept for the tokens near the error. */
enum { NEAR_STEPS = 100000 };

/* A slip shows at once more often than not. */
enum { EARLY_COST = 8 };

typedef struct {
    const mti_problem *problem;
    mti_runner unedited;
    mti_vector runners;
    int indentation; /* Of the last line that was passed. */
} edit_sweep;

/* An edit can make another token the first of its line. */
static void run_over_edit(const mti_problem *problem, mti_runner *runner, mti_stack before) {
    mti_edit edit = runner->edit;
    int indentation = problem->writings[edit.at].indentation;
    bool leads = edit.removes || (edit.gap_before == MTI_LINE_END && edit.gap_after < MTI_LINE_END);
    runner->stack = before;
    if (edit.inserted != MTI_EOF) {
        int spare = !edit.removes && edit.gap_after == MTI_SPACE && indentation % 2 == 1;
        runner->stack = mti_read_kind(problem, before, edit.inserted,
                                      leads ? indentation - spare : MTI_IN_LINE, &runner->cost);
        indentation = leads ? MTI_IN_LINE : indentation;
    }
    if (runner->next < problem->count) {
        int own = edit.removes ? problem->writings[runner->next].indentation : MTI_IN_LINE;
        mti_run_indented(problem, runner, own != MTI_IN_LINE ? own : indentation);
    }
}

/* `after` is the stack after the edit. */
static void try_edit(edit_sweep *sweep, mti_stack after, mti_edit edit) {
    const mti_problem *problem = sweep->problem;
    size_t next = edit.at + edit.removes;
    bool is_near = edit.at + MTI_NEAR >= problem->error;
    size_t goal = (is_near && next < problem->error ? problem->error : next) + MTI_SHIFTS_NEEDED;
    if (!mti_gets_to(problem, after, next, goal)) {
        return;
    }
    int cost = mti_edit_cost(problem, &edit) + (edit.at < problem->error ? EARLY_COST : 0);
    if (is_near || cost < FAR_BEAM) {
        mti_runner runner = {MTI_STUCK, next, sweep->unedited.cost + cost, MTI_UNRIVALLED, edit, 0};
        run_over_edit(problem, &runner, sweep->unedited.stack);
        mti_enter(problem, &sweep->runners, runner);
    }
}

/* A word that the file has only once may be a misspelt keyword, however far back it is. */
static bool is_odd_word(const mti_problem *problem, size_t at) {
    const mti_token *token = mti_shape_at(problem, at);
    return mti_is_word(token) && !mti_is_keyword(token) &&
           mti_uses_of(problem->habits, &problem->writings[at]) == 1;
}

/* Far back, a block is opened only where the indentation changes. A brace may end a long head,
 * whose last line is deeper than the block. */
static bool may_open(const edit_sweep *sweep, size_t at, int kind) {
    const mti_problem *problem = sweep->problem;
    int shift = problem->writings[at].indentation - sweep->indentation;
    return !problem->trusts_indentation || at + FAIRLY_NEAR >= problem->error ||
           problem->writings[at].gap == MTI_RAGGED_END || shift > 0 ||
           (shift < 0 && !mti_is_word(&problem->trial->tree->language->tokens[kind]));
}

static void try_edits_at(edit_sweep *sweep, size_t at) {
    const mti_problem *problem = sweep->problem;
    const mt_language *language = problem->trial->tree->language;
    const mti_writing *writing = &problem->writings[at];
    bool is_near = at + MTI_NEAR >= problem->error;
    if (!is_near && problem->trial->steps + NEAR_STEPS > problem->step_limit) {
        return;
    }
    bool tries_pairs = at + FAIRLY_NEAR >= problem->error || writing->gap >= MTI_LINE_END ||
                       writing->hash == writing[-1].hash;
    bool is_odd = is_odd_word(problem, at);
    int found = problem->tokens[at]->mti_kind;
    problem->trial->steps += is_odd ? language->token_count / 4 : 0;
    mti_stack stack = sweep->unedited.stack;
    if (found != MTI_EOF &&
        (is_near || (tries_pairs && (language->tokens[found].flags & MTI_IS_PAIRED)))) {
        try_edit(sweep, stack, (mti_edit){at, MTI_EOF, true, 0, 0});
    }
    for (int kind = 1;
         (tries_pairs || is_odd) && kind < language->token_count && mti_has_steps(problem);
         kind++) {
        int flags = language->tokens[kind].flags;
        bool is_paired =
            (flags & MTI_IS_PAIRED) && ((flags & MTI_ENDS_PAIR) || may_open(sweep, at, kind));
        mti_edit replacement = {at, kind, true, 0, 0};
        bool inserts = is_near || (tries_pairs && is_paired);
        bool replaces = is_near ? found != MTI_EOF && found != kind
                                : is_odd && mti_is_misspelt(problem, replacement);
        int cost = 0;
        mti_stack after = inserts || replaces
                              ? mti_read_kind(problem, stack, kind, MTI_IN_LINE, &cost)
                              : MTI_STUCK;
        if (after != MTI_STUCK && inserts) {
            try_edit(sweep, after, (mti_edit){at, kind, false, 0, 0});
        }
        if (after != MTI_STUCK && replaces) {
            try_edit(sweep, after, replacement);
        }
    }
}

/* An edit whose effect is over, with the error still to come, mends nothing. */
static void drop_hopeless(edit_sweep *sweep) {
    mti_runner *all = sweep->runners.items;
    const mti_runner *unedited = &sweep->unedited;
    size_t kept = 0;
    for (size_t i = 0; i < sweep->runners.count; i++) {
        bool is_far = all[i].edit.at + MTI_NEAR < sweep->problem->error;
        if ((all[i].stack != unedited->stack || all[i].next != unedited->next) &&
            (!is_far || all[i].cost < unedited->cost + FAR_BEAM)) {
            all[kept++] = all[i];
        }
    }
    sweep->runners.count = kept;
}

mti_repair mti_find_single_edit(const mti_problem *problem, size_t first) {
    edit_sweep sweep = {problem, {.stack = mti_real_stack(problem->trial), .next = first}, {0}, 0};
    size_t at = first;
    for (; at < problem->error + MTI_SHIFTS_NEEDED && at < problem->count; at++) {
        if (at <= problem->error) {
            try_edits_at(&sweep, at);
        }
        if (!mti_run_all(problem, &sweep.runners, at)) {
            sweep.runners.count = 0;
        }
        if (at < problem->error) {
            mti_run(problem, &sweep.unedited);
            drop_hopeless(&sweep);
            sweep.indentation = problem->writings[at].indentation != MTI_IN_LINE
                                    ? problem->writings[at].indentation
                                    : sweep.indentation;
        }
    }
    mti_runner winner = mti_finish_race(problem, &sweep.runners, at);
    return (mti_repair){{winner.edit}, winner.stack != MTI_STUCK, winner.margins};
}
