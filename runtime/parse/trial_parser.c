#include "parse/trial_parser.h"

/* A run of reductions leaves a shortcut each time that it has gone this much deeper. Without them,
 * every error in a long right-recursive list would unwind all of it. */
enum { SHORTCUT_SPACING = 32, LONGEST_HISTORY = 2 * MTI_MEMORY_SPAN };

typedef struct {
    mti_stack below;
    int32_t state;
} stack_layer;

static mti_frame *frames_of(const mti_trial_parser *trial) {
    return trial->frames.items;
}

static const stack_layer *layer_of(const mti_trial_parser *trial, mti_stack stack) {
    return (const stack_layer *)trial->layers.items + (-1 - stack);
}

static int32_t top_state(const mti_trial_parser *trial, mti_stack stack) {
    return stack > 0 ? frames_of(trial)[stack - 1].state : layer_of(trial, stack)->state;
}

static bool lists_action(const mt_language *language, int32_t state, int token) {
    return language->cells[language->states[state].action_base + token].symbol == token;
}

static bool push_state(mti_trial_parser *trial, int32_t state) {
    mti_vector *pushed = &trial->pushed;
    if (pushed->count == pushed->capacity &&
        !mti_reserve(trial->tree->heap, pushed, 1, sizeof state)) {
        return false;
    }
    ((int32_t *)pushed->items)[pushed->count++] = state;
    return true;
}

/* `*mark` becomes that of the deepest state that has one. */
static mti_stack pop_states(mti_trial_parser *trial, mti_stack below, int32_t count,
                            int32_t *mark) {
    for (; count > 0; count--) {
        int32_t state = 0;
        if (trial->pushed.count > 0) {
            state = ((int32_t *)trial->pushed.items)[--trial->pushed.count];
        } else {
            state = top_state(trial, below);
            below = below > 0 ? below - 1 : layer_of(trial, below)->below;
        }
        *mark = state > MTI_STATE_BITS ? state & ~(MTI_STATE_BITS | MTI_MARKS_TOKEN) : *mark;
    }
    return below;
}

int32_t mti_state_under(const mti_trial_parser *trial, mti_stack below, size_t depth) {
    size_t count = trial->pushed.count;
    if (depth < count) {
        return ((int32_t *)trial->pushed.items)[count - 1 - depth];
    }
    for (; depth > count && below != 1; depth--) {
        below = below > 0 ? below - 1 : layer_of(trial, below)->below;
    }
    return top_state(trial, below);
}

/* `*state` is about to go on `*below` real frames. Moves both on if the way is known. */
static void take_shortcut(mti_trial_parser *trial, mti_stack *below, int32_t *state, int kind) {
    uint64_t key =
        mti_key(frames_of(trial)[*below - 1].serial, (uint32_t)*state << 16 | (uint32_t)kind);
    const mti_word *known = mti_map_find(&trial->shortcuts, key);
    uint64_t *landing = known ? NULL : mti_push(trial->tree->heap, &trial->landings, sizeof key);
    if (known) {
        *below = (mti_stack)(known->pair >> 32);
        *state = (int32_t)(uint32_t)known->pair;
    } else if (landing) {
        *landing = key;
    }
}

static void leave_shortcuts(mti_trial_parser *trial, uint64_t end) {
    for (mti_vector *landings = &trial->landings; landings->count > 0;) {
        uint64_t key = ((uint64_t *)landings->items)[--landings->count];
        mti_word *shortcut = mti_map_add(trial->tree->heap, &trial->shortcuts, key);
        if (shortcut) {
            shortcut->pair = end;
        }
    }
}

mti_stack mti_begin_token(mti_trial_parser *trial, mti_stack stack, int kind) {
    mti_stack below = stack;
    const mt_language *language = trial->tree->language;
    trial->pushed.count = 0;
    if (stack == MTI_STUCK) {
        return stack;
    }
    int32_t state = top_state(trial, below);
    int32_t action = mti_action(language, state & MTI_STATE_BITS, kind);
    mti_stack first_landing = 0;
    uint64_t last_landing = 0;
    for (trial->steps++; action < MTI_ACCEPT; trial->steps++) {
        const mti_rule *rule = &language->rules[-1 - action];
        mti_stack before = below;
        int32_t mark = 0;
        below = pop_states(trial, below, rule->length, &mark);
        size_t count = trial->pushed.count;
        state = count > 0 ? ((int32_t *)trial->pushed.items)[count - 1] : top_state(trial, below);
        state = mti_goto(language, state & MTI_STATE_BITS, rule->left) | mark;
        if (count == 0 && below > 0) {
            first_landing = first_landing ? first_landing : below;
            if (first_landing - below > SHORTCUT_SPACING &&
                below / SHORTCUT_SPACING != before / SHORTCUT_SPACING) {
                take_shortcut(trial, &below, &state, kind);
            }
            last_landing = mti_key((uint32_t)below, (uint32_t)state);
        }
        action = push_state(trial, state) ? mti_action(language, state & MTI_STATE_BITS, kind)
                                          : MTI_NO_ACTION;
    }
    leave_shortcuts(trial, last_landing);
    trial->was_forbidden =
        action == MTI_NO_ACTION && lists_action(language, state & MTI_STATE_BITS, kind);
    return action == MTI_ACCEPT || (action > 0 && push_state(trial, action)) ? below : MTI_STUCK;
}

