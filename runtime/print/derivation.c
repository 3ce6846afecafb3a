/* The parser reads a rule as it was meant exactly if it shifts each of its tokens, and reduces it
 * on the token that follows. The states depend only on the symbols to the left, so they are known
 * before any symbol is derived, and going from right to left makes the following token known too.
 * So Precedence, Prefer and ladders need no code here: brackets are just the next rule to try.
 *
 * Each goal is worked on once. Goals with the same values form a chain, which can run in a circle
 * through brackets. One that fails in the middle of a chain may have done so only for that reason,
 * so another chain tries it again. */
#include "print/derivation.h"

#include "tree/cursor.h"

/* A goal's `chain` is one of these, or the number of the chain in which it failed. */
enum { GOAL_IS_SETTLED, GOAL_IS_OPEN, FIRST_CHAIN };

enum { ANY_FOLLOWER = -1, NO_PHRASE_BEGUN = -1 };

/* Ways to divide lists are the only part that is not linear by itself, so they have a limit. */
enum { LEAST_PATIENCE = 1 << 21, PATIENCE_PER_STEP = 8 };

/* The work on one open goal. */
typedef struct {
    uint32_t goal, chain;
    int32_t next; /* Where the record has the phrase that is being tried. */
    mti_cutting cutting;
    size_t size;   /* How many nodes its values are. */
    bool is_guess; /* They are part of a list that is not divided in the likeliest way. */

    int32_t position; /* The symbols from here on are derived. */
    int32_t first;
    uint32_t registers, parts, cost;
} goal_attempt;

static size_t size_of_shares(const mti_share *shares, int32_t width) {
    size_t size = 0;
    for (int32_t i = 0; i < width; i++) {
        size += shares[i].count == MTI_DROPPED ? 0 : shares[i].count;
    }
    return size;
}

static bool is_same_goal(const mti_derivation *derivation, const mti_goal *a, const mti_goal *b) {
    bool is_same = a->record == b->record && a->state == b->state && a->follow == b->follow;
    for (uint32_t i = 0; is_same && i < (uint32_t)derivation->code[a->record]; i++) {
        mti_share x = *mti_share_at(derivation, a->shares + i);
        mti_share y = *mti_share_at(derivation, b->shares + i);
        is_same = x.count == y.count && (x.count == 0 || x.items == y.items);
    }
    return is_same;
}

/* The goal that equals `wanted`, which is added if there is none. NULL if memory runs out. */
static mti_goal *find_goal(mti_derivation *derivation, const mti_goal *wanted) {
    const uint64_t spread = UINT64_C(0x9E3779B97F4A7C15);
    uint64_t key = mti_key((uint32_t)wanted->record, (uint32_t)wanted->follow);
    key = key * spread + (uint64_t)wanted->state;
    for (uint32_t i = 0; i < (uint32_t)derivation->code[wanted->record]; i++) {
        mti_share share = *mti_share_at(derivation, wanted->shares + i);
        key =
            (key * spread + (share.count > 0 ? (uintptr_t)share.items : 0)) * spread + share.count;
    }
    for (key *= spread;; key += 2) {
        mti_word *known = mti_map_add(derivation->tree->heap, &derivation->known, key | 1);
        if (known && known->number == 0) {
            mti_goal *goal = mti_push(derivation->tree->heap, &derivation->goals, sizeof *goal);
            known->number = (intptr_t)derivation->goals.count;
            return goal ? memcpy(goal, wanted, sizeof *goal) : NULL;
        }
        mti_goal *goal = known ? mti_goal_at(derivation, (uint32_t)known->number - 1) : NULL;
        if (!goal || is_same_goal(derivation, goal, wanted)) {
            return goal;
        }
    }
}

/* `chain` is GOAL_IS_SETTLED if the goal starts one. */
static void open_goal(mti_derivation *derivation, mti_goal *goal, uint32_t chain, bool is_guess) {
    const mti_share *shares = mti_share_at(derivation, goal->shares);
    int32_t width = derivation->code[goal->record];
    uint32_t index = (uint32_t)(goal - mti_goal_at(derivation, 0));
    size_t size = size_of_shares(shares, width);
    goal_attempt *attempt =
        mti_push(derivation->tree->heap, &derivation->attempts, sizeof *attempt);
    goal->chain = GOAL_IS_OPEN;
    goal->as.obstacle = (mti_obstacle){
        .node = size > 0 && size_of_shares(shares, 1) > 0 ? mti_in(shares->items) : NULL};
    if (attempt) {
        *attempt =
            (goal_attempt){index,
                           chain == GOAL_IS_SETTLED ? FIRST_CHAIN + index : chain,
                           goal->record + (size > 0 ? MTI_RECORD_PHRASES : MTI_RECORD_SHORTEST),
                           {.way_count = 1},
                           size,
                           is_guess,
                           .position = NO_PHRASE_BEGUN};
    }
}

