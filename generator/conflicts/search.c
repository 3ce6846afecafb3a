// Goes backwards from a conflict to the start, minding what must follow each item.
#include "conflicts/search.h"

#include "support/heap.h"
#include "support/interner.h"

enum { LONG_SENTENCE = 1000, FROM_A_ROOT = 1000000 };

static int capped(int length) {
    return length < LONG_SENTENCE ? length : LONG_SENTENCE;
}

Search search_new(Arena *arena, const Automaton *automaton) {
    int count = automaton->states.count;
    Search search = {.arena = arena,
                     .automaton = automaton,
                     .grammar = automaton->sets->grammar,
                     .sources = NEW_ARRAY(arena, IntVector, count),
                     .symbol_into = NEW_ARRAY(arena, int, count),
                     .nearest = NEW_ARRAY(arena, int, count),
                     .closures = NEW_ARRAY(arena, Closure, count)};
    int *distance = NEW_ARRAY(arena, int, count);
    Heap heap = {0};
    // An example is a whole program, unless only a root leads to its state.
    for (int start = 0; start < automaton_start_count(automaton); start++) {
        distance[start] = start > 0 ? FROM_A_ROOT : 0;
        heap_add(arena, &heap, distance[start], start);
    }
    while (heap.count > 0) {
        HeapEntry at = heap_take(&heap);
        const State *state = &automaton->states.items[at.value];
        for (int i = 0; i < state->transitions.count && at.cost == distance[at.value]; i++) {
            Transition step = state->transitions.items[i];
            int cost = at.cost + 1 + 4 * capped(automaton->sets->shortest_length[step.symbol]);
            PUSH(arena, search.sources[step.target], at.value);
            search.symbol_into[step.target] = step.symbol;
            if (distance[step.target] == 0 || cost < distance[step.target]) {
                distance[step.target] = cost;
                search.nearest[step.target] = at.value;
                heap_add(arena, &heap, cost, step.target);
            }
        }
    }
    return search;
}

static const Closure *closure_of(Search *search, int state) {
    if (search->closures[state].count == 0) {
        search->closures[state] = automaton_closure(search->arena, search->automaton, state);
    }
    search->steps_left -= search->closures[state].count / 16;
    return &search->closures[state];
}

IntVector search_shortest_path(Arena *arena, const Search *search, int state) {
    IntVector path = {0};
    for (; state >= automaton_start_count(search->automaton); state = search->nearest[state]) {
        PUSH(arena, path, state);
    }
    PUSH(arena, path, state);
    for (int i = 0, j = path.count - 1; i < j; i++, j--) {
        int moved = path.items[i];
        path.items[i] = path.items[j];
        path.items[j] = moved;
    }
    return path;
}

IntVector search_leaves(Arena *arena, const Search *search, IntVector path) {
    IntVector steps = {0};
    for (int i = 1; i < path.count; i++) {
        PUSH(arena, steps, leaf_step(search->symbol_into[path.items[i]]));
    }
    return steps;
}

typedef enum { CANNOT_FOLLOW, MAY_FOLLOW, FOLLOWS } Following;

// Whether the terminal comes after the symbol at an item's dot: in the rule, or maybe after it.
static Following following(const Search *search, Item item, int terminal) {
    const Sets *sets = search->automaton->sets;
    for (item.dot++; item_next(search->grammar, item) >= 0; item.dot++) {
        int symbol = item_next(search->grammar, item);
        if (bitset_has(sets->first[symbol], terminal)) {
            return FOLLOWS;
        }
        if (!sets->nullable[symbol]) {
            return CANNOT_FOLLOW;
        }
    }
    return !grammar_accepts(search->grammar, item.rule) ? MAY_FOLLOW
           : terminal == END_OF_FILE                    ? FOLLOWS
                                                        : CANNOT_FOLLOW;
}

// Each side is `dot` symbols into a rule of `left`, and the terminal must follow that. A side that
// has found the terminal has a `left` of 0, and any path serves it.
typedef struct {
    int state;
    int left[2], dot[2];
} Pair;

typedef struct {
    Interner pairs;
    IntVector from;
} PairSearch;

static void add_pair(Arena *arena, PairSearch *pairs, Pair pair, int from) {
    if (interner_add(&pairs->pairs, &pair, sizeof pair) == pairs->from.count) {
        PUSH(arena, pairs->from, from);
    }
}