static mti_stack add_layer(mti_trial_parser *trial, mti_stack below, int32_t state) {
    if (below > 0 && below < mti_real_stack(trial) && frames_of(trial)[below].state == state) {
        return below + 1;
    }
    mti_word *number = mti_map_add(trial->tree->heap, &trial->layer_numbers,
                                   mti_key((uint32_t)below, (uint32_t)state));
    if (number && number->number == 0) {
        stack_layer *layer = mti_push(trial->tree->heap, &trial->layers, sizeof *layer);
        if (layer) {
            *layer = (stack_layer){below, state};
            number->number = -(intptr_t)trial->layers.count;
        }
    }
    trial->steps += 2;
    return number ? (mti_stack)number->number : MTI_STUCK;
}

mti_stack mti_end_try(mti_trial_parser *trial, mti_stack below) {
    mti_stack stack = below;
    for (size_t i = 0; i < trial->pushed.count && stack != MTI_STUCK; i++) {
        stack = add_layer(trial, stack, ((int32_t *)trial->pushed.items)[i]);
    }
    return stack;
}

mti_stack mti_try(mti_trial_parser *trial, mti_stack stack, int kind) {
    return mti_end_try(trial, mti_begin_token(trial, stack, kind));
}

bool mti_takes(mti_trial_parser *trial, int kind) {
    return mti_begin_token(trial, mti_real_stack(trial), kind) != MTI_STUCK;
}

static void forget_layers(mti_trial_parser *trial) {
    if (trial->layers.count > 0) {
        trial->layers.count = 0;
        mti_map_free(trial->tree->heap, &trial->layer_numbers);
    }
}

/* A record of the history ends with this, in the room of a frame. */
static mti_frame record_end(size_t kept, size_t replaced) {
    return (mti_frame){(int32_t)kept, (uint32_t)replaced, 0};
}

static void shorten_history(mti_trial_parser *trial) {
    mti_frame *history = trial->history.items;
    size_t first = trial->history.count;
    for (size_t i = 0; i < MTI_MEMORY_SPAN; i++) {
        first -= 1 + history[first - 1].serial;
    }
    trial->history.count -= first;
    trial->remembered = MTI_MEMORY_SPAN;
    memmove(history, history + first, trial->history.count * sizeof *history);
}

bool mti_end_advance(mti_trial_parser *trial, mti_stack below, uint32_t number) {
    forget_layers(trial);
    mti_vector *frames = &trial->frames;
    mti_vector *history = &trial->history;
    size_t kept = (size_t)below;
    size_t replaced = frames->count - kept;
    if (kept == MTI_STUCK ||
        !mti_reserve(trial->tree->heap, history, replaced + 1, sizeof(mti_frame)) ||
        !mti_reserve(trial->tree->heap, frames, trial->pushed.count, sizeof(mti_frame))) {
        return false;
    }
    mti_frame *record = (mti_frame *)history->items + history->count;
    memcpy(record, frames_of(trial) + kept, replaced * sizeof *record);
    record[replaced] = record_end(kept, replaced);
    history->count += replaced + 1;
    frames->count = kept;
    for (size_t i = 0; i < trial->pushed.count; i++) {
        frames_of(trial)[frames->count++] =
            (mti_frame){((int32_t *)trial->pushed.items)[i], ++trial->serial,
                        i == 0 && replaced > 0 ? record->first : number};
    }
    if (++trial->remembered == LONGEST_HISTORY) {
        shorten_history(trial);
    }
    return true;
}

bool mti_advance(mti_trial_parser *trial, int kind) {
    return mti_end_advance(trial, mti_begin_token(trial, mti_real_stack(trial), kind), 0);
}

bool mti_set_state(mti_trial_parser *trial, size_t height, int32_t state) {
    forget_layers(trial);
    trial->history.count = trial->remembered = 0;
    trial->frames.count = height;
    mti_frame *frame = mti_push(trial->tree->heap, &trial->frames, sizeof *frame);
    if (frame) {
        *frame = (mti_frame){state, ++trial->serial, 0};
    }
    return frame != NULL;
}

void mti_retreat(mti_trial_parser *trial) {
    forget_layers(trial);
    const mti_frame *history = trial->history.items;
    mti_frame end = history[trial->history.count - 1];
    trial->history.count -= 1 + end.serial;
    trial->remembered--;
    memcpy(frames_of(trial) + end.state, history + trial->history.count, end.serial * sizeof end);
    trial->frames.count = (size_t)end.state + end.serial;
}

bool mti_trial_start(mti_trial_parser *trial, mt_tree *tree) {
    *trial = (mti_trial_parser){.tree = tree, .serial = 1};
    mti_frame *bottom = mti_push(tree->heap, &trial->frames, sizeof *bottom);
    if (bottom) {
        *bottom = (mti_frame){tree->language->roots[tree->options.root].state, trial->serial, 0};
    }
    return bottom != NULL;
}

void mti_trial_finish(mti_trial_parser *trial) {
    const mt_tree *tree = trial->tree;
    mti_vector_free(tree->heap, &trial->frames, sizeof(mti_frame));
    mti_vector_free(tree->heap, &trial->history, sizeof(mti_frame));
    mti_vector_free(tree->heap, &trial->layers, sizeof(stack_layer));
    mti_vector_free(tree->heap, &trial->pushed, sizeof(int32_t));
    mti_vector_free(tree->heap, &trial->landings, sizeof(uint64_t));
    mti_map_free(tree->heap, &trial->layer_numbers);
    mti_map_free(tree->heap, &trial->shortcuts);
}
