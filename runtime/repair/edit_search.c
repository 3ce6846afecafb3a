/* Beyond CPCT+, one edit may also stand a few tokens before the error, since that is where many
 * mistakes are: a parser notices a missing bracket only later. */
#include "repair/edit_search.h"

#include <stdlib.h>

enum { RACE_LENGTH = 2000, RACE_STEPS = 100000 };

/* Of two repairs that get equally far, the likelier one is told. */
enum { CLOSER_PENALTY = 1, LITERAL_PENALTY, REMOVAL_PENALTY, TEXT_PENALTY, REPLACEMENT_PENALTY };
enum { JOINING_PENALTY = 4, BACKING_PENALTY = 12, SHORTEST_MISSPELT = 3 };

/* The parser after some edits, the last of which is `edit`. */
typedef struct {
    mti_stack stack;
    size_t next; /* Token. */
    mti_edit edit;
    int earlier; /* A candidate, or -1. */
    int penalty;
} repair_candidate;

typedef struct {
    mti_stack stack;
    size_t next;
    int candidate, penalty;
} repair_runner;

typedef struct {
    mti_trial_parser *trial;
    const mt_tree *tree;
    mti_problem problem;
    int64_t step_limit;
    mti_vector candidates, runners;
    size_t level_start; /* The first candidate of the cost at hand. */
    mti_map seen;
} repair_search;

static repair_candidate *candidate_at(const repair_search *search, size_t index) {
    return (repair_candidate *)search->candidates.items + index;
}

bool mti_gets_to(mti_trial_parser *trial, const mti_problem *problem, mti_stack stack, size_t at,
                 size_t end) {
    for (; at < end && at < problem->count && stack != MTI_STUCK; at++) {
        stack = mti_try(trial, stack, problem->tokens[at]->mti_kind);
    }
    return stack != MTI_STUCK;
}

static bool has_line_end(const repair_search *search, size_t from, size_t to) {
    mti_node *const *tokens = search->problem.tokens;
    const mti_source *source = &search->tree->source;
    /* A comment between them can be long, but its start tells enough. */
    for (uint32_t at = mti_end_of(tokens[from]), looked = 0;
         at < tokens[to]->mti_start && looked < 200; at++, looked++) {
        if (source->text[at] == '\n' || source->text[at] == '\r') {
            return true;
        }
    }
    return false;
}

static int penalty_of(const repair_search *search, mti_edit edit) {
    if (edit.inserted == MTI_EOF) {
        return REMOVAL_PENALTY +
               (has_line_end(search, edit.at, edit.at + (edit.at + 1 < search->problem.count))
                    ? JOINING_PENALTY
                    : 0);
    }
    const mti_token *token = &search->tree->language->tokens[edit.inserted];
    int penalty = !(token->flags & MTI_IS_LITERAL) ? TEXT_PENALTY
                  : strchr(")]};", token->text[0]) ? CLOSER_PENALTY
                                                   : LITERAL_PENALTY;
    return penalty + (edit.removes ? REPLACEMENT_PENALTY : 0);
}