static void expand_pair(Arena *arena, Search *search, PairSearch *pairs, int at, int terminal) {
    Pair pair = *(const Pair *)pairs->pairs.keys.items[at].bytes;
    for (int side = 0; side < 2; side++) {
        if (pair.left[side] == 0 || pair.dot[side] > 0) {
            continue;
        }
        const Closure *closure = closure_of(search, pair.state);
        for (int i = 0; i < closure->count; i++) {
            Item item = closure->items[i].item;
            if (item_next(search->grammar, item) != pair.left[side]) {
                continue;
            }
            Following found = following(search, item, terminal);
            Pair outer = pair;
            outer.left[side] = found == FOLLOWS ? 0 : search->grammar->rules.items[item.rule].left;
            outer.dot[side] = found == FOLLOWS ? 0 : item.dot;
            if (found == FOLLOWS ||
                (found == MAY_FOLLOW && bitset_has(closure->items[i].lookahead, terminal))) {
                add_pair(arena, pairs, outer, at);
            }
        }
        return;
    }
    const IntVector *sources = &search->sources[pair.state];
    pair.dot[0] -= pair.left[0] != 0;
    pair.dot[1] -= pair.left[1] != 0;
    for (int i = 0; i < sources->count; i++) {
        pair.state = sources->items[i];
        add_pair(arena, pairs, pair, at);
    }
    search->steps_left -= sources->count;
}

IntVector search_common_path(Arena *arena, Search *search, Clash clash) {
    PairSearch pairs = {.pairs.arena = arena};
    Pair first = {.state = clash.state};
    for (int side = 0; side < 2; side++) {
        if (clash_reduces(search, clash, side)) {
            first.left[side] = search->grammar->rules.items[clash.rules[side]].left;
            first.dot[side] = search->grammar->rules.items[clash.rules[side]].right.count;
        }
    }
    add_pair(arena, &pairs, first, -1);
    for (int at = 0; at < pairs.from.count && search->steps_left-- > 0; at++) {
        const Pair *pair = pairs.pairs.keys.items[at].bytes;
        if (pair->left[0] != 0 || pair->left[1] != 0) {
            expand_pair(arena, search, &pairs, at, clash.terminal);
            continue;
        }
        IntVector path = search_shortest_path(arena, search, pair->state);
        for (int on = pairs.from.items[at]; on >= 0; on = pairs.from.items[on]) {
            const Pair *inner = pairs.pairs.keys.items[on].bytes;
            bool stays = (inner->left[0] != 0 && inner->dot[0] == 0) ||
                         (inner->left[1] != 0 && inner->dot[1] == 0);
            if (!stays) {
                PUSH(arena, path, inner->state);
            }
        }
        return path;
    }
    return (IntVector){0};
}

// An item whose rule starts at `height` in the path, around the item `inner`.
typedef struct {
    Item item;
    int height;
    bool needs_terminal;
    int inner;
} Nesting;

typedef VECTOR(Nesting) Nestings;

static int rest_length(const Search *search, Item item) {
    const IntVector *right = &search->grammar->rules.items[item.rule].right;
    return capped(
        sets_length(search->automaton->sets, right->items + item.dot, right->count - item.dot));
}

// Adds items around `nestings[0]`, cheapest first, and returns the one of the start rule.
static int nest(Arena *arena, Search *search, IntVector path, int terminal, Nestings *nestings) {
    Interner done = {.arena = arena};
    Heap heap = {0};
    heap_add(arena, &heap, 0, 0);
    while (heap.count > 0) {
        HeapEntry at = heap_take(&heap);
        Nesting inner = nestings->items[at.value];
        if (grammar_accepts(search->grammar, inner.item.rule)) {
            return at.value;
        }
        int key[] = {search->grammar->rules.items[inner.item.rule].left, inner.height,
                     inner.needs_terminal};
        int known = done.keys.count;
        if (interner_add(&done, key, sizeof key) < known) {
            continue;
        }
        const Closure *closure = closure_of(search, path.items[inner.height]);
        for (int i = 0; i < closure->count; i++) {
            Item item = closure->items[i].item;
            if (item_next(search->grammar, item) != key[0]) {
                continue;
            }
            Following found = inner.needs_terminal ? following(search, item, terminal) : FOLLOWS;
            if (found != CANNOT_FOLLOW) {
                Item after = {item.rule, item.dot + 1};
                heap_add(arena, &heap, at.cost + 1 + 16 * rest_length(search, after),
                         nestings->count);
                PUSH(arena, *nestings,
                     (Nesting){after, inner.height - item.dot, found == MAY_FOLLOW, at.value});
            }
        }
    }
    return 0; // Not reached: the path was chosen so that the terminal can follow.
}

