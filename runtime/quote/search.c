#include "quote/search.h"

#include "lex/token_names.h"
#include "parse/engine.h"

/* The parser after an action: a stack of states, and the word that it stands before. */
typedef struct parser_step {
    struct parser_step *from;
    int32_t action; /* MTI_NO_ACTION at the start, and where a word was skipped. */
    uint32_t word;
    const struct state_stack *stack;
} parser_step;

/* Equal stacks are one, so that no step is tried twice. */
typedef struct state_stack {
    const struct state_stack *below;
    int32_t state;
    uint32_t number;
} state_stack;

typedef struct {
    mti_draft_quote *quote;
    mt_tree *draft;
    mti_map stacks, seen;
    mti_vector waiting; /* Of pointers to steps. The last is tried first. */
    uint32_t furthest;
} quote_search;

static const state_stack *stacked(quote_search *search, const state_stack *below, int32_t state) {
    uint64_t key = mti_key(below ? below->number + 1 : 1, (uint32_t)state);
    mti_word *known = mti_map_add(search->draft->heap, &search->stacks, key);
    if (known && !known->pointer) {
        state_stack *stack = known->pointer = mti_data(&search->draft->arena, sizeof *stack);
        if (stack) {
            *stack = (state_stack){below, state, (uint32_t)search->stacks.count};
        }
    }
    return known ? known->pointer : NULL;
}

static void queue_step(quote_search *search, parser_step step) {
    parser_step *copy = step.stack ? mti_data(&search->draft->arena, sizeof step) : NULL;
    if (copy) {
        *copy = step;
        mti_push_pointer(search->draft->heap, &search->waiting, copy);
    }
}

/* A soft keyword is tried as a keyword first. */
static void queue_readings(quote_search *search, parser_step step) {
    const mti_draft_quote *quote = search->quote;
    step.word += mti_word_at(quote, step.word)->is_other_reading;
    if (step.word + 1 < quote->words.count && mti_word_at(quote, step.word + 1)->is_other_reading) {
        queue_step(search, (parser_step){step.from, step.action, step.word + 1, step.stack});
    }
    queue_step(search, step);
}

static void queue_action(quote_search *search, parser_step *from, int32_t action) {
    const mt_language *language = search->draft->language;
    const state_stack *stack = from->stack;
    if (action > 0) {
        queue_readings(search,
                       (parser_step){from, action, from->word + 1, stacked(search, stack, action)});
    } else if (action < MTI_ACCEPT) {
        const mti_rule *rule = &language->rules[-1 - action];
        for (int32_t i = 0; i < rule->length; i++) {
            stack = stack->below;
        }
        stack = stacked(search, stack, mti_goto(language, stack->state, rule->left));
        queue_step(search, (parser_step){from, action, from->word, stack});
    }
}

/* Queues all that can follow a step, unless it accepts. */
static bool accepts_after(quote_search *search, parser_step *step) {
    const mt_language *language = search->draft->language;
    const mti_quote_word *word = mti_word_at(search->quote, step->word);
    int32_t state = step->stack->state;
    int kind = word->token->mti_kind;
    if (word->may_be_skipped) {
        queue_readings(search, (parser_step){step, MTI_NO_ACTION, step->word + 1, step->stack});
    }
    if (kind < language->token_count) {
        queue_action(search, step, mti_action(language, state, kind));
        return mti_action(language, state, kind) == MTI_ACCEPT && !word->hole;
    }
    for (const int32_t *move = language->holes + language->holes[state]; move[MTI_HOLE_MOVE] != 0;
         move += MTI_HOLE_SIZE) {
        int32_t how = move[MTI_HOLE_MOVE];
        if (kind >= move[MTI_HOLE_FIRST_KIND] && kind <= move[MTI_HOLE_LAST_KIND]) {
            queue_action(search, step, how < 0 ? how : mti_goto(language, state, how));
        }
    }
    return false;
}

static parser_step *find_last_step(quote_search *search) {
    while (search->waiting.count > 0 && !mti_is_out_of_memory(search->draft)) {
        parser_step *step = mti_pointer_at(&search->waiting, --search->waiting.count);
        mti_word *seen = mti_map_add(search->draft->heap, &search->seen,
                                     mti_key(step->stack->number, step->word));
        search->furthest = step->word > search->furthest ? step->word : search->furthest;
        if (seen && seen->number++ == 0 && accepts_after(search, step)) {
            return step;
        }
    }
    return NULL;
}

/* Turns the chain of steps round, and takes them again with a parser that builds. */
static void *build_along(const mti_draft_quote *quote, parser_step *last) {
    parser_step *first = NULL;
    while (last) {
        parser_step *from = last->from;
        last->from = first;
        first = last;
        last = from;
    }
    mti_token_source tokens = {0};
    mti_builder builder;
    mti_entry *entry = mti_builder_start(&builder, quote->draft, &tokens) ? builder.stack : NULL;
    for (const parser_step *step = first; entry && step->from; step = step->from) {
        int32_t action = step->from->action;
        if (action > 0) {
            tokens.token = mti_word_at(quote, step->word)->token;
            mti_shift(&tokens, ++entry);
            entry = mti_has_room(&builder, entry) ? entry : mti_grow_stack(&builder, entry);
        } else if (action < MTI_ACCEPT) {
            entry = mti_reduce(&builder, entry, -1 - action, NULL);
        }
    }
    void *root = entry && !mti_is_out_of_memory(quote->draft) ? entry->value : NULL;
    mti_builder_finish(&builder);
    return root;
}

static void blame_word(mti_draft_quote *quote, const mti_quote_word *word) {
    word -= word->is_other_reading;
    if (word->hole) {
        quote->culprit = quote->nodes[word->hole - 1];
        mti_blame_hole(quote, word->hole, ", of class ");
        mti_write(&quote->complaint, mt_name(quote->culprit));
        mti_write(&quote->complaint, ",");
    } else if (word->token->mti_kind == MTI_EOF) {
        mti_write(&quote->complaint, "it ends too early");
        return;
    } else {
        mti_word_token(&quote->complaint, word->token);
    }
    mti_write(&quote->complaint, " cannot stand there");
}

void *mti_parse_words(mti_draft_quote *quote, int first_kind) {
    mt_tree *draft = quote->draft;
    quote_search search = {.quote = quote, .draft = draft};
    for (int i = draft->language->root_count - 1; i > 0; i--) {
        const mti_root *root = &draft->language->roots[i];
        if (root->first_kind == first_kind) {
            queue_readings(&search, (parser_step){.stack = stacked(&search, NULL, root->state)});
        }
    }
    parser_step *last = find_last_step(&search);
    mti_map_free(draft->heap, &search.stacks);
    mti_map_free(draft->heap, &search.seen);
    mti_vector_free(draft->heap, &search.waiting, sizeof(void *));
    if (!last) {
        blame_word(quote, mti_word_at(quote, search.furthest));
    }
    return last ? build_along(quote, last) : NULL;
}
