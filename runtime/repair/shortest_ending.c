#include "repair/shortest_ending.h"

/* A state that can take the place of the top one, by way of rules that started with that. */
typedef struct {
    int32_t state;
    const mti_exit *by;
    size_t from, length;
    bool is_done;
} detour;

static size_t exit_length(const mt_language *language, const mti_exit *way) {
    size_t length = 0;
    while (language->sentences[(size_t)way->rest + length] != MTI_EOF) {
        length++;
    }
    return length;
}

/* The state of the detour that has left the top one behind. */
enum { WAY_OUT = -1 };

static bool add_detour(const mt_tree *tree, mti_vector *detours, detour added) {
    detour *all = detours->items;
    for (size_t i = 0; i < detours->count; i++) {
        if (all[i].state == added.state) {
            all[i] = added.length < all[i].length ? added : all[i];
            return true;
        }
    }
    detour *slot = mti_push(tree->heap, detours, sizeof added);
    if (slot) {
        *slot = added;
    }
    return slot != NULL;
}

static detour *shortest_open(const mti_vector *detours) {
    detour *best = NULL;
    for (detour *at = detours->items; at < (detour *)detours->items + detours->count; at++) {
        best = !at->is_done && (!best || at->length < best->length) ? at : best;
    }
    return best;
}

/* The last step of the shortest way from `state` to a rule that started below it, or NULL. */
static const detour *find_way_out(const mt_tree *tree, mti_vector *detours, int32_t below,
                                  int32_t state) {
    const mt_language *language = tree->language;
    detours->count = 0;
    detour *next = add_detour(tree, detours, (detour){.state = state}) ? detours->items : NULL;
    for (; next && next->state != WAY_OUT; next = shortest_open(detours)) {
        next->is_done = true;
        detour here = *next;
        size_t index = (size_t)(next - (detour *)detours->items);
        for (int32_t i = language->first_exits[here.state];
             i < language->first_exits[here.state + 1]; i++) {
            const mti_exit *way = &language->exits[i];
            bool leaves = way->dot != 1 || way->left == language->rules[0].left;
            detour added = {leaves ? WAY_OUT : mti_goto(language, below, way->left), way, index,
                            here.length + exit_length(language, way), false};
            if (!add_detour(tree, detours, added)) {
                return NULL;
            }
        }
    }
    return next;
}

static bool add_way(const mt_tree *tree, const detour *all, const detour *last, mti_vector *kinds) {
    if (!mti_reserve(tree->heap, kinds, last->length, sizeof(int))) {
        return false;
    }
    for (const detour *at = last; at->by; at = &all[at->from]) {
        for (size_t i = all[at->from].length; i < at->length; i++) {
            ((int *)kinds->items)[kinds->count + i] =
                tree->language->sentences[(size_t)at->by->rest + i - all[at->from].length];
        }
    }
    kinds->count += last->length;
    return true;
}

bool mti_complete(mti_trial_parser *trial, size_t most, mti_vector *kinds) {
    const mt_tree *tree = trial->tree;
    const mti_frame *frames = trial->frames.items;
    size_t height = trial->frames.count - 1;
    int32_t state = frames[height].state & MTI_STATE_BITS;
    mti_vector detours = {0};
    bool is_found = true;
    /* Rules that need no token count too, or a deep stack of them would be gone through often. */
    for (size_t rules = 0; is_found && kinds->count < most && rules / 4 < most; rules++) {
        const detour *way = find_way_out(
            tree, &detours, frames[height - (height > 0)].state & MTI_STATE_BITS, state);
        is_found = way && add_way(tree, detours.items, way, kinds);
        if (!is_found || way->by->left == tree->language->rules[0].left) {
            break;
        }
        height -= (size_t)way->by->dot - 1;
        state = mti_goto(tree->language, frames[height - 1].state & MTI_STATE_BITS, way->by->left);
    }
    mti_vector_free(tree->heap, &detours, sizeof(detour));
    return is_found;
}
