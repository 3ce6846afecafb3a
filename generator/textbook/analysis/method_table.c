#include "textbook/analysis/method_table.h"

#include "support/text.h"

const char *const method_keys[METHOD_COUNT] = {"ll1", "lr0", "slr", "lalr", "lr1"};
const char *const method_titles[METHOD_COUNT] = {"LL(1)", "LR(0)", "SLR(1)", "LALR(1)", "LR(1)"};

static bool is_conflict(const Conflict *cell) {
    return cell->shifts + cell->rules.count > 1;
}

bool cell_has_rule(const Conflict *cell, int rule) {
    for (int i = 0; i < cell->rules.count; i++) {
        if (cell->rules.items[i] == rule) {
            return true;
        }
    }
    return false;
}

Conflict analysis_cell(const Analysis *analysis, int row, int terminal) {
    Arena *arena = analysis->exercise->arena;
    if (analysis->method == LL1) {
        Conflict cell = {.state = row, .terminal = terminal};
        const IntVector *rules = &analysis->exercise->sets->rules_of[row];
        for (int i = 0; i < rules->count; i++) {
            if (bitset_has(bitset_at(analysis->predictions, rules->items[i]), terminal)) {
                PUSH(arena, cell.rules, rules->items[i]);
            }
        }
        return cell;
    }
    Conflict cell = table_cell(arena, analysis->automaton, row, terminal);
    if (cell.verdict != VERDICT_CONFLICT) {
        cell.shifts = cell.verdict == VERDICT_SHIFT;
        cell.rules.count = 0;
    }
    if (cell.verdict >= 0) {
        PUSH(arena, cell.rules, cell.verdict);
    }
    return cell;
}

static void build_predictions(Analysis *analysis) {
    const Exercise *exercise = analysis->exercise;
    const Grammar *grammar = exercise->grammar;
    analysis->predictions =
        bitset_array(exercise->arena, grammar->rules.count, grammar->terminal_count);
    for (int i = 0; i < grammar->rules.count; i++) {
        const Rule *rule = &grammar->rules.items[i];
        Bitset chosen_on = bitset_at(analysis->predictions, i);
        if (sets_add_first(exercise->sets, rule->right.items, rule->right.count, chosen_on)) {
            bitset_unite(chosen_on, exercise->sets->follow[rule->left]);
        }
    }
    for (int i = 0; i < exercise->nonterminals.count; i++) {
        int row = exercise->nonterminals.items[i];
        for (int j = 0; j < exercise->terminals.count && exercise->sets->rules_of[row].count > 1;
             j++) {
            Conflict cell = analysis_cell(analysis, row, exercise->terminals.items[j]);
            if (is_conflict(&cell)) {
                PUSH(exercise->arena, analysis->conflicts, cell);
            }
        }
    }
}

Analysis analysis_build(const Exercise *exercise, Method method) {
    static const LrMethod lr_methods[] = {
        [LR0] = METHOD_LR0, [SLR] = METHOD_SLR, [LALR] = METHOD_LALR, [LR1] = METHOD_LR1};
    Analysis analysis = {.exercise = exercise, .method = method};
    if (method == LL1) {
        build_predictions(&analysis);
        return analysis;
    }
    Arena *arena = arena_like(exercise->arena);
    int culprit = 0;
    analysis.automaton = automaton_build(arena, exercise->sets, lr_methods[method], &culprit);
    analysis.is_past_limit = !analysis.automaton;
    if (analysis.is_past_limit) {
        arena_free(arena);
        return analysis;
    }
    Bitset columns = bitset_new(arena, exercise->grammar->terminal_count);
    for (int i = 0; i < exercise->terminals.count; i++) {
        bitset_add(columns, exercise->terminals.items[i]);
    }
    Conflicts crowded = table_crowded_cells(arena, analysis.automaton);
    for (int i = 0; i < crowded.count; i++) {
        if (bitset_has(columns, crowded.items[i].terminal) &&
            crowded.items[i].verdict == VERDICT_CONFLICT) {
            PUSH(exercise->arena, analysis.conflicts, crowded.items[i]);
        }
    }
    arena_absorb(exercise->arena, arena);
    return analysis;
}

