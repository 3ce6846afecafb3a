#include "conflicts/causes.h"

#include "conflicts/ambiguity.h"
#include "conflicts/lookahead.h"
#include "conflicts/rivals.h"
#include "parser/origin.h"
#include "support/interner.h"

enum { STEPS_FOR_PATHS = 1500000, STEPS_FOR_A_FIRST = 4500000, MAX_CAUSES = 1000 };

// A parser that is given up has conflicts with no path, which splitting would have settled.
enum { HASTY_STEPS_FOR_PATHS = 300000, HASTY_STEPS_FOR_A_PATH = 15000 };

enum { STEPS_FOR_GLANCES = 400000, STEPS_FOR_A_GLANCE = 5000, STEPS_FOR_FEW_GLANCES = 60000 };

// Inlining makes many rules of an alternative, and most of their conflicts have one cause.
enum { TRIES_FOR_ONE_PAIR = 4 };

static bool is_new(Interner *known, const int *key, size_t size) {
    int count = known->keys.count;
    return interner_add(known, key, size) == count;
}

typedef struct {
    Causes *causes;
    Search *search; // Of the parser's automaton, where the conflicts are.
    Bitset narrowed;
    Interner known, tried;
    long steps_left, steps_for_each;
} Finder;

// `search` may be of an inlined grammar, and then `narrowed` is as in derivation.h.
static Cause example_of(Arena *arena, const Causes *causes, Search *search, Bitset narrowed,
                        Clash clash, IntVector path) {
    Cause cause = {.clash = clash, .path = path};
    for (int side = 0; side < 2; side++) {
        IntVector steps = search_leaves(arena, search, path);
        search_finish(arena, search, path, &clash, side, &steps);
        steps = derivation_spell_out(arena, search->automaton->sets, narrowed, steps);
        cause.readings[side].tree =
            derivation_build(arena, causes->sets->grammar, search->grammar, steps);
    }
    readings_compare(arena, causes->sets, &cause);
    return cause;
}

// Whether the example at the end of `path` shows the same in less, and so has replaced the cause's.
static bool shortens(Causes *causes, Cause *cause, IntVector path, bool must_be_ambiguous) {
    if (path.count == 0) {
        return false;
    }
    Bitset none = bitset_new(causes->arena, causes->sets->grammar->symbols.count);
    Cause other = example_of(causes->arena, causes, &causes->search, none, cause->clash, path);
    if (must_be_ambiguous) {
        causes_seek_ambiguity(causes, &other, STEPS_FOR_A_GLANCE);
    }
    bool is_better = other.readings[0].rule == cause->readings[0].rule &&
                     other.readings[1].rule == cause->readings[1].rule &&
                     (other.is_ambiguous || !must_be_ambiguous) &&
                     other.readings[0].tree.count < cause->readings[0].tree.count;
    *cause = is_better ? other : *cause;
    return is_better;
}

// Inlining puts a choice off, so its example has more before the dot than it needs. One that is no
// ambiguity keeps its place, since inlining may have settled it in the others.
void causes_shorten(Causes *causes, Cause *cause) {
    causes->search.steps_left = STEPS_FOR_A_GLANCE;
    if (cause->path.count > 0 &&
        !shortens(causes, cause, search_common_path(causes->arena, &causes->search, cause->clash),
                  true)) {
        shortens(causes, cause, cause->path, cause->is_ambiguous);
    }
}