static void keep_better(mti_obstacle *kept, mti_obstacle other) {
    if (other.reason != MTI_NO_REASON &&
        mti_key(other.depth, other.reason) > mti_key(kept->depth, kept->reason)) {
        other.node = other.node ? other.node : kept->node;
        *kept = other;
    }
}

/* Ends the phrase that is being tried. */
static void meet_obstacle(const mti_derivation *derivation, goal_attempt *attempt,
                          mti_obstacle obstacle) {
    mti_goal *goal = mti_goal_at(derivation, attempt->goal);
    if (attempt->cutting.built) {
        obstacle.node = obstacle.node ? obstacle.node : attempt->cutting.built;
        obstacle.phrase = obstacle.phrase != 0 ? obstacle.phrase : derivation->code[attempt->next];
        obstacle.depth++;
    }
    if (goal->phrase == 0) {
        keep_better(&goal->as.obstacle, obstacle);
    }
    attempt->position = NO_PHRASE_BEGUN;
}

/* Notes the state before each symbol, and starts on the last unless the parser would go astray. */
static void follow_states(mti_derivation *derivation, mti_goal *goal, goal_attempt *attempt) {
    const mt_language *language = derivation->tree->language;
    int32_t at = derivation->code[attempt->next];
    const int32_t *phrase = derivation->code + at;
    const mti_share *registers = mti_share_at(derivation, attempt->registers);
    int32_t state = goal->state;
    bool is_taken = true;
    attempt->cost = 0;
    for (int32_t i = 0; i < phrase[MTI_PHRASE_LENGTH] && is_taken; i++) {
        const int32_t *part = mti_phrase_part(phrase, i);
        const mti_share *shares = registers + part[MTI_PART_REGISTER];
        int32_t symbol = part[MTI_PART_SYMBOL];
        *mti_part_at(derivation, attempt->parts + (uint32_t)i) = (uint32_t)state;
        if (symbol >= language->token_count) {
            attempt->cost |=
                phrase[MTI_PHRASE_ROLE] == MTI_MAY_PAD &&
                size_of_shares(shares, derivation->code[derivation->code[symbol]]) == attempt->size;
            state = mti_goto(language, state, symbol);
        } else if (shares->count == MTI_DROPPED && (derivation->code[symbol] & MTI_NEEDS_TEXT)) {
            meet_obstacle(
                derivation, attempt,
                (mti_obstacle){.phrase = at, .token = (uint16_t)symbol, .reason = MTI_DROPS_TEXT});
            return;
        } else {
            state = mti_action(language, state, symbol);
            is_taken = state > 0;
        }
    }
    if (!is_taken || (phrase[MTI_PHRASE_RULE] >= 0 && goal->follow != ANY_FOLLOWER &&
                      mti_action(language, state, goal->follow) != -1 - phrase[MTI_PHRASE_RULE])) {
        meet_obstacle(
            derivation, attempt,
            (mti_obstacle){.phrase = at,
                           .reason = attempt->cutting.built ? MTI_MISREAD : MTI_MISREAD_AROUND});
        return;
    }
    attempt->position = phrase[MTI_PHRASE_LENGTH];
    attempt->first = 0;
    derivation->shares.count += (size_t)phrase[MTI_PHRASE_REGISTERS];
    derivation->parts.count += (size_t)phrase[MTI_PHRASE_LENGTH];
}

