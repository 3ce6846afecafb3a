// An analysis for programs to read.
#include <stdlib.h>
#include <string.h>

#include "textbook/output/analysis_output.h"

static int compare_names(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static json_t *sorted_set(const Exercise *exercise, Bitset terminals, bool has_empty) {
    StringVector names = {0};
    PUSH(exercise->arena, names, "ε");
    names.count = has_empty;
    FOR_EACH_MEMBER(terminal, terminals) {
        PUSH(exercise->arena, names, exercise_symbol(exercise, terminal));
    }
    qsort(names.items, (size_t)names.count, sizeof *names.items, compare_names);
    json_t *set = json_array();
    for (int i = 0; i < names.count; i++) {
        json_array_append_new(set, json_string(names.items[i]));
    }
    return set;
}

static json_t *output_json_symbols(const Exercise *exercise, const int *symbols, int count) {
    json_t *names = json_array();
    for (int i = 0; i < count; i++) {
        json_array_append_new(names, json_string(exercise_symbol(exercise, symbols[i])));
    }
    return names;
}

json_t *output_json_verdict(const Analysis *analysis) {
    json_t *verdict = json_object();
    if (analysis->method != LL1) {
        json_object_set_new(verdict, "states",
                            analysis->automaton ? json_integer(analysis->automaton->states.count)
                                                : json_null());
    }
    json_object_set_new(verdict, "conflicts",
                        analysis->is_past_limit ? json_null()
                                                : json_integer(analysis->conflicts.count));
    if (*analysis_reason(analysis)) {
        json_object_set_new(verdict, "reason", json_string(analysis_reason(analysis)));
    }
    return verdict;
}

static json_t *row_of_actions(const Analysis *analysis, int row) {
    const Exercise *exercise = analysis->exercise;
    json_t *actions = json_object();
    for (int i = 0; i < exercise->terminals.count; i++) {
        Conflict cell = analysis_cell(analysis, row, exercise->terminals.items[i]);
        if (cell.shifts || cell.rules.count > 0) {
            json_object_set_new(actions, exercise_symbol(exercise, cell.terminal),
                                json_string(analysis_cell_text(analysis, &cell)));
        }
    }
    return actions;
}

static json_t *state_json(const Analysis *analysis, int state) {
    const Exercise *exercise = analysis->exercise;
    json_t *items = json_array();
    Closure closure = automaton_closure(exercise->arena, analysis->automaton, state);
    for (int i = 0; i < closure.count; i++) {
        ClosureItem item = closure.items[i];
        json_array_append_new(
            items,
            json_pack("{si si so*}", "rule", item.item.rule, "dot", item.item.dot, "lookaheads",
                      item.lookahead.words ? sorted_set(exercise, item.lookahead, false) : NULL));
    }
    json_t *gotos = json_object();
    const State *whole = &analysis->automaton->states.items[state];
    for (int i = 0; i < whole->transitions.count; i++) {
        Transition step = whole->transitions.items[i];
        if (!grammar_is_terminal(exercise->grammar, step.symbol)) {
            json_object_set_new(gotos, exercise_symbol(exercise, step.symbol),
                                json_integer(step.target));
        }
    }
    return json_pack("{so so so}", "items", items, "action", row_of_actions(analysis, state),
                     "goto", gotos);
}

static void add_details(json_t *result, const Analysis *analysis) {
    const Exercise *exercise = analysis->exercise;
    json_t *rows = analysis->automaton ? json_array() : json_object();
    json_object_set_new(result, analysis->automaton ? "states" : "table", rows);
    for (int i = 0; i < exercise->nonterminals.count && !analysis->automaton; i++) {
        int symbol = exercise->nonterminals.items[i];
        json_object_set_new(rows, exercise_symbol(exercise, symbol),
                            row_of_actions(analysis, symbol));
    }
    const IntVector *merged = analysis->method == LALR ? analysis_merged(analysis) : NULL;
    for (int state = 0; analysis->automaton && state < analysis->automaton->states.count; state++) {
        json_t *row = state_json(analysis, state);
        json_array_append_new(rows, row);
        if (merged) {
            json_t *numbers = json_array();
            for (int i = 0; i < merged[state].count; i++) {
                json_array_append_new(numbers, json_integer(merged[state].items[i]));
            }
            json_object_set_new(row, "lr1_states", numbers);
        }
    }
}

json_t *output_json(const Exercise *exercise, const Analysis *detailed) {
    json_t *result =
        json_pack("{s[] s[] s{} s{} s{}}", "rules", "nullable", "first", "follow", "methods");
    for (int i = 0; i < exercise->grammar->rules.count; i++) {
        const Rule *rule = &exercise->grammar->rules.items[i];
        json_array_append_new(
            json_object_get(result, "rules"),
            json_pack("{ss so}", "left", exercise_symbol(exercise, rule->left), "right",
                      output_json_symbols(exercise, rule->right.items, rule->right.count)));
    }
    for (int i = 0; i < exercise->nonterminals.count; i++) {
        int symbol = exercise->nonterminals.items[i];
        const char *name = exercise_symbol(exercise, symbol);
        const Sets *sets = exercise->sets;
        if (sets->nullable[symbol]) {
            json_array_append_new(json_object_get(result, "nullable"), json_string(name));
        }
        json_object_set_new(json_object_get(result, "first"), name,
                            sorted_set(exercise, sets->first[symbol], sets->nullable[symbol]));
        json_object_set_new(json_object_get(result, "follow"), name,
                            sorted_set(exercise, sets->follow[symbol], false));
    }
    for (Method method = LL1; method < METHOD_COUNT; method++) {
        Analysis analysis =
            detailed && detailed->method == method ? *detailed : analysis_build(exercise, method);
        json_object_set_new(json_object_get(result, "methods"), method_keys[method],
                            output_json_verdict(&analysis));
    }
    if (detailed && !detailed->is_past_limit) {
        add_details(result, detailed);
    }
    return result;
}
