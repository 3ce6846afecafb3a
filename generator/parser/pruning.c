#include "parser/pruning.h"

#include "parser/origin.h"
#include "parser/preferences.h"

typedef struct {
    int winner, loser; // In the kernel.
} Defeat;

struct Pruning {
    Arena *arena;
    const Automaton *automaton;
    bool *is_used;
    Bitset *corners; // By symbol, on demand: itself, and all that it can start with.

    // Of the state at hand, and of its transition.
    int state;
    VECTOR(Defeat) defeats;
    VECTOR(bool) has_lost;
    Bitset live; // What the others can start with.
};

Pruning *pruning_new(Arena *arena, const Automaton *automaton, bool *is_used) {
    const Grammar *grammar = automaton->sets->grammar;
    if (grammar->preferences.count == 0 || !grammar->rules.items[0].origin) {
        return NULL;
    }
    Pruning *pruning = NEW(arena, Pruning);
    *pruning =
        (Pruning){arena, automaton, .corners = NEW_ARRAY(arena, Bitset, grammar->symbols.count),
                  .live = bitset_new(arena, grammar->symbols.count)};
    pruning->is_used = is_used;
    return pruning;
}

// Of what the kernel item with this number goes on with.
static Bitset corners_of(Pruning *pruning, int index) {
    const Sets *sets = pruning->automaton->sets;
    int symbol = item_next(sets->grammar,
                           pruning->automaton->states.items[pruning->state].kernel.items[index]);
    Bitset *corners = &pruning->corners[symbol];
    IntVector pending = {0};
    if (!corners->words) {
        *corners = bitset_new(pruning->arena, sets->grammar->symbols.count);
        bitset_add(*corners, symbol);
        PUSH(pruning->arena, pending, symbol);
    }
    while (pending.count > 0) {
        IntVector rules = sets->rules_of[POP(pending)];
        for (int i = 0; i < rules.count; i++) {
            int first = item_next(sets->grammar, (Item){rules.items[i], 0});
            if (first >= 0 && !bitset_has(*corners, first)) {
                bitset_add(*corners, first);
                PUSH(pruning->arena, pending, first);
            }
        }
    }
    return *corners;
}

static bool passes_named_end(const Sets *sets, Item item) {
    Parts ending = sets->grammar->rules.items[item.rule].origin->gaps[item.dot].ending;
    for (int i = 0; i < ending.count && item_next(sets->grammar, item) >= 0; i++) {
        if (preferences_name(sets, ending.items[i].alternative)) {
            return true;
        }
    }
    return false;
}

bool pruning_enter(Pruning *pruning, int state) {
    const Sets *sets = pruning->automaton->sets;
    const State *whole = &pruning->automaton->states.items[state];
    Contest contest = {arena_like(pruning->arena), pruning->automaton, state, ANY_TERMINAL,
                       pruning->is_used};
    pruning->state = state;
    pruning->defeats.count = 0;
    for (int i = 0; i < whole->kernel.count; i++) {
        if (!passes_named_end(sets, whole->kernel.items[i])) {
            continue;
        }

        for (int j = 0; j < whole->kernel.count; j++) {
            bool competes = j != i && item_next(sets->grammar, whole->kernel.items[j]) >= 0 &&
                            bitset_overlaps(corners_of(pruning, i), corners_of(pruning, j));
            Favour favour = competes ? preferences_favour(&contest, whole->kernel.items[i],
                                                          whole->kernel.items[j])
                                     : FAVOURS_NEITHER;
            if (favour != FAVOURS_NEITHER) {
                PUSH(pruning->arena, pruning->defeats,
                     favour == FAVOURS_FIRST ? (Defeat){i, j} : (Defeat){j, i});
            }
        }
    }
    arena_free(contest.scratch);
    return pruning->defeats.count > 0;
}

void pruning_follow(Pruning *pruning, int symbol) {
    const State *state = &pruning->automaton->states.items[pruning->state];
    for (pruning->has_lost.count = 0; pruning->has_lost.count < state->kernel.count;) {
        PUSH(pruning->arena, pruning->has_lost, false);
    }
    // One that has lost beats no other, so even preferences in a circle leave one.
    bool *has_lost = pruning->has_lost.items;
    for (int i = 0; i < pruning->defeats.count; i++) {
        Defeat defeat = pruning->defeats.items[i];
        has_lost[defeat.loser] |=
            !has_lost[defeat.winner] && bitset_has(corners_of(pruning, defeat.winner), symbol);
    }
    bitset_clear(pruning->live);
    for (int i = 0; i < state->kernel.count; i++) {
        if (!has_lost[i] &&
            item_next(pruning->automaton->sets->grammar, state->kernel.items[i]) >= 0) {
            bitset_unite(pruning->live, corners_of(pruning, i));
        }
    }
}

bool pruning_keeps(const Pruning *pruning, Item item, int node) {
    return node < pruning->has_lost.count
               ? !pruning->has_lost.items[node]
               : bitset_has(pruning->live,
                            pruning->automaton->sets->grammar->rules.items[item.rule].left);
}
