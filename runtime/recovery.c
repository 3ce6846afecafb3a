#include "recovery.h"

#include "builder.h"
#include "encoding.h"

/* The search for repairs earns steps with each token, so its time is linear in the input. */
enum { FIRST_STEPS = 3000000, STEPS_PER_TOKEN = 100, STEPS_PER_ERROR = 600000 };

/* How many tokens of a completion are looked at for a place where the input can go on. */
enum { MOST_ANCHORS = 32 };

typedef struct {
    mt_tree *tree;
    mt_lexer lexer;
    mti_recogniser recogniser;
    mti_vector input, mended; /* Of tokens. */
    mti_vector completion;
    size_t next;    /* In `input`. */
    size_t settled; /* The tokens before this one are not repaired again. */
    size_t lexical_count, next_lexical, next_opening;
    size_t excused; /* An error at this token is only the echo of a lexical one. */
    int64_t spent;  /* Steps of searching. */
} recovery;

static mti_node **tokens_of(const recovery *state) {
    return state->input.items;
}

static mti_node *next_filtered(recovery *state) {
    mt_tree *tree = state->tree;
    mti_node *token = tree->options.filter(&state->lexer, tree->options.filter_context);
    if (!mt_is_token(token) || mt_tree_of(token)->language != tree->language) {
        if (token) {
            mti_add_error(tree, MT_ERROR_REPORTED, state->lexer.offset, state->lexer.offset,
                          "the filter has returned a node that is no token of this grammar");
        }
        state->lexer.offset = tree->source.length;
        state->lexer.peeked = NULL;
        return mt_lexer_next(&state->lexer);
    }
    /* Until all are read, a parent marks those that the filter has returned before. */
    token =
        token->mti_parent != 0 || mt_tree_of(token) != tree ? mti_copy_into(tree, token) : token;
    if (token && token->mti_start == MTI_NO_OFFSET) {
        size_t count = state->input.count;
        token->mti_start = token->mti_end = count > 0 ? tokens_of(state)[count - 1]->mti_end : 0;
    }
    if (token && !(tree->language->tokens[token->mti_kind].flags & MTI_IS_IGNORED)) {
        token->mti_parent = mti_id_of(token);
    }
    return token;
}

/* The input ends with EOF, unless the lexer has stopped. */
static void read_tokens(recovery *state) {
    mt_tree *tree = state->tree;
    for (int kind = -1; kind != MTI_EOF && !mti_is_out_of_memory(tree);) {
        mti_node *token =
            tree->options.filter ? next_filtered(state) : mt_lexer_next(&state->lexer);
        if (!token) {
            break;
        }
        kind = token->mti_kind;
        if (!(tree->language->tokens[kind].flags & MTI_IS_IGNORED)) {
            mti_push_pointer(tree, &state->input, token);
        } else if (tree->options.keep_ignored) {
            mti_push_pointer(tree, &tree->ignored, token);
        }
    }
    for (size_t i = 0; tree->options.filter && i < state->input.count; i++) {
        tokens_of(state)[i]->mti_parent = 0;
    }
    state->lexical_count = tree->errors.count;
}

static bool take(recovery *state, mti_node *token) {
    return token && mti_advance(&state->recogniser, token->mti_kind) &&
           mti_push_pointer(state->tree, &state->mended, token);
}

static bool take_up_to(recovery *state, size_t end) {
    while (state->next < end && take(state, tokens_of(state)[state->next])) {
        state->next++;
    }
    return state->next >= end;
}

static void go_back_to(recovery *state, size_t first) {
    for (; state->next > first; state->next--) {
        mti_retreat(&state->recogniser);
        state->mended.count--;
    }
}

static bool insert_token(recovery *state, int kind) {
    const char *text = state->tree->language->tokens[kind].text;
    mti_node *token = mti_new_token(state->tree, kind, text, strlen(text));
    if (token) {
        token->mti_flags |= MTI_WAS_INSERTED;
        token->mti_start = token->mti_end = tokens_of(state)[state->next]->mti_start;
    }
    return take(state, token);
}

static bool apply_remedy(recovery *state, const mti_remedy *remedy) {
    for (int i = 0; i < remedy->repair.count; i++) {
        mti_edit edit = remedy->repair.edits[i];
        go_back_to(state, edit.at);
        if (!take_up_to(state, edit.at) ||
            (edit.inserted != MTI_EOF && !insert_token(state, edit.inserted))) {
            return false;
        }
        state->next += edit.removes;
    }
    state->next += remedy->skipped;
    for (size_t i = 0; i < remedy->completion_count; i++) {
        if (!insert_token(state, remedy->completion[i])) {
            return false;
        }
    }
    state->settled = state->next;
    return true;
}

