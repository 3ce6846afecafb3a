#include "conflicts/causes.h"

#include <string.h>

#include "conflicts/ambiguity.h"
#include "support/interner.h"

enum { STEPS_FOR_PATHS = 6000000, STEPS_FOR_ONE_PATH = 1500000, MAX_CAUSES = 1000 };

static bool same_node(const DerivationNode *a, const DerivationNode *b) {
    return a->symbol == b->symbol && a->rule == b->rule;
}

static void read_parting(const Grammar *grammar, Reading *reading, int parting) {
    const DerivationNode *nodes = reading->tree.items;
    reading->reduces = nodes[parting].rule >= 0;
    // One that goes on is in the rule of the symbol that it has last read.
    int node = reading->reduces ? parting : nodes[parting > 0 ? parting - 1 : 0].parent;
    reading->rule = nodes[node].rule;
    while (nodes[node].parent >= 0 && grammar->rules.items[nodes[node].rule].alternative < 0) {
        node = nodes[node].parent;
    }
    reading->alternative = grammar->rules.items[nodes[node].rule].alternative;
}

static bool have_one_sentence(Arena *arena, const Sets *sets, const Reading *readings) {
    IntVector a = derivation_tokens(arena, sets, &readings[0].tree, 0, readings[0].tree.count);
    IntVector b = derivation_tokens(arena, sets, &readings[1].tree, 0, readings[1].tree.count);
    return a.count == b.count &&
           (a.count == 0 || memcmp(a.items, b.items, (size_t)a.count * sizeof(int)) == 0);
}

static void take_example(Arena *arena, const Causes *causes, Cause *cause, IntVector steps[2]) {
    const Grammar *written = causes->sets->grammar;
    Reading *readings = cause->readings;
    for (int side = 0; side < 2; side++) {
        IntVector spelt = derivation_spell_out(arena, causes->search.automaton->sets,
                                               causes->narrowed, steps[side]);
        readings[side].tree = derivation_build(arena, written, causes->search.grammar, spelt);
    }
    cause->parting = 0;
    while (cause->parting < readings[0].tree.count - 1 &&
           same_node(&readings[0].tree.items[cause->parting],
                     &readings[1].tree.items[cause->parting])) {
        cause->parting++;
    }
    read_parting(written, &readings[0], cause->parting);
    read_parting(written, &readings[1], cause->parting);
    if (!readings[0].reduces || ends_input(written, &readings[0]) ||
        (readings[1].reduces && !ends_input(written, &readings[1]) &&
         readings[1].rule < readings[0].rule)) {
        Reading first = readings[0];
        readings[0] = readings[1];
        readings[1] = first;
    }
    cause->is_ambiguous = have_one_sentence(arena, causes->sets, readings);
}

static bool is_new(Interner *known, const int *key, size_t size) {
    int count = known->keys.count;
    return interner_add(known, key, size) == count;
}

// An alternative stands for all its rules; a list has none, and stands for itself.
static int owner(const Grammar *grammar, int rule) {
    const Rule *whole = &grammar->rules.items[rule];
    return whole->alternative >= 0 ? whole->alternative : -whole->left;
}

static void add_cause(Causes *causes, Interner *known, Clash clash, long *steps_left) {
    Search *search = &causes->search;
    Arena *scratch = arena_like(causes->arena);
    search->steps_left = STEPS_FOR_ONE_PATH;
    Cause cause = {.clash = clash, .path = search_common_path(scratch, search, clash)};
    bool is_kept = false;
    if (cause.path.count > 0) {
        IntVector steps[2];
        for (int side = 0; side < 2; side++) {
            steps[side] = search_leaves(scratch, search, cause.path);
            search_finish(scratch, search, cause.path, &clash, side, &steps[side]);
        }
        take_example(scratch, causes, &cause, steps);
        const Grammar *written = causes->sets->grammar;
        int key[] = {owner(written, cause.readings[0].rule),
                     owner(written, cause.readings[1].rule)};
        is_kept = is_new(known, key, sizeof key);
    }
    *steps_left -= STEPS_FOR_ONE_PATH - search->steps_left + 100;
    if (is_kept) {
        PUSH(causes->arena, causes->list, cause);
        Cause *kept = &LAST(causes->list);
        kept->path.items =
            arena_copy(causes->arena, cause.path.items, (size_t)cause.path.count * sizeof(int));
        for (int side = 0; side < 2; side++) {
            Derivation *tree = &kept->readings[side].tree;
            tree->items =
                arena_copy(causes->arena, tree->items, (size_t)tree->count * sizeof *tree->items);
        }
    }
    arena_free(scratch);
}