static void add_cause(Finder *finder, Clash clash) {
    Causes *causes = finder->causes;
    Search *search = finder->search;
    const Grammar *written = causes->sets->grammar;
    Arena *scratch = arena_like(causes->arena);
    search->steps_left = finder->steps_for_each;
    IntVector path = search_common_path(scratch, search, clash);
    Cause cause = {.clash = clash};
    bool is_kept = false;
    bool is_same = false;
    if (path.count > 0) {
        cause = example_of(scratch, causes, search, finder->narrowed, clash, path);
        int key[] = {rivals_family(written, cause.readings[0].rule),
                     rivals_family(written, cause.readings[1].rule)};
        // The item may take the terminal only after the very rule that the other side reduces.
        is_same = cause.readings[1].reduces && cause.readings[0].rule == cause.readings[1].rule;
        is_kept = !(is_same && clash.shifting) && is_new(&finder->known, key, sizeof key);
    }
    finder->steps_left -= finder->steps_for_each - search->steps_left + 100;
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
    if (is_same && clash.shifting) {
        clash.shifting = NULL;
        add_cause(finder, clash);
    }
}

// The first kernel item that shifts and that nothing decides against the clash's rule; if each is
// decided, they disagree, and any serves. Where some are decided, the example must avoid those.
static const Item *find_shifting(Arena *arena, const Automaton *automaton, const Conflict *conflict,
                                 Clash *clash) {
    const State *state = &automaton->states.items[conflict->state];
    const Item *open = NULL;
    const Item *decided = NULL;
    for (int i = state->kernel.count - 1; i >= 0; i--) {
        const Item *item = &state->kernel.items[i];
        if (verdict_item_shifts(automaton->sets, *item, conflict->terminal)) {
            bool is_open = verdict_against_item(arena, automaton, conflict, clash->rules[0],
                                                *item) == VERDICT_CONFLICT;
            *(is_open ? &open : &decided) = item;
        }
    }
    clash->shifting = decided ? open : NULL;
    return open ? open : decided ? decided : state->kernel.items;
}

static bool is_worth_trying(Finder *finder, Item ending, Item other) {
    const Grammar *grammar = finder->search->grammar;
    int key[] = {ending.rule, other.rule, item_next(grammar, other) >= 0, 0, 0};
    if (!is_new(&finder->tried, key, 3 * sizeof *key)) {
        return false;
    }
    // What each does first at its dot, as it was written.
    for (int side = 0; side < 2; side++) {
        Part room;
        Gap gap = origin_gap(grammar, side == 0 ? ending : other, &room);
        key[side] = (gap.ending.count > 0 ? gap.ending : gap.going_on).items[0].rule;
    }
    key[3] = rivals_family(grammar, ending.rule) == rivals_family(grammar, other.rule);
    while (key[4] < TRIES_FOR_ONE_PAIR && !is_new(&finder->tried, key, sizeof key)) {
        key[4]++;
    }
    return key[4] < TRIES_FOR_ONE_PAIR;
}

// A rule is told against the shift if that is open, and else against its first rival.
static void add_causes(Finder *finder, const Conflict *conflict) {
    const Automaton *automaton = finder->search->automaton;
    Arena *arena = finder->causes->arena;
    RivalsList list = rivals_in(arena, automaton, conflict);
    int told = -1;
    for (int i = 0; i < list.count && !finder->causes->is_partial; i++) {
        Rivals pair = list.items[i];
        bool shifts = item_next(automaton->sets->grammar, pair.other) >= 0;
        Clash clash = {conflict->state, conflict->terminal, {pair.ending.rule, SHIFTS}, NULL};
        if (told == (shifts ? pair.ending : pair.other).rule) {
            continue;
        }
        told = (shifts ? pair.ending : pair.other).rule;
        if (!shifts) {
            bool accepts = grammar_accepts(automaton->sets->grammar, pair.other.rule);
            clash.rules[accepts] = pair.other.rule;
            clash.rules[!accepts] = pair.ending.rule;
        }
        Item other = shifts ? *find_shifting(arena, automaton, conflict, &clash) : pair.other;
        if (is_worth_trying(finder, pair.ending, other)) {
            add_cause(finder, clash);
        }
        finder->causes->is_partial =
            finder->steps_left < (finder->causes->list.count > 0 ? 0 : -STEPS_FOR_A_FIRST) ||
            finder->causes->list.count == MAX_CAUSES;
    }
}

