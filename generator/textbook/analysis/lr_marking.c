#include "textbook/analysis/lr_marking.h"

#include "textbook/analysis/state_pairing.h"
#include "textbook/analysis/state_steps.h"

typedef struct {
    Arena *arena;
    const Analysis *analysis;
    const Exercise *exercise;
    const Answer *answer;
    Pairing pairing;
    Faults faults;
} TableMarker;

static const char *given_name(const TableMarker *marker, int state) {
    return marker->answer->states.keys.items[state].bytes;
}

static void add_fault(TableMarker *marker, Entry entry, FaultKind kind, const char *why) {
    Arena *arena = marker->arena;
    const Exercise *exercise = marker->exercise;
    bool is_goto = !grammar_is_terminal(exercise->grammar, entry.symbol);
    const char *place =
        arena_format(arena, "%s[%s, %s]", is_goto ? "GOTO" : "ACTION",
                     given_name(marker, entry.row), exercise_symbol(exercise, entry.symbol));
    const char *text =
        entry.rule == 0  ? "acc"
        : entry.rule > 0 ? arena_format(arena, "r%s", exercise_rule(exercise, entry.rule))
        : entry.target < 0
            ? (is_goto ? "a goto" : "a shift")
            : arena_format(arena, "%s%s", is_goto ? "" : "s", given_name(marker, entry.target));
    PUSH(arena, marker->faults, (Fault){entry.line, place, kind, text, why});
}

static const char *why_not(const TableMarker *marker, int state, Entry entry) {
    const Analysis *analysis = marker->analysis;
    const Exercise *exercise = marker->exercise;
    const char *name = exercise_symbol(exercise, entry.symbol);
    const char *kernel = state_items_text(analysis, state, -1);
    if (entry.rule < 0) {
        return automaton_target(analysis->automaton, state, entry.symbol) >= 0
                   ? "Precedence overrules it"
                   : arena_format(marker->arena,
                                  "no item in the closure of %s has the dot before %s", kernel,
                                  name);
    }
    if (!grammar_is_terminal(exercise->grammar, entry.symbol)) {
        return "the column of a nonterminal holds only gotos";
    }
    const State *whole = &analysis->automaton->states.items[state];
    for (int i = 0; i < whole->reductions.count; i++) {
        Reduction reduction = whole->reductions.items[i];
        if (reduction.rule == entry.rule) {
            return bitset_has(reduction.lookahead, entry.symbol)
                       ? "Precedence overrules it"
                       : arena_format(marker->arena, "%s only: %s",
                                      state_reduction_scope(analysis, entry.rule),
                                      exercise_set(exercise, reduction.lookahead));
        }
    }
    return arena_format(marker->arena, "the closure of %s has no item [%s]", kernel,
                        exercise_item(exercise, entry.rule,
                                      exercise->grammar->rules.items[entry.rule].right.count));
}

static void mark_row(TableMarker *marker, int given, int state) {
    const Pairing *pairing = &marker->pairing;
    const Analysis *analysis = marker->analysis;
    for (int i = 0; i < pairing->given[given].count; i++) {
        Entry entry = pairing->given[given].items[i];
        const Entry *right = row_find(&pairing->right[state], entry);
        if (!right) {
            add_fault(marker, entry, FAULT_TOO_MUCH, why_not(marker, state, entry));
        } else if (entry.target >= 0 && pairing->right_of[entry.target] != right->target) {
            int meant = pairing->given_of[right->target];
            add_fault(marker, entry, FAULT_WRONG,
                      arena_format(marker->arena, "goto gives %s, which is %s%s",
                                   state_items_text(analysis, right->target, -1),
                                   meant < 0 ? "a state of its own" : "your state ",
                                   meant < 0 ? "" : given_name(marker, meant)));
        }
    }
    for (int i = 0; i < pairing->right[state].count; i++) {
        Entry entry = pairing->right[state].items[i];
        if (row_find(&pairing->given[given], entry)) {
            continue;
        }
        entry.row = given;
        entry.line = pairing->lines[given];
        entry.target = entry.target < 0 ? -1 : pairing->given_of[entry.target];
        add_fault(marker, entry, FAULT_MISSING,
                  entry.rule >= 0 ? state_reduction_scope(analysis, entry.rule)
                                  : arena_format(marker->arena, "the state has %s",
                                                 state_items_text(analysis, state, entry.symbol)));
    }
}

Faults lr_mark(const Analysis *analysis, const Answer *answer) {
    Arena *arena = analysis->exercise->arena;
    TableMarker marker = {
        arena, analysis, analysis->exercise, answer, pairing_find(analysis, answer), {0}};
    const Pairing *pairing = &marker.pairing;
    for (int given = 0; given < pairing->given_count; given++) {
        if (pairing->right_of[given] >= 0) {
            mark_row(&marker, given, pairing->right_of[given]);
        } else if (pairing->lines[given]) {
            PUSH(arena, marker.faults,
                 (Fault){pairing->lines[given], "the table", FAULT_TOO_MUCH,
                         arena_format(arena, "state %s", given_name(&marker, given)),
                         "no set of items is left for it to stand for"});
        }
    }
    for (int state = 0; state < pairing->right_count; state++) {
        if (pairing->given_of[state] < 0) {
            PUSH(arena, marker.faults,
                 (Fault){0, "the table", FAULT_MISSING, "a state",
                         arena_format(arena, "no row stands for %s",
                                      state_items_text(analysis, state, -1))});
        }
    }
    return marker.faults;
}