/* Skips to the first token with which some start of a completion can go on (Roehrich, 1980). */
static bool skip_and_complete(recovery *state, const mti_problem *problem, mti_remedy *remedy) {
    mti_recogniser *recogniser = &state->recogniser;
    mti_vector *completion = &state->completion;
    completion->count = 0;
    mti_complete(recogniser, MOST_ANCHORS, completion);
    mti_stack stacks[MOST_ANCHORS + 1] = {mti_real_stack(recogniser)};
    size_t count = completion->count < MOST_ANCHORS ? completion->count : MOST_ANCHORS;
    for (size_t i = 0; i < count; i++) {
        stacks[i + 1] = mti_try(recogniser, stacks[i], ((int *)completion->items)[i]);
    }
    for (size_t at = problem->error; at < problem->count; at++) {
        remedy->skipped = at - problem->error;
        for (size_t i = 0; i <= count; i++) {
            if (mti_gets_to(recogniser, problem, stacks[i], at, at + MTI_SHIFTS_NEEDED)) {
                remedy->completion = completion->items;
                remedy->completion_count = i;
                return true;
            }
        }
    }
    completion->count = 0;
    bool can_end = problem->tokens[problem->count - 1]->mti_kind == MTI_EOF &&
                   mti_complete(recogniser, SIZE_MAX, completion) && completion->count > 0;
    *remedy = can_end ? (mti_remedy){.skipped = remedy->skipped,
                                     .completion = completion->items,
                                     .completion_count = completion->count}
                      : (mti_remedy){0};
    return can_end;
}

static bool find_remedy(recovery *state, mti_problem *problem, mti_remedy *remedy) {
    mti_recogniser *recogniser = &state->recogniser;
    int64_t allowed = FIRST_STEPS + STEPS_PER_TOKEN * (int64_t)problem->error - state->spent;
    allowed = allowed < STEPS_PER_ERROR ? allowed : STEPS_PER_ERROR;
    size_t back = problem->error - state->settled;
    problem->first = problem->error - (back < MTI_MEMORY_SPAN ? back : MTI_MEMORY_SPAN);
    go_back_to(state, problem->first);
    int64_t before = recogniser->steps;
    remedy->repair = mti_find_repair(recogniser, *problem, before + allowed);
    state->spent += recogniser->steps - before;
    return take_up_to(state, problem->error) &&
           (remedy->repair.count > 0 || skip_and_complete(state, problem, remedy));
}

/* A comment or string that opens at the error, or at the token before it, and is never closed. */
static const mti_match *opening_at_error(recovery *state) {
    const mti_match *openings = state->lexer.openings.items;
    uint32_t error = tokens_of(state)[state->next]->mti_start;
    uint32_t earliest =
        state->next > state->settled ? tokens_of(state)[state->next - 1]->mti_start : error;
    size_t *next = &state->next_opening;
    while (*next < state->lexer.openings.count && openings[*next].start < earliest) {
        ++*next;
    }
    bool is_near = *next < state->lexer.openings.count && openings[*next].start <= error &&
                   error < openings[*next].stop;
    return is_near ? &openings[(*next)++] : NULL;
}

static void skip_opening(recovery *state, const mti_match *opening) {
    if (tokens_of(state)[state->next]->mti_start > opening->start) {
        go_back_to(state, state->next - 1);
    }
    if (!(state->tree->language->tokens[opening->hope].flags & MTI_IS_IGNORED)) {
        insert_token(state, opening->hope);
    }
    while (state->next + 1 < state->input.count &&
           tokens_of(state)[state->next]->mti_start < opening->stop) {
        state->next++;
    }
    state->settled = state->excused = state->next;
    /* What the lexer made of its inside means nothing. */
    mt_error **errors = state->tree->errors.items;
    for (; state->next_lexical < state->lexical_count &&
           errors[state->next_lexical]->range.start < opening->stop;
         state->next_lexical++) {
        errors[state->next_lexical] = NULL;
    }
}

static bool looks_like_no_text(recovery *state) {
    mt_tree *tree = state->tree;
    const mti_node *token = tokens_of(state)[state->next];
    const char *suspicion = tree->errors.count == state->lexical_count && state->next_lexical == 0
                                ? mti_suspicion(tree->source.text, tree->source.length)
                                : NULL;
    if (suspicion) {
        tree->errors.count = state->lexical_count = 0;
        mti_add_error(tree, MT_ERROR_LEXICAL, token->mti_start, token->mti_end, suspicion);
    }
    return suspicion != NULL;
}

