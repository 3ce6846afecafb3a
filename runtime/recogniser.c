#include "recogniser.h"

/* A run of reductions leaves a shortcut each time that it has gone this much deeper. Without them,
 * every error in a long right-recursive list would unwind all of it. */
enum { SHORTCUT_SPACING = 32, LONGEST_HISTORY = 1 << 14 };

typedef struct {
    mti_stack below;
    int32_t state;
} stack_layer;

static mti_frame *frames_of(const mti_recogniser *recogniser) {
    return recogniser->frames.items;
}

static const stack_layer *layer_of(const mti_recogniser *recogniser, mti_stack stack) {
    return (const stack_layer *)recogniser->layers.items + (-1 - stack);
}

static int32_t top_state(const mti_recogniser *recogniser, mti_stack stack) {
    return stack > 0 ? frames_of(recogniser)[stack - 1].state : layer_of(recogniser, stack)->state;
}

static bool push_state(mti_recogniser *recogniser, int32_t state) {
    mti_vector *pushed = &recogniser->pushed;
    if (pushed->count == pushed->capacity &&
        !mti_reserve(recogniser->tree, pushed, 1, sizeof state)) {
        return false;
    }
    ((int32_t *)pushed->items)[pushed->count++] = state;
    return true;
}

static mti_stack pop_states(mti_recogniser *recogniser, mti_stack below, int32_t count) {
    for (; count > 0 && recogniser->pushed.count > 0; count--) {
        recogniser->pushed.count--;
    }
    for (; count > 0 && below < 0; count--) {
        below = layer_of(recogniser, below)->below;
    }
    return below - count;
}

/* `*state` is about to go on `*below` real frames. Moves both on if the way is known. */
static void take_shortcut(mti_recogniser *recogniser, mti_stack *below, int32_t *state, int kind) {
    uint64_t key =
        mti_key(frames_of(recogniser)[*below - 1].serial, (uint32_t)(*state << 16 | kind));
    const mti_word *known = mti_map_find(&recogniser->shortcuts, key);
    uint64_t *landing =
        known ? NULL : mti_push(recogniser->tree, &recogniser->landings, sizeof key);
    if (known) {
        *below = (mti_stack)(known->pair >> 32);
        *state = (int32_t)(uint32_t)known->pair;
    } else if (landing) {
        *landing = key;
    }
}

static void leave_shortcuts(mti_recogniser *recogniser, uint64_t end) {
    for (mti_vector *landings = &recogniser->landings; landings->count > 0;) {
        uint64_t key = ((uint64_t *)landings->items)[--landings->count];
        mti_word *shortcut = mti_map_add(recogniser->tree, &recogniser->shortcuts, key);
        if (shortcut) {
            shortcut->pair = end;
        }
    }
}

/* Takes a token. The new stack is the result with the states of `pushed` on it. */
static mti_stack take_token(mti_recogniser *recogniser, mti_stack below, int kind) {
    const mt_language *language = recogniser->tree->language;
    recogniser->pushed.count = 0;
    int32_t action = mti_action(language, top_state(recogniser, below), kind);
    mti_stack first_landing = 0;
    uint64_t last_landing = 0;
    for (recogniser->steps++; action < MTI_ACCEPT; recogniser->steps++) {
        const mti_rule *rule = &language->rules[-1 - action];
        mti_stack before = below;
        below = pop_states(recogniser, below, rule->length);
        size_t count = recogniser->pushed.count;
        int32_t state = count > 0 ? ((int32_t *)recogniser->pushed.items)[count - 1]
                                  : top_state(recogniser, below);
        state = mti_goto(language, state, rule->left);
        if (count == 0 && below > 0) {
            first_landing = first_landing ? first_landing : below;
            if (first_landing - below > SHORTCUT_SPACING &&
                below / SHORTCUT_SPACING != before / SHORTCUT_SPACING) {
                take_shortcut(recogniser, &below, &state, kind);
            }
            last_landing = mti_key((uint32_t)below, (uint32_t)state);
        }
        action = push_state(recogniser, state) ? mti_action(language, state, kind) : MTI_NO_ACTION;
    }
    leave_shortcuts(recogniser, last_landing);
    return action == MTI_ACCEPT || (action > 0 && push_state(recogniser, action)) ? below
                                                                                  : MTI_STUCK;
}