static int in_lower_case(char letter) {
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

/* Whether two texts differ only in case, and in one character or the order of two. */
static bool is_one_slip_from(const char *a, const char *b) {
    for (; *a && in_lower_case(*a) == in_lower_case(*b); a++) {
        b++;
    }
    size_t a_left = strlen(a);
    size_t b_left = strlen(b);
    for (; a_left > 0 && b_left > 0 && in_lower_case(a[a_left - 1]) == in_lower_case(b[b_left - 1]);
         a_left--) {
        b_left--;
    }
    return (a_left <= 1 && b_left <= 1) ||
           (a_left == 2 && b_left == 2 && a[0] == b[1] && a[1] == b[0]);
}

/* The penalty of an edit that mends a slip of the pen, such as `whlie`, or `=` for `==`; else -1.
 */
static int slip_penalty(const repair_search *search, mti_edit edit) {
    const mti_token *meant = &search->tree->language->tokens[edit.inserted];
    const mti_node *found = search->problem.tokens[edit.at];
    if (!edit.removes || edit.inserted == MTI_EOF || !(meant->flags & MTI_IS_LITERAL) ||
        mt_length(found) >= MTI_LONG_TEXT || !is_one_slip_from(mt_text(found), meant->text)) {
        return -1;
    }
    if (mt_length(found) >= SHORTEST_MISSPELT && strlen(meant->text) >= SHORTEST_MISSPELT - 1) {
        return 0;
    }
    return strstr(meant->text, mt_text(found)) || strstr(mt_text(found), meant->text)
               ? REPLACEMENT_PENALTY
               : -1;
}

static void add_candidate(repair_search *search, repair_candidate added) {
    added.next = added.edit.at + added.edit.removes;
    size_t error = search->problem.error;
    bool is_early = added.edit.at < error;
    int slip = slip_penalty(search, added.edit);
    /* A misspelt keyword is a likely mistake wherever it stands. */
    added.penalty = slip == 0 && is_early
                        ? 0
                        : added.penalty + (slip >= 0 ? slip : penalty_of(search, added.edit));
    size_t goal = (added.next > error ? added.next : error) + MTI_SHIFTS_NEEDED;
    bool succeeds = mti_gets_to(search->trial, &search->problem, added.stack, added.next, goal);
    if (!succeeds && (is_early || search->runners.count > 0)) {
        return; /* It will not be built on. */
    }
    mti_word *seen = mti_map_add(search->tree->heap, &search->seen,
                                 mti_key((uint32_t)added.stack, (uint32_t)added.next));
    if (seen && seen->number > 0) {
        repair_candidate *twin = candidate_at(search, (size_t)seen->number - 1);
        if ((size_t)seen->number > search->level_start && added.penalty < twin->penalty) {
            *twin = added;
        }
        return;
    }
    repair_candidate *slot =
        seen ? mti_push(search->tree->heap, &search->candidates, sizeof added) : NULL;
    repair_runner *runner =
        slot && succeeds ? mti_push(search->tree->heap, &search->runners, sizeof *runner) : NULL;
    if (slot) {
        *slot = added;
        seen->number = (intptr_t)search->candidates.count;
    }
    if (runner) {
        *runner = (repair_runner){added.stack, added.next, (int)search->candidates.count - 1, 0};
    }
    search->trial->steps += 4;
}

static bool has_steps(const repair_search *search) {
    return search->trial->steps < search->step_limit && !mti_is_out_of_memory(search->tree);
}

static void try_edits(repair_search *search, mti_stack stack, size_t at, int earlier, int penalty) {
    int found = search->problem.tokens[at]->mti_kind;
    if (found != MTI_EOF) {
        add_candidate(search, (repair_candidate){stack, 0, {at, MTI_EOF, true}, earlier, penalty});
    }
    for (int kind = 1; kind < search->tree->language->token_count && has_steps(search); kind++) {
        mti_stack after = mti_try(search->trial, stack, kind);
        if (after != MTI_STUCK) {
            add_candidate(search,
                          (repair_candidate){after, 0, {at, kind, false}, earlier, penalty});
        }
        if (after != MTI_STUCK && found != MTI_EOF && found != kind) {
            add_candidate(search, (repair_candidate){after, 0, {at, kind, true}, earlier, penalty});
        }
    }
}

static void try_single_edits(repair_search *search) {
    const mti_problem *problem = &search->problem;
    mti_stack stacks[MTI_MEMORY_SPAN + 1] = {mti_real_stack(search->trial)};
    size_t span = problem->error - problem->first;
    for (size_t i = 0; i < span; i++) {
        stacks[i + 1] =
            mti_try(search->trial, stacks[i], problem->tokens[problem->first + i]->mti_kind);
    }
    for (size_t back = 0; back <= span && has_steps(search); back++) {
        try_edits(search, stacks[span - back], problem->error - back, -1,
                  back > 0 ? BACKING_PENALTY + (int)back : 0);
    }
}

static void try_one_more_edit(repair_search *search) {
    size_t first = search->level_start;
    size_t end = search->level_start = search->candidates.count;
    for (size_t i = first; i < end && has_steps(search); i++) {
        repair_candidate from = *candidate_at(search, i);
        for (; from.stack != MTI_STUCK && from.next < search->problem.count; from.next++) {
            try_edits(search, from.stack, from.next, (int)i, from.penalty);
            from.stack =
                mti_try(search->trial, from.stack, search->problem.tokens[from.next]->mti_kind);
        }
    }
}

static int compare_runners(const void *left, const void *right) {
    const repair_runner *a = left;
    const repair_runner *b = right;
    return a->penalty != b->penalty ? a->penalty - b->penalty : a->candidate - b->candidate;
}

/* Moves the runners over one token, and keeps those that take it and differ from a likelier one. */
static size_t run_one_token(repair_search *search, size_t count, size_t at) {
    repair_runner *runners = search->runners.items;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        repair_runner runner = runners[i];
        if (runner.next == at) {
            int kind = search->problem.tokens[runner.next++]->mti_kind;
            runner.stack = mti_try(search->trial, runner.stack, kind);
        }
        bool is_kept = runner.stack != MTI_STUCK;
        for (size_t j = 0; j < kept && is_kept; j++) {
            is_kept = runners[j].stack != runner.stack || runners[j].next != runner.next;
        }
        search->trial->steps += (int64_t)kept / 8;
        if (is_kept) {
            runners[kept++] = runner;
        }
    }
    return kept;
}