/* False if the parse ends here. */
static bool recover(recovery *state) {
    mt_tree *tree = state->tree;
    if (mti_is_out_of_memory(tree) || looks_like_no_text(state)) {
        return false;
    }
    mti_problem problem = {tokens_of(state), state->input.count, state->next, state->next};
    bool is_told = state->next != state->excused;
    size_t error_count =
        state->next_lexical + (tree->errors.count - state->lexical_count) + is_told;
    mti_remedy remedy = {.opening = opening_at_error(state)};
    bool goes_on = error_count < mti_fatal_error_count(tree) &&
                   (remedy.opening || find_remedy(state, &problem, &remedy));
    if (is_told) {
        mti_add_syntax_error(&state->recogniser, &problem, &remedy);
    }
    if (goes_on && remedy.opening) {
        skip_opening(state, remedy.opening);
        return true;
    }
    return goes_on && apply_remedy(state, &remedy);
}

/* Takes note of the errors from lexing that lie before the end of the next token. */
static void pass_lexical_errors(recovery *state, size_t end) {
    for (; state->next_lexical < state->lexical_count; state->next_lexical++) {
        mt_error *error = ((mt_error **)state->tree->errors.items)[state->next_lexical];
        if (error->range.start > end) {
            return;
        }
        const mti_source *source = &state->tree->source;
        if (error->kind == MT_ERROR_LEXICAL &&
            !(state->lexer.is_stopped && mti_suspicion(source->text, source->length))) {
            mti_add_expectation(&state->recogniser, error);
        }
        bool has_stand_in = state->next < state->input.count &&
                            tokens_of(state)[state->next]->mti_start == error->range.start &&
                            mti_try(&state->recogniser, mti_real_stack(&state->recogniser),
                                    tokens_of(state)[state->next]->mti_kind) != MTI_STUCK;
        state->excused = state->next + has_stand_in;
    }
}

static bool mend_tokens(recovery *state) {
    size_t stuck_at_end = 0;
    while (state->next < state->input.count) {
        mti_node *token = tokens_of(state)[state->next];
        pass_lexical_errors(state, token->mti_start);
        if (take(state, token)) {
            state->next++;
            continue;
        }
        /* Precedence can forbid the very tokens that would complete the input. */
        stuck_at_end += token->mti_kind == MTI_EOF;
        if (stuck_at_end > 2 || !recover(state)) {
            return false;
        }
    }
    pass_lexical_errors(state, SIZE_MAX);
    return state->input.count > 0 && tokens_of(state)[state->input.count - 1]->mti_kind == MTI_EOF;
}

/* The errors from lexing come first, and those from parsing after them; each run is in order. */
static void merge_errors(recovery *state) {
    mti_vector *errors = &state->tree->errors;
    mti_vector merged = {0};
    if (errors->count == 0 || !mti_reserve(state->tree, &merged, errors->count, sizeof(void *))) {
        errors->count = 0;
        return;
    }
    mt_error **all = errors->items;
    for (size_t a = 0, b = state->lexical_count; a < state->lexical_count || b < errors->count;) {
        bool is_lexical = a < state->lexical_count && (b == errors->count || !all[a] ||
                                                       all[a]->range.start <= all[b]->range.start);
        mt_error *error = all[is_lexical ? a++ : b++];
        if (error) {
            ((mt_error **)merged.items)[merged.count++] = error;
        }
    }
    mti_vector_free(state->tree, errors, sizeof(void *));
    *errors = merged;
}

void mti_parse_carefully(mt_tree *tree) {
    recovery state = {
        .tree = tree, .lexer = {.tree = tree, .feeds_parser = true}, .excused = SIZE_MAX};
    read_tokens(&state);
    bool is_mended = mti_recogniser_start(&state.recogniser, tree) && mend_tokens(&state);
    merge_errors(&state);
    size_t fatal = mti_fatal_error_count(tree);
    if (tree->errors.count >= fatal) {
        tree->errors.count = tree->options.no_repair ? 1 : fatal - 1;
    } else if (is_mended && !mti_is_out_of_memory(tree)) {
        mti_build_from_tokens(tree, state.mended.items);
    }
    mti_lexer_finish(&state.lexer);
    mti_recogniser_finish(&state.recogniser);
    mti_vector_free(tree, &state.input, sizeof(void *));
    mti_vector_free(tree, &state.mended, sizeof(void *));
    mti_vector_free(tree, &state.completion, sizeof(int));
}
