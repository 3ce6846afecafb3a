#include "repair/race.h"

#include "repair/indentation.h"

enum { RACE_LENGTH = 3000, RACE_STEPS = 100000, LEAST_RACE_STEPS = 5000, MOST_RUNNERS = 400 };

mti_stack mti_read_kind(const mti_problem *problem, mti_stack stack, int kind, int indentation,
                        int *cost) {
    int misfit = 0;
    stack = mti_begin_indented(problem->trial, stack, kind, indentation, &misfit);
    *cost += problem->trusts_indentation ? misfit : 0;
    return mti_end_try(problem->trial, stack);
}

void mti_run_indented(const mti_problem *problem, mti_runner *runner, int indentation) {
    int kind = problem->tokens[runner->next]->mti_kind;
    int name = mti_shape_at(problem, runner->next++)->soft_for;
    mti_stack after = mti_read_kind(problem, runner->stack, kind, indentation, &runner->cost);
    runner->stack = after == MTI_STUCK && name != 0
                        ? mti_read_kind(problem, runner->stack, name, indentation, &runner->cost)
                        : after;
}

void mti_run(const mti_problem *problem, mti_runner *runner) {
    mti_run_indented(problem, runner, problem->writings[runner->next].indentation);
}

bool mti_gets_to(const mti_problem *problem, mti_stack stack, size_t at, size_t end) {
    mti_runner runner = {.stack = stack, .next = at};
    while (runner.next < end && runner.next < problem->count && runner.stack != MTI_STUCK) {
        mti_run(problem, &runner);
    }
    return runner.stack != MTI_STUCK;
}

void mti_enter(const mti_problem *problem, mti_vector *runners, mti_runner runner) {
    mti_runner *slot = runner.stack != MTI_STUCK && runners->count < MOST_RUNNERS
                           ? mti_push(problem->trial->tree->heap, runners, sizeof runner)
                           : NULL;
    if (slot) {
        *slot = runner;
    }
}

/* Such as inserting ')' before or after another one. */
static bool give_same_tokens(const mti_problem *problem, mti_edit a, mti_edit b) {
    if (a.inserted != b.inserted || a.removes != b.removes) {
        return false;
    }
    size_t at = a.at < b.at ? a.at : b.at;
    size_t end = a.at + b.at - at;
    int kind = a.removes ? problem->tokens[end]->mti_kind : a.inserted;
    while (at < end && problem->tokens[at]->mti_kind == kind) {
        at++;
    }
    return at == end;
}

static void narrow(int *margin, int most) {
    *margin = most < *margin ? most : *margin;
}

/* On a tie the later edit wins, as it is nearer to the error. */
static void keep_cheaper(const mti_problem *problem, mti_runner *kept, mti_runner other) {
    if (other.cost < kept->cost || (other.cost == kept->cost && other.edit.at > kept->edit.at)) {
        mti_runner dearer = *kept;
        *kept = other;
        other = dearer;
    }
    bool is_same = give_same_tokens(problem, kept->edit, other.edit);
    bool shares_line = is_same || mt_line(mti_token_beside(problem, kept->edit)) ==
                                      mt_line(mti_token_beside(problem, other.edit));
    narrow(&kept->margins.edit, other.cost - kept->cost + (is_same ? other.margins.edit : 0));
    narrow(&kept->margins.line, other.cost - kept->cost + (shares_line ? other.margins.line : 0));
}

bool mti_run_all(const mti_problem *problem, mti_vector *runners, size_t at) {
    int name = mti_shape_at(problem, at)->soft_for;
    for (size_t i = 0, count = runners->count; name != 0 && i < count; i++) {
        mti_runner twin = ((mti_runner *)runners->items)[i];
        if (twin.next++ == at) {
            twin.stack = mti_read_kind(problem, twin.stack, name, problem->writings[at].indentation,
                                       &twin.cost);
            mti_enter(problem, runners, twin);
        }
    }
    mti_runner *all = runners->items;
    size_t kept = 0;
    for (size_t i = 0; i < runners->count; i++) {
        mti_runner runner = all[i];
        if (runner.next == at) {
            mti_run(problem, &runner);
        }
        if (runner.stack == MTI_STUCK) {
            continue;
        }
        size_t same = 0;
        while (same < kept && (all[same].stack != runner.stack || all[same].next != runner.next)) {
            same++;
        }
        problem->trial->steps += (int64_t)same / 8;
        if (same < kept) {
            keep_cheaper(problem, &all[same], runner);
        } else {
            all[kept++] = runner;
        }
    }
    runners->count = kept > 0 ? kept : runners->count;
    return kept > 0;
}

mti_runner mti_finish_race(const mti_problem *problem, mti_vector *runners, size_t at) {
    mti_trial_parser *trial = problem->trial;
    int64_t limit = trial->steps + (mti_has_steps(problem) ? RACE_STEPS : LEAST_RACE_STEPS);
    while (runners->count > 1 && at < problem->count && at < problem->error + RACE_LENGTH &&
           trial->steps < limit && mti_run_all(problem, runners, at)) {
        at++;
    }
    const mti_runner *all = runners->items;
    mti_runner winner = runners->count > 0 ? all[0] : (mti_runner){.stack = MTI_STUCK};
    for (size_t i = 1; i < runners->count; i++) {
        keep_cheaper(problem, &winner, all[i]);
    }
    mti_vector_free(trial->tree->heap, runners, sizeof winner);
    return winner;
}