/* The candidate that gets furthest. */
static int race(repair_search *search) {
    repair_runner *runners = search->runners.items;
    size_t count = search->runners.count;
    for (size_t i = 0; i < count; i++) {
        runners[i].penalty = candidate_at(search, (size_t)runners[i].candidate)->penalty;
    }
    qsort(runners, count, sizeof *runners, compare_runners);
    int64_t most = search->trial->steps + RACE_STEPS;
    search->step_limit =
        most < search->step_limit + RACE_STEPS / 20 ? most : search->step_limit + RACE_STEPS / 20;
    const mti_problem *problem = &search->problem;
    for (size_t at = problem->first;
         count > 1 && at < problem->count && at < problem->error + RACE_LENGTH && has_steps(search);
         at++) {
        count = run_one_token(search, count, at);
    }
    return runners[0].candidate;
}

mti_repair mti_find_repair(mti_trial_parser *trial, mti_problem problem, int64_t step_limit) {
    repair_search search = {trial, trial->tree, problem, step_limit, {0}, {0}, 0, {0}};
    try_single_edits(&search);
    int cost = 1;
    for (; search.runners.count == 0 && cost < MTI_MOST_EDITS && has_steps(&search); cost++) {
        try_one_more_edit(&search);
    }
    mti_repair repair = {.count = search.runners.count > 0 ? cost : 0};
    int at = repair.count > 0 ? race(&search) : -1;
    for (; at >= 0; at = candidate_at(&search, (size_t)at)->earlier) {
        repair.edits[--cost] = candidate_at(&search, (size_t)at)->edit;
    }
    /* An edit on a later line mends another mistake, which is to get a message of its own. */
    for (int i = 1; i < repair.count; i++) {
        mti_edit before = repair.edits[i - 1];
        if (repair.edits[i].at > before.at + before.removes &&
            has_line_end(&search, before.at, repair.edits[i].at)) {
            repair.count = i;
        }
    }
    mti_vector_free(search.tree->heap, &search.candidates, sizeof(repair_candidate));
    mti_vector_free(search.tree->heap, &search.runners, sizeof(repair_runner));
    mti_map_free(search.tree->heap, &search.seen);
    return repair;
}