static void begin_phrase(mti_derivation *derivation, mti_goal *goal, goal_attempt *attempt) {
    const int32_t *phrase = derivation->code + derivation->code[attempt->next];
    size_t count = (size_t)phrase[MTI_PHRASE_REGISTERS];
    mti_heap *heap = derivation->tree->heap;
    if (!mti_reserve(heap, &derivation->shares, count, sizeof(mti_share)) ||
        !mti_reserve(heap, &derivation->parts, (size_t)phrase[MTI_PHRASE_LENGTH],
                     sizeof(uint32_t))) {
        derivation->patience = 0;
        return;
    }
    attempt->registers = (uint32_t)derivation->shares.count;
    attempt->parts = (uint32_t)derivation->parts.count;
    mti_share *registers = mti_share_at(derivation, attempt->registers);
    for (uint32_t i = 0; i < count; i++) {
        registers[i] = i < (uint32_t)derivation->code[goal->record]
                           ? *mti_share_at(derivation, goal->shares + i)
                           : (mti_share){NULL, MTI_DROPPED};
    }
    derivation->patience -= attempt->is_guess || attempt->cutting.way > 0;
    if (mti_cut(derivation->tree->language, phrase, registers, &attempt->cutting)) {
        follow_states(derivation, goal, attempt);
    } else {
        const mti_node *misfit = attempt->cutting.misfit;
        meet_obstacle(derivation, attempt,
                      (mti_obstacle){misfit, .reason = misfit ? MTI_WRONG_KIND : MTI_WRONG_COUNT});
    }
    attempt->cutting.way++;
}

static void take_part(mti_derivation *derivation, goal_attempt *attempt, const mti_goal *part) {
    if (part->chain == GOAL_IS_OPEN) {
        attempt->position = NO_PHRASE_BEGUN;
    } else if (part->phrase == 0) {
        meet_obstacle(derivation, attempt, part->as.obstacle);
    } else {
        *mti_part_at(derivation, attempt->parts + (uint32_t)--attempt->position) =
            (uint32_t)(part - mti_goal_at(derivation, 0));
        attempt->cost += part->as.met.cost;
        attempt->first = part->as.met.first != 0 ? part->as.met.first : attempt->first;
    }
}

static void derive_part(mti_derivation *derivation, const mti_goal *goal, goal_attempt *attempt) {
    const int32_t *code = derivation->code;
    const int32_t *part = mti_phrase_part(code + code[attempt->next], attempt->position - 1);
    if (part[MTI_PART_SYMBOL] < derivation->tree->language->token_count) {
        /* A doubled bracket may be one too many, as in `f((x for x in y))`. */
        attempt->cost += attempt->first == part[MTI_PART_SYMBOL] && attempt->position == 1 &&
                         !attempt->cutting.built;
        attempt->first = part[MTI_PART_SYMBOL];
        attempt->position--;
        return;
    }
    mti_goal wanted = {
        code[part[MTI_PART_SYMBOL]],
        (int32_t)*mti_part_at(derivation, attempt->parts + (uint32_t)attempt->position - 1),
        attempt->first != 0 ? attempt->first : goal->follow,
        attempt->registers + (uint32_t)part[MTI_PART_REGISTER], .chain = UINT32_MAX};
    mti_goal *found = find_goal(derivation, &wanted);
    if (!found) {
        derivation->patience = 0;
    } else if (found->chain < FIRST_CHAIN || found->chain == attempt->chain) {
        take_part(derivation, attempt, found);
    } else {
        bool has_same_values =
            !attempt->cutting.built && size_of_shares(mti_share_at(derivation, wanted.shares),
                                                      code[wanted.record]) == attempt->size;
        open_goal(derivation, found, has_same_values ? attempt->chain : GOAL_IS_SETTLED,
                  attempt->cutting.way > 1 || (attempt->is_guess && !attempt->cutting.built));
    }
}

static void close_goal(mti_derivation *derivation, mti_goal *goal, goal_attempt *attempt) {
    bool is_settled = goal->phrase != 0 || attempt->chain == FIRST_CHAIN + attempt->goal;
    goal->chain = is_settled ? GOAL_IS_SETTLED : attempt->chain;
    if (--derivation->attempts.count > 0) {
        take_part(derivation, attempt - 1, goal);
    }
}