static void add_rest(Arena *arena, const Search *search, Item item, IntVector *steps) {
    for (; item_next(search->grammar, item) >= 0; item.dot++) {
        PUSH(arena, *steps, leaf_step(item_next(search->grammar, item)));
    }
    PUSH(arena, *steps, item.rule);
}

// Adds a derivation of `symbol` that starts with the terminal.
static void add_starting_with(Arena *arena, const Search *search, int symbol, int terminal,
                              IntVector *steps) {
    const Sets *sets = search->automaton->sets;
    Item *reached_by = NEW_ARRAY(arena, Item, search->grammar->symbols.count);
    IntVector queue = {0};
    PUSH(arena, queue, symbol);
    for (int at = 0; queue.items[at] != terminal; at++) {
        const IntVector *rules = &sets->rules_of[queue.items[at]];
        for (int i = 0; i < rules->count; i++) {
            Item item = {rules->items[i], 0};
            for (int next = item_next(search->grammar, item); next >= 0;) {
                if (next != symbol && reached_by[next].rule == 0 &&
                    bitset_has(sets->first[next], terminal)) {
                    reached_by[next] = item;
                    PUSH(arena, queue, next);
                }
                item.dot++;
                next = sets->nullable[next] ? item_next(search->grammar, item) : -1;
            }
        }
    }
    IntVector chain = {0};
    for (int at = terminal; at != symbol;
         at = search->grammar->rules.items[reached_by[at].rule].left) {
        PUSH(arena, chain, at);
    }
    for (int i = chain.count - 1; i >= 0; i--) {
        Item item = reached_by[chain.items[i]];
        for (int dot = 0; dot < item.dot; dot++) {
            PUSH(arena, *steps, leaf_step(item_next(search->grammar, (Item){item.rule, dot})));
        }
    }
    PUSH(arena, *steps, leaf_step(terminal));
    for (int i = 0; i < chain.count; i++) {
        Item item = reached_by[chain.items[i]];
        add_rest(arena, search, (Item){item.rule, item.dot + 1}, steps);
    }
}

static Item innermost(Search *search, int state, const Clash *clash, int side) {
    if (clash && clash->rules[side] != SHIFTS) {
        int rule = clash->rules[side];
        return (Item){rule, search->grammar->rules.items[rule].right.count};
    }
    if (clash && clash->shifting) {
        return *clash->shifting;
    }
    const Closure *closure = closure_of(search, state);
    int count = clash ? closure->count : search->automaton->states.items[state].kernel.count;
    Item best = {-1, 0};
    for (int i = 0; i < count; i++) {
        Item item = closure->items[i].item;
        if ((!clash || item_next(search->grammar, item) == clash->terminal) &&
            (best.rule < 0 || rest_length(search, item) < rest_length(search, best))) {
            best = item;
        }
    }
    return best;
}

void search_finish(Arena *arena, Search *search, IntVector path, const Clash *clash, int side,
                   IntVector *steps) {
    const Sets *sets = search->automaton->sets;
    Item item = innermost(search, LAST(path), clash, side);
    int terminal = clash ? clash->terminal : END_OF_FILE;
    bool is_due = clash && clash->rules[side] != SHIFTS;
    Nestings nestings = {0};
    PUSH(arena, nestings, (Nesting){item, path.count - 1 - item.dot, is_due, -1});
    IntVector chain = {0};
    for (int at = nest(arena, search, path, terminal, &nestings); at >= 0;
         at = nestings.items[at].inner) {
        PUSH(arena, chain, at);
    }
    is_due = is_due || (clash && clash->shifting);
    while (chain.count > 0) {
        item = nestings.items[POP(chain)].item;
        for (; is_due && item_next(search->grammar, item) >= 0; item.dot++) {
            int symbol = item_next(search->grammar, item);
            is_due = !bitset_has(sets->first[symbol], terminal);
            if (is_due) {
                PUSH(arena, *steps, leaf_step(symbol));
            } else {
                add_starting_with(arena, search, symbol, terminal, steps);
            }
        }
        add_rest(arena, search, item, steps);
    }
}
