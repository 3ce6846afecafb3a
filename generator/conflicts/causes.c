#include "conflicts/causes.h"

#include "conflicts/ambiguity.h"
#include "conflicts/rivals.h"
#include "support/interner.h"

enum { STEPS_FOR_PATHS = 6000000, STEPS_FOR_ONE_PATH = 1500000, MAX_CAUSES = 1000 };

static bool is_new(Interner *known, const int *key, size_t size) {
    int count = known->keys.count;
    return interner_add(known, key, size) == count;
}

typedef struct {
    Causes *causes;
    Search *search; // Of the parser's automaton, where the conflicts are.
    Bitset narrowed;
    Interner known;
    long steps_left;
} Finder;

static void add_cause(Finder *finder, Clash clash) {
    Causes *causes = finder->causes;
    Search *search = finder->search;
    const Grammar *written = causes->sets->grammar;
    Arena *scratch = arena_like(causes->arena);
    search->steps_left = STEPS_FOR_ONE_PATH;
    IntVector path = search_common_path(scratch, search, clash);
    Cause cause = {.clash = clash};
    bool is_kept = false;
    if (path.count > 0) {
        for (int side = 0; side < 2; side++) {
            IntVector steps = search_leaves(scratch, search, path);
            search_finish(scratch, search, path, &clash, side, &steps);
            steps = derivation_spell_out(scratch, search->automaton->sets, finder->narrowed, steps);
            cause.readings[side].tree = derivation_build(scratch, written, search->grammar, steps);
        }
        readings_compare(scratch, causes->sets, &cause);
        int key[] = {rivals_family(written, cause.readings[0].rule),
                     rivals_family(written, cause.readings[1].rule)};
        is_kept = is_new(&finder->known, key, sizeof key);
    }
    finder->steps_left -= STEPS_FOR_ONE_PATH - search->steps_left + 100;
    if (is_kept) {
        for (int side = 0; side < 2; side++) {
            Derivation *tree = &cause.readings[side].tree;
            tree->items =
                arena_copy(causes->arena, tree->items, (size_t)tree->count * sizeof *tree->items);
        }
        readings_locate(causes->arena, causes->search.automaton, &cause);
        PUSH(causes->arena, causes->list, cause);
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
    Search inlined = search_new(arena, parser->automaton);
    Causes causes = {arena, parser->automaton->sets, .search = inlined};
    if (parser->grammar != written) {
        int culprit = 0; // The parser has built this automaton once, so it is within the limits.
        causes.sets = sets_build(arena, written);
        causes.search =
            search_new(arena, automaton_build(arena, causes.sets, METHOD_LALR, &culprit));
    }
    Finder finder = {&causes,
                     &inlined,
                     derivation_narrowed_symbols(arena, parser->grammar),
                     {.arena = arena},
                     STEPS_FOR_PATHS};
    Interner tried = {.arena = arena};
    for (int i = 0; i < parser->conflicts.count && !causes.is_partial; i++) {
        const Conflict *conflict = &parser->conflicts.items[i];
        for (int j = !conflict->shifts; j < conflict->rules.count && !causes.is_partial; j++) {
            Clash clash = clash_of(arena, parser->automaton, conflict, j);
            int key[] = {clash.rules[0], clash.rules[1] == SHIFTS
                                             ? -1 - shifting_rule(parser->automaton, conflict)
                                             : clash.rules[1]};
            if (is_new(&tried, key, sizeof key)) {
                add_cause(&finder, clash);
            }
            causes.is_partial = finder.steps_left < 0 || causes.list.count == MAX_CAUSES;
        }
    }
    return causes;
}

long causes_seek_ambiguity(Causes *causes, Cause *cause, long steps) {
    const Grammar *written = causes->sets->grammar;
    IntVector found[2];
    causes->search.steps_left = steps;
    if (!cause->is_ambiguous && cause->path.count > 0 &&
        search_ambiguity(causes->arena, &causes->search, cause->clash, cause->path, found)) {
        for (int side = 0; side < 2; side++) {
            cause->readings[side].tree =
                derivation_build(causes->arena, written, written, found[side]);
        }
        readings_compare(causes->arena, causes->sets, cause);
    }
    return steps - causes->search.steps_left;
}
