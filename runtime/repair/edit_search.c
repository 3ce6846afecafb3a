#include "repair/edit_search.h"

#include "repair/race.h"

/* The habits of the file cannot judge edits that stand side by side, so these have fixed costs. */
enum { CLOSER_COST = 1, LITERAL_COST, REMOVAL_COST, TEXT_COST, JOINING_COST = 4 };

/* A candidate is the parser after some edits. Its `edit` is the last, and its `number` is that of
 * the candidate before it, or -1. */
typedef struct {
    const mti_problem *problem;
    mti_vector candidates, runners;
    size_t level_start; /* The first candidate with as many edits as are at hand. */
    mti_map seen;
} repair_search;

static mti_runner *candidate_at(const repair_search *search, size_t index) {
    return (mti_runner *)search->candidates.items + index;
}

static int fixed_cost(const mti_problem *problem, mti_edit edit) {
    const mti_token *token = &problem->trial->tree->language->tokens[edit.inserted];
    if (edit.inserted == MTI_EOF) {
        bool joins =
            edit.at + 1 < problem->count && problem->writings[edit.at + 1].gap >= MTI_LINE_END;
        return REMOVAL_COST + (joins ? JOINING_COST : 0);
    }
    return (edit.removes ? TEXT_COST + 1 : 0) +
           ((token->flags & MTI_ENDS_PAIR) || mti_is_sign(token, ";") ? CLOSER_COST
            : token->flags & MTI_IS_LITERAL                           ? LITERAL_COST
                                                                      : TEXT_COST);
}

static void add_candidate(repair_search *search, mti_runner added, mti_stack stack, int inserted,
                          bool removes) {
    const mti_problem *problem = search->problem;
    mti_heap *heap = problem->trial->tree->heap;
    added.stack = stack;
    added.edit = (mti_edit){added.next, inserted, removes, 0, 0};
    added.next += removes;
    added.cost += fixed_cost(problem, added.edit) * MTI_BIT;
    bool succeeds = mti_gets_to(problem, stack, added.next, added.next + MTI_SHIFTS_NEEDED);
    if (!succeeds && search->runners.count > 0) {
        return; /* It will not be built on. */
    }
    mti_word *seen =
        mti_map_add(heap, &search->seen, mti_key((uint32_t)stack, (uint32_t)added.next));
    if (seen && seen->number > 0) {
        mti_runner *twin = candidate_at(search, (size_t)seen->number - 1);
        if ((size_t)seen->number > search->level_start && added.cost < twin->cost) {
            *twin = added;
        }
        return;
    }
    mti_runner *slot = seen ? mti_push(heap, &search->candidates, sizeof added) : NULL;
    if (slot) {
        *slot = added;
        seen->number = (intptr_t)search->candidates.count;
        added.number = (int)search->candidates.count - 1;
    }
    if (slot && succeeds) {
        mti_enter(problem, &search->runners, added);
    }
    problem->trial->steps += 4;
}

/* Tries one more edit at each token that `from` gets to. */
static void try_further_edits(repair_search *search, mti_runner from) {
    const mti_problem *problem = search->problem;
    for (; from.stack != MTI_STUCK && from.next < problem->count; mti_run(problem, &from)) {
        int found = problem->tokens[from.next]->mti_kind;
        if (found != MTI_EOF) {
            add_candidate(search, from, from.stack, MTI_EOF, true);
        }
        for (int kind = 1;
             kind < problem->trial->tree->language->token_count && mti_has_steps(problem); kind++) {
            mti_stack after = mti_read_kind(problem, from.stack, kind, MTI_IN_LINE, &from.cost);
            if (after != MTI_STUCK) {
                add_candidate(search, from, after, kind, false);
            }
            if (after != MTI_STUCK && found != MTI_EOF && found != kind) {
                add_candidate(search, from, after, kind, true);
            }
        }
    }
}

/* An edit on a later line mends another mistake, which is to get a message of its own. */
static int edits_on_first_line(const mti_problem *problem, const mti_repair *repair) {
    for (int i = 1; i < repair->count; i++) {
        mti_edit before = repair->edits[i - 1];
        size_t at = repair->edits[i].at;
        if (at > before.at + before.removes &&
            mt_line(problem->tokens[at]) > mt_line(problem->tokens[before.at])) {
            return i;
        }
    }
    return repair->count;
}

mti_repair mti_find_edits(const mti_problem *problem) {
    repair_search search = {.problem = problem};
    try_further_edits(&search, (mti_runner){mti_real_stack(problem->trial), problem->error, 0,
                                            MTI_UNRIVALLED, .number = -1});
    int count = 1;
    for (; search.runners.count == 0 && count < MTI_MOST_EDITS && mti_has_steps(problem); count++) {
        size_t first = search.level_start;
        search.level_start = search.candidates.count;
        for (size_t i = first; i < search.level_start && mti_has_steps(problem); i++) {
            mti_runner from = *candidate_at(&search, i);
            from.number = (int)i;
            try_further_edits(&search, from);
        }
    }
    for (size_t i = 0; i < search.runners.count; i++) {
        mti_runner *runner = (mti_runner *)search.runners.items + i;
        runner->cost = candidate_at(&search, (size_t)runner->number)->cost;
    }
    mti_runner winner = mti_finish_race(problem, &search.runners, problem->error);
    mti_repair repair = {.count = winner.stack != MTI_STUCK ? count : 0};
    for (int at = winner.number, i = repair.count; i > 0;
         at = candidate_at(&search, (size_t)at)->number) {
        repair.edits[--i] = candidate_at(&search, (size_t)at)->edit;
    }
    repair.count = edits_on_first_line(problem, &repair);
    mti_vector_free(problem->trial->tree->heap, &search.candidates, sizeof winner);
    mti_map_free(problem->trial->tree->heap, &search.seen);
    return repair;
}