static mti_stack add_layer(mti_recogniser *recogniser, mti_stack below, int32_t state) {
    if (below > 0 && below < mti_real_stack(recogniser) &&
        frames_of(recogniser)[below].state == state) {
        return below + 1;
    }
    mti_word *number = mti_map_add(recogniser->tree, &recogniser->layer_numbers,
                                   mti_key((uint32_t)below, (uint32_t)state));
    if (number && number->number == 0) {
        stack_layer *layer = mti_push(recogniser->tree, &recogniser->layers, sizeof *layer);
        if (layer) {
            *layer = (stack_layer){below, state};
            number->number = -(intptr_t)recogniser->layers.count;
        }
    }
    recogniser->steps += 2;
    return number ? (mti_stack)number->number : MTI_STUCK;
}

mti_stack mti_try(mti_recogniser *recogniser, mti_stack stack, int kind) {
    stack = stack == MTI_STUCK ? stack : take_token(recogniser, stack, kind);
    for (size_t i = 0; i < recogniser->pushed.count && stack != MTI_STUCK; i++) {
        stack = add_layer(recogniser, stack, ((int32_t *)recogniser->pushed.items)[i]);
    }
    return stack;
}

static void forget_layers(mti_recogniser *recogniser) {
    if (recogniser->layers.count > 0) {
        recogniser->layers.count = 0;
        mti_map_free(recogniser->tree, &recogniser->layer_numbers);
    }
}

/* A record of the history ends with this, in the room of a frame. */
static mti_frame record_end(size_t kept, size_t replaced) {
    return (mti_frame){(int32_t)kept, (uint32_t)replaced};
}

static void shorten_history(mti_recogniser *recogniser) {
    mti_frame *history = recogniser->history.items;
    size_t first = recogniser->history.count;
    for (size_t i = 0; i < MTI_MEMORY_SPAN; i++) {
        first -= 1 + history[first - 1].serial;
    }
    recogniser->history.count -= first;
    recogniser->remembered = MTI_MEMORY_SPAN;
    memmove(history, history + first, recogniser->history.count * sizeof *history);
}

bool mti_advance(mti_recogniser *recogniser, int kind) {
    forget_layers(recogniser);
    mti_vector *frames = &recogniser->frames;
    mti_vector *history = &recogniser->history;
    size_t kept = (size_t)take_token(recogniser, mti_real_stack(recogniser), kind);
    size_t replaced = frames->count - kept;
    if (kept == MTI_STUCK ||
        !mti_reserve(recogniser->tree, history, replaced + 1, sizeof(mti_frame)) ||
        !mti_reserve(recogniser->tree, frames, recogniser->pushed.count, sizeof(mti_frame))) {
        return false;
    }
    mti_frame *record = (mti_frame *)history->items + history->count;
    memcpy(record, frames_of(recogniser) + kept, replaced * sizeof *record);
    record[replaced] = record_end(kept, replaced);
    history->count += replaced + 1;
    frames->count = kept;
    for (size_t i = 0; i < recogniser->pushed.count; i++) {
        frames_of(recogniser)[frames->count++] =
            (mti_frame){((int32_t *)recogniser->pushed.items)[i], ++recogniser->serial};
    }
    if (++recogniser->remembered == LONGEST_HISTORY) {
        shorten_history(recogniser);
    }
    return true;
}

void mti_retreat(mti_recogniser *recogniser) {
    forget_layers(recogniser);
    const mti_frame *history = recogniser->history.items;
    mti_frame end = history[recogniser->history.count - 1];
    recogniser->history.count -= 1 + end.serial;
    recogniser->remembered--;
    memcpy(frames_of(recogniser) + end.state, history + recogniser->history.count,
           end.serial * sizeof end);
    recogniser->frames.count = (size_t)end.state + end.serial;
}

bool mti_recogniser_start(mti_recogniser *recogniser, mt_tree *tree) {
    *recogniser = (mti_recogniser){.tree = tree, .serial = 1};
    mti_frame *bottom = mti_push(tree, &recogniser->frames, sizeof *bottom);
    if (bottom) {
        *bottom = (mti_frame){0, recogniser->serial};
    }
    return bottom != NULL;
}

void mti_recogniser_finish(mti_recogniser *recogniser) {
    const mt_tree *tree = recogniser->tree;
    mti_vector_free(tree, &recogniser->frames, sizeof(mti_frame));
    mti_vector_free(tree, &recogniser->history, sizeof(mti_frame));
    mti_vector_free(tree, &recogniser->layers, sizeof(stack_layer));
    mti_vector_free(tree, &recogniser->pushed, sizeof(int32_t));
    mti_vector_free(tree, &recogniser->landings, sizeof(uint64_t));
    mti_map_free(tree, &recogniser->layer_numbers);
    mti_map_free(tree, &recogniser->shortcuts);
}
