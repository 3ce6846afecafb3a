#include "conflicts/rivals.h"

#include <string.h>

#include "conflicts/drawing.h"
#include "parser/checks.h"
#include "parser/roots.h"
#include "support/interner.h"

// Each rule of a cell is paired with this many of its first.
enum { MAX_PAIRED = 8 };

static Item end_of(const Grammar *grammar, int rule) {
    return (Item){rule, grammar->rules.items[rule].right.count};
}

static bool is_open(Arena *arena, const Automaton *automaton, Conflict cell, IntVector rules) {
    cell.rules = rules;
    cell.shifts = rules.count == 1;
    return verdict_of(arena, automaton, &cell, NULL) == VERDICT_CONFLICT;
}

static RivalsList find_pairs(Arena *arena, const Automaton *automaton, const Conflict *cell,
                             bool takes_all) {
    const Grammar *grammar = automaton->sets->grammar;
    const State *state = &automaton->states.items[cell->state];
    RivalsList list = {0};
    for (int i = 0; i < cell->rules.count; i++) {
        int pair[] = {cell->rules.items[i], 0};
        bool is_against_shift = cell->shifts && (takes_all || is_open(arena, automaton, *cell,
                                                                      (IntVector){pair, 1, 1}));
        for (int j = 0; j < state->kernel.count && is_against_shift; j++) {
            if (verdict_item_shifts(automaton->sets, state->kernel.items[j], cell->terminal)) {
                PUSH(arena, list, (Rivals){end_of(grammar, pair[0]), state->kernel.items[j]});
            }
        }
        for (int j = 0; j < i && j < MAX_PAIRED; j++) {
            pair[1] = cell->rules.items[j];
            if (takes_all || is_open(arena, automaton, *cell, (IntVector){pair, 2, 2})) {
                PUSH(arena, list, (Rivals){end_of(grammar, pair[1]), end_of(grammar, pair[0])});
            }
        }
    }
    return list;
}

RivalsList rivals_in(Arena *arena, const Automaton *automaton, const Conflict *cell) {
    if (cell->verdict != VERDICT_CONFLICT) {
        return (RivalsList){0};
    }
    // If each pair is decided and yet none beats all, they are decided in a circle.
    RivalsList list = find_pairs(arena, automaton, cell, false);
    return list.count > 0 ? list : find_pairs(arena, automaton, cell, true);
}

int rivals_family(const Grammar *grammar, int rule) {
    const Rule *whole = &grammar->rules.items[rule];
    return whole->alternative >= 0 ? whole->alternative : -whole->left;
}

const char *rivals_name(Arena *arena, const Sets *sets, int ending, int other,
                        bool does_other_end) {
    const char *first = drawing_rule_name(sets->grammar, ending);
    const char *second = drawing_rule_name(sets->grammar, other);
    bool swaps = does_other_end && strcmp(first, second) > 0;
    return arena_format(arena, "%s ends or %s %s", swaps ? second : first, swaps ? first : second,
                        does_other_end ? "ends" : "goes on");
}

long rivals_report(Arena *arena, const Grammar *grammar, Diagnostics *diagnostics) {
    int culprit = 0;
    grammar = roots_add(arena, grammar);
    const Automaton *automaton =
        automaton_build(arena, sets_build(arena, grammar), METHOD_LALR, &culprit);
    if (!automaton) {
        return -1;
    }
    bool loops = grammar->preferences.count > 0 && !checks_loops(arena, automaton, diagnostics);
    Conflicts crowded = table_crowded_cells(arena, automaton);
    checks_lost_alternatives(grammar, automaton, crowded, NULL, diagnostics);
    Interner known = {.arena = arena};
    long size = 0;
    for (int i = 0; i < crowded.count; i++) {
        RivalsList list = rivals_in(arena, automaton, &crowded.items[i]);
        for (int j = 0; j < list.count; j++) {
            Rivals pair = list.items[j];
            int key[] = {rivals_family(grammar, pair.ending.rule),
                         rivals_family(grammar, pair.other.rule),
                         item_next(grammar, pair.other) < 0};
            int count = known.keys.count;
            if (interner_add(&known, key, sizeof key) == count) {
                // As a warning, since only so many errors are kept.
                diagnose_warn(
                    diagnostics, NO_WARNING, NO_SPAN, "%s",
                    rivals_name(arena, automaton->sets, pair.ending.rule, pair.other.rule, key[2]));
            }
        }
        size += 1 + list.count;
    }
    for (int i = 0; i < automaton->states.count; i++) {
        size +=
            automaton->states.items[i].kernel.count + automaton->states.items[i].transitions.count;
    }
    return loops ? 0 : size;
}