const char *analysis_cell_text(const Analysis *analysis, const Conflict *cell) {
    Text text = {.arena = analysis->exercise->arena};
    if (cell->shifts) {
        text_format(&text, "s%d",
                    automaton_target(analysis->automaton, cell->state, cell->terminal));
    }
    for (int i = 0; i < cell->rules.count; i++) {
        text_add(&text, text.length > 0 ? "/" : "");
        if (cell->rules.items[i] == 0) {
            text_add(&text, "acc");
        } else {
            text_format(&text, "%s%s", analysis->method == LL1 ? "" : "r",
                        exercise_number(analysis->exercise, cell->rules.items[i]));
        }
    }
    return text.length > 0 ? text_string(&text) : "";
}

const char *analysis_explain(const Analysis *analysis, const Conflict *cell) {
    const Exercise *exercise = analysis->exercise;
    Text text = {.arena = exercise->arena};
    const char *terminal = exercise_symbol(exercise, cell->terminal);
    if (analysis->method == LL1) {
        text_format(&text, "on %s, %s can ", terminal, exercise_symbol(exercise, cell->state));
    } else {
        text_format(&text, "on %s, state %d can %s", terminal, cell->state,
                    cell->shifts ? "shift or " : "");
    }
    for (int i = 0; i < cell->rules.count; i++) {
        int rule = cell->rules.items[i];
        text_add(&text, i > 0 ? " or " : "");
        if (rule == 0) {
            text_add(&text, "accept");
        } else {
            text_format(&text, "%s %s", analysis->method == LL1 ? "expand by" : "reduce by",
                        exercise_rule(exercise, rule));
        }
    }
    return text_string(&text);
}

static const char *ll1_cause(const Analysis *analysis, const Conflict *cell) {
    const Rule *rules = analysis->exercise->grammar->rules.items;
    const IntVector *first = &rules[cell->rules.items[0]].right;
    const IntVector *second = &rules[cell->rules.items[1]].right;
    if ((first->count > 0 && first->items[0] == cell->state) ||
        (second->count > 0 && second->items[0] == cell->state)) {
        return "left recursion";
    }
    if (first->count > 0 && second->count > 0 && first->items[0] == second->items[0]) {
        return "a common prefix";
    }
    const Sets *sets = analysis->exercise->sets;
    return sets_length(sets, first->items, first->count) == 0 ||
                   sets_length(sets, second->items, second->count) == 0
               ? "FIRST and FOLLOW overlap"
               : "FIRST sets overlap";
}

const char *analysis_reason(const Analysis *analysis) {
    Arena *arena = analysis->exercise->arena;
    if (analysis->is_past_limit) {
        return arena_format(arena, "stopped at the limit of %d states, or at that on their size",
                            MAX_LR_STATES);
    }
    if (analysis->conflicts.count == 0) {
        return "";
    }
    const Conflict *cell = &analysis->conflicts.items[0];
    const char *cause = analysis->method == LL1 ? ll1_cause(analysis, cell)
                        : cell->shifts          ? "shift/reduce"
                                                : "reduce/reduce";
    return arena_format(arena, "%s: %s", cause, analysis_explain(analysis, cell));
}

const IntVector *analysis_merged(const Analysis *lalr) {
    Arena *arena = lalr->exercise->arena;
    Analysis canonical = analysis_build(lalr->exercise, LR1);
    if (canonical.is_past_limit) {
        return NULL;
    }
    IntVector *merged = NEW_ARRAY(arena, IntVector, lalr->automaton->states.count);
    for (int state = 0; state < canonical.automaton->states.count; state++) {
        PUSH(arena, merged[canonical.automaton->states.items[state].core], state);
    }
    return merged;
}