// The rule of the kernel for which a state shifts a terminal.
static int shifting_rule(const Automaton *automaton, const Conflict *conflict) {
    const State *state = &automaton->states.items[conflict->state];
    int i = 0;
    while (i + 1 < state->kernel.count &&
           !verdict_item_shifts(automaton->sets, state->kernel.items[i], conflict->terminal)) {
        i++;
    }
    return state->kernel.items[i].rule;
}

// Precedence may have settled the shift with some of a cell's reductions, but not with all.
static Clash clash_of(Arena *arena, const Automaton *automaton, const Conflict *conflict,
                      int index) {
    const int *rules = conflict->rules.items;
    Conflict alone = *conflict;
    alone.rules = (IntVector){(int *)rules + index, 1, 1};
    Clash clash = {conflict->state, conflict->terminal, {rules[index], SHIFTS}};
    if (!conflict->shifts || verdict_of(arena, automaton, &alone, NULL) != VERDICT_CONFLICT) {
        clash.rules[1] = rules[index == 0 ? 1 : 0];
    }
    if (grammar_accepts(automaton->sets->grammar, clash.rules[0])) {
        int accepting = clash.rules[0];
        clash.rules[0] = clash.rules[1];
        clash.rules[1] = accepting;
    }
    return clash;
}

Causes causes_find(Arena *arena, const Grammar *written, const Parser *parser) {
    written = parser->written ? parser->written : written;
    Causes causes = {arena, sets_build(arena, written), search_new(arena, parser->automaton),
                     .narrowed = derivation_narrowed_symbols(arena, parser->grammar)};
    Interner tried = {.arena = arena};
    Interner known = {.arena = arena};
    long steps_left = STEPS_FOR_PATHS;
    for (int i = 0; i < parser->conflicts.count && !causes.is_partial; i++) {
        const Conflict *conflict = &parser->conflicts.items[i];
        for (int j = !conflict->shifts; j < conflict->rules.count && !causes.is_partial; j++) {
            Clash clash = clash_of(arena, parser->automaton, conflict, j);
            int key[] = {clash.rules[0], clash.rules[1] == SHIFTS
                                             ? -1 - shifting_rule(parser->automaton, conflict)
                                             : clash.rules[1]};
            if (is_new(&tried, key, sizeof key)) {
                add_cause(&causes, &known, clash, &steps_left);
            }
            causes.is_partial = steps_left < 0 || causes.list.count == MAX_CAUSES;
        }
    }
    return causes;
}

void causes_seek_ambiguity(Causes *causes, Cause *cause, long steps) {
    IntVector found[2];
    causes->search.steps_left = steps;
    if (!cause->is_ambiguous &&
        search_ambiguity(causes->arena, &causes->search, cause->clash, cause->path, found)) {
        take_example(causes->arena, causes, cause, found);
    }
}

static int leaves_up_to(const Causes *causes, const Derivation *tree, int node) {
    return derivation_tokens(causes->arena, causes->sets, tree, 0, node + 1).count;
}

// The lowest node that holds the parting and the token after it.
static int root_of_start(const Causes *causes, const Cause *cause, const Derivation *tree) {
    int read = leaves_up_to(causes, tree, cause->parting - 1);
    int node = cause->parting;
    while (
        tree->items[node].parent >= 0 && tree->items[node].parent < tree->count - 1 &&
        (tree->items[node].first >= cause->parting || leaves_up_to(causes, tree, node) == read)) {
        node = tree->items[node].parent;
    }
    return node == tree->count - 1 ? node - 1 : node;
}

int cause_root(const Causes *causes, const Cause *cause, int side) {
    const Derivation *own = &cause->readings[side].tree;
    const Derivation *other = &cause->readings[!side].tree;
    if (!cause->is_ambiguous) {
        return root_of_start(causes, cause, own);
    }
    // The trees end alike, so count from their ends. The first node there is S', which is left out.
    int last = 1;
    while (last < own->count - 1 && last < other->count - 1 &&
           same_node(&own->items[own->count - 1 - last], &other->items[other->count - 1 - last])) {
        last++;
    }
    for (; last > 1; last--) {
        const DerivationNode *a = &own->items[own->count - 1 - last];
        const DerivationNode *b = &other->items[other->count - 1 - last];
        if (a->symbol == b->symbol && a->first == b->first && a->first <= cause->parting) {
            break;
        }
    }
    return own->count - 1 - last;
}