static void work_on_goal(mti_derivation *derivation, goal_attempt *attempt) {
    mti_goal *goal = mti_goal_at(derivation, attempt->goal);
    if (attempt->position != NO_PHRASE_BEGUN && goal->phrase != 0 &&
        attempt->cost >= goal->as.met.cost) {
        attempt->position = NO_PHRASE_BEGUN;
    } else if (attempt->position > 0) {
        derive_part(derivation, goal, attempt);
    } else if (attempt->position == 0) {
        goal->phrase = derivation->code[attempt->next];
        goal->as.met.registers = attempt->registers;
        goal->as.met.parts = attempt->parts;
        goal->as.met.cost = attempt->size > 0 ? attempt->cost : 0;
        goal->as.met.first = attempt->first;
        attempt->cutting.way = attempt->cutting.way_count;
        /* Only for a single node is it worth looking on, for fewer brackets. */
        if (attempt->cost == 0 || attempt->size != 1) {
            close_goal(derivation, goal, attempt);
        }
    } else if (attempt->cutting.way >= attempt->cutting.way_count) {
        attempt->next++;
        attempt->cutting = (mti_cutting){.way_count = 1};
    } else if (derivation->code[attempt->next] == 0) {
        close_goal(derivation, goal, attempt);
    } else {
        begin_phrase(derivation, goal, attempt);
    }
}

static mti_goal *derive_from(mti_derivation *derivation, const int32_t *start, int32_t follow) {
    mti_goal *goal =
        find_goal(derivation, &(mti_goal){start[MTI_START_RECORD], start[MTI_START_STATE], follow,
                                          .chain = UINT32_MAX});
    if (!goal || goal->chain == GOAL_IS_SETTLED) {
        return goal;
    }
    uint32_t index = (uint32_t)(goal - mti_goal_at(derivation, 0));
    open_goal(derivation, goal, GOAL_IS_SETTLED, false);
    mti_vector *attempts = &derivation->attempts;
    while (attempts->count > 0 && derivation->patience > 0 &&
           !mti_is_out_of_memory(derivation->tree)) {
        work_on_goal(derivation, (goal_attempt *)attempts->items + attempts->count - 1);
    }
    /* If patience ran out, the goals that are open have the best idea of why. */
    for (goal = mti_goal_at(derivation, index); attempts->count > 0; attempts->count--) {
        const mti_goal *open =
            mti_goal_at(derivation, ((goal_attempt *)attempts->items)[attempts->count - 1].goal);
        if (goal->phrase == 0 && open->phrase == 0) {
            keep_better(&goal->as.obstacle, open->as.obstacle);
        }
    }
    if (derivation->patience <= 0 && goal->phrase == 0 &&
        goal->as.obstacle.reason <= MTI_WRONG_COUNT) {
        goal->as.obstacle.reason = MTI_TOO_MANY_WAYS;
    }
    return mti_is_out_of_memory(derivation->tree) ? NULL : goal;
}

const mti_goal *mti_derive(mti_derivation *derivation, const mti_node *node, int root) {
    const mt_tree *tree = mti_tree_of(node);
    *derivation = (mti_derivation){tree, tree->language->phrases, .patience = LEAST_PATIENCE};
    mti_cursor cursor = mti_cursor_at(node);
    while (mti_cursor_step(&cursor) != MTI_DONE) {
        derivation->patience += PATIENCE_PER_STEP;
    }
    mti_cursor_free(&cursor);
    mti_share *share = mti_push(tree->heap, &derivation->shares, sizeof *share);
    if (!share || !mti_reserve(tree->heap, &derivation->parts, 1, sizeof(uint32_t))) {
        return NULL;
    }
    mti_put(&derivation->node, node);
    *share = (mti_share){&derivation->node, 1};
    const int32_t *start = derivation->code + derivation->code[0];
    if (root >= 0) {
        return derive_from(derivation, start + (size_t)root * MTI_START_SIZE, MTI_EOF);
    }
    static const mti_goal no_start = {0};
    const mti_goal *goal = &no_start;
    for (; goal && goal->phrase == 0 && start[MTI_START_RECORD] != 0; start += MTI_START_SIZE) {
        if (start[MTI_START_KIND] == node->mti_kind) {
            goal = derive_from(derivation, start, ANY_FOLLOWER);
        }
    }
    return goal;
}

void mti_derivation_free(mti_derivation *derivation) {
    mti_heap *heap = derivation->tree->heap;
    mti_vector_free(heap, &derivation->goals, sizeof(mti_goal));
    mti_vector_free(heap, &derivation->shares, sizeof(mti_share));
    mti_vector_free(heap, &derivation->parts, sizeof(uint32_t));
    mti_vector_free(heap, &derivation->attempts, sizeof(goal_attempt));
    mti_map_free(heap, &derivation->known);
}