static bool is_open_as_written(const Causes *causes, const Cause *cause) {
    const Grammar *grammar = causes->sets->grammar;
    if (cause->path.count == 0) {
        return true;
    }
    const Automaton *automaton = causes->search.automaton;
    Conflict cell = table_cell(causes->arena, automaton, cause->clash.state, cause->clash.terminal);
    RivalsList list = rivals_in(causes->arena, automaton, &cell);
    const int *rules = cause->clash.rules;
    for (int i = 0; i < list.count; i++) {
        int first = list.items[i].ending.rule;
        int second =
            item_next(grammar, list.items[i].other) < 0 ? list.items[i].other.rule : SHIFTS;
        if ((first == rules[0] && second == rules[1]) ||
            (first == rules[1] && second == rules[0])) {
            return true;
        }
    }
    return false;
}

// Inlining for one conflict can bring back another that Precedence has settled. That is no news.
static void drop_settled(Causes *causes) {
    int kept = 0;
    for (int i = 0; i < causes->list.count; i++) {
        if (is_open_as_written(causes, &causes->list.items[i])) {
            causes->list.items[kept++] = causes->list.items[i];
        }
    }
    causes->list.count = kept > 0 ? kept : causes->list.count;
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
                     {.arena = arena},
                     parser->is_given_up ? HASTY_STEPS_FOR_PATHS : STEPS_FOR_PATHS,
                     parser->is_given_up ? HASTY_STEPS_FOR_A_PATH +
                                               HASTY_STEPS_FOR_PATHS / (1 + parser->conflicts.count)
                                         : STEPS_FOR_PATHS};
    for (int i = 0; i < parser->conflicts.count && !causes.is_partial; i++) {
        add_causes(&finder, &parser->conflicts.items[i]);
    }
    if (parser->grammar != written) {
        drop_settled(&causes);
    }
    return causes;
}

// Whether the example of one side can be read the other way too. That finds what lies too deep for
// the search.
static bool has_second_tree(Causes *causes, const Cause *cause, int example, IntVector found[2]) {
    const Derivation *tree = &cause->readings[example].tree;
    IntVector rest =
        derivation_tokens(causes->arena, causes->sets, tree, cause->parting, tree->count);
    PUSH(causes->arena, rest, END_OF_FILE);
    bool has_both = rest.items[0] == cause->clash.terminal;
    for (int i = 0; i < rest.count; i++) {
        has_both = has_both && grammar_is_terminal(causes->sets->grammar, rest.items[i]);
    }
    for (int side = 0; side < 2 && has_both; side++) {
        found[side] = search_leaves(causes->arena, &causes->search, cause->path);
        has_both = lookahead_parse(causes->arena, causes->search.automaton, cause->clash,
                                   cause->path, side, rest, &found[side]);
    }
    return has_both;
}

long causes_seek_ambiguity(Causes *causes, Cause *cause, long steps) {
    const Grammar *written = causes->sets->grammar;
    IntVector found[2];
    causes->search.steps_left = steps;
    if (!cause->is_ambiguous && cause->path.count > 0 &&
        (search_ambiguity(causes->arena, &causes->search, cause->clash, cause->path, found) ||
         has_second_tree(causes, cause, 0, found) || has_second_tree(causes, cause, 1, found))) {
        for (int side = 0; side < 2; side++) {
            cause->readings[side].tree =
                derivation_build(causes->arena, written, written, found[side]);
        }
        readings_compare(causes->arena, causes->sets, cause);
    }
    return steps - causes->search.steps_left;
}

void causes_glance(Causes *causes) {
    long steps_left = STEPS_FOR_GLANCES;
    for (int i = 0; i < causes->list.count && steps_left > 0; i++) {
        steps_left -=
            causes_seek_ambiguity(causes, &causes->list.items[i],
                                  STEPS_FOR_A_GLANCE + STEPS_FOR_FEW_GLANCES / causes->list.count);
    }
}
