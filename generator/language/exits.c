// For each state, the shortest ways to finish its rules, with which recovery completes an input.
#include "language/description.h"
#include "support/interner.h"

enum { LONGEST_REST = 1000 };

typedef struct {
    Arena *arena;
    const Sets *sets;
    VECTOR(mti_exit) exits;
    VECTOR(uint16_t) sentences;
    Interner rests;
    IntVector start_of_rest;
} Exits;

static int length_of_rest(const Sets *sets, Item item) {
    const IntVector *right = &sets->grammar->rules.items[item.rule].right;
    return sets_length(sets, right->items + item.dot, right->count - item.dot);
}

static void add_exit(Exits *exits, Item item) {
    const Rule *rule = &exits->sets->grammar->rules.items[item.rule];
    int rest = interner_add(&exits->rests, rule->right.items + item.dot,
                            (size_t)(rule->right.count - item.dot) * sizeof(int));
    if (rest == exits->start_of_rest.count) {
        PUSH(exits->arena, exits->start_of_rest, exits->sentences.count);
        IntVector tokens = {0};
        for (int i = item.dot; i < rule->right.count; i++) {
            sets_add_shortest(exits->arena, exits->sets, rule->right.items[i], LONGEST_REST,
                              &tokens);
        }
        for (int i = 0; i <= tokens.count; i++) {
            PUSH(exits->arena, exits->sentences,
                 (uint16_t)(i < tokens.count ? tokens.items[i] : MTI_EOF));
        }
    }
    PUSH(exits->arena, exits->exits,
         (mti_exit){rule->left, item.dot, exits->start_of_rest.items[rest]});
}

// An item that lowers the stack is all that a state needs. Without one it needs the best item of
// each production, since the state below decides which of those lead anywhere.
static void add_exits(Exits *exits, const State *state) {
    const Rule *rules = exits->sets->grammar->rules.items;
    Interner groups = {.arena = exits->arena};
    VECTOR(Item) best = {0};
    int lowering = -1;
    for (int i = 0; i < state->kernel.count; i++) {
        Item item = state->kernel.items[i];
        int key = item.dot > 1 || grammar_accepts(exits->sets->grammar, item.rule)
                      ? -1
                      : rules[item.rule].left;
        int length = length_of_rest(exits->sets, item);
        int group = length <= LONGEST_REST ? interner_add(&groups, &key, sizeof key) : -1;
        lowering = key < 0 && group >= 0 ? group : lowering;
        if (group == best.count) {
            PUSH(exits->arena, best, item);
        } else if (group >= 0 && length < length_of_rest(exits->sets, best.items[group])) {
            best.items[group] = item;
        }
    }
    for (int group = 0; group < best.count; group++) {
        if (lowering < 0 || group == lowering) {
            add_exit(exits, best.items[group]);
        }
    }
}

void describe_exits(Arena *arena, FrontEnd *front_end, mt_language *language) {
    const Automaton *automaton = front_end->parser->automaton;
    Exits exits = {arena, automaton->sets, .rests.arena = arena};
    int *first_exits = NEW_ARRAY(arena, int, automaton->states.count + 1);
    for (int state = 0; state < automaton->states.count; state++) {
        add_exits(&exits, &automaton->states.items[state]);
        first_exits[state + 1] = exits.exits.count;
    }
    language->first_exits = first_exits;
    language->exits = exits.exits.items;
    language->sentences = exits.sentences.items;
    front_end->sizes.sentences = exits.sentences.count;
}
