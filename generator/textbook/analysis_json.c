// An analysis for programs to read.
#include <stdlib.h>
#include <string.h>

#include "textbook/output.h"

static int compare_names(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static json_t *sorted_set(const Subject *subject, Bitset terminals, bool has_empty) {
    StringVector names = {0};
    PUSH(subject->arena, names, "ε");
    names.count = has_empty;
    FOR_EACH_MEMBER(terminal, terminals) {
        PUSH(subject->arena, names, subject_symbol(subject, terminal));
    }
    qsort(names.items, (size_t)names.count, sizeof *names.items, compare_names);
    json_t *set = json_array();
    for (int i = 0; i < names.count; i++) {
        json_array_append_new(set, json_string(names.items[i]));
    }
    return set;
}

json_t *output_json_symbols(const Subject *subject, const int *symbols, int count) {
    json_t *names = json_array();
    for (int i = 0; i < count; i++) {
        json_array_append_new(names, json_string(subject_symbol(subject, symbols[i])));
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
    const Subject *subject = analysis->subject;
    json_t *actions = json_object();
    for (int i = 0; i < subject->terminals.count; i++) {
        Conflict cell = analysis_cell(analysis, row, subject->terminals.items[i]);
        if (cell.shifts || cell.rules.count > 0) {
            json_object_set_new(actions, subject_symbol(subject, cell.terminal),
                                json_string(analysis_cell_text(analysis, &cell)));
        }
    }
    return actions;
}

static json_t *state_json(const Analysis *analysis, int state) {
    const Subject *subject = analysis->subject;
    json_t *items = json_array();
    Closure closure = automaton_closure(subject->arena, analysis->automaton, state);
    for (int i = 0; i < closure.count; i++) {
        ClosureItem item = closure.items[i];
        json_array_append_new(
            items,
            json_pack("{si si so*}", "rule", item.item.rule, "dot", item.item.dot, "lookaheads",
                      item.lookahead.words ? sorted_set(subject, item.lookahead, false) : NULL));
    }
    json_t *gotos = json_object();
    const State *whole = &analysis->automaton->states.items[state];
    for (int i = 0; i < whole->transitions.count; i++) {
        Transition step = whole->transitions.items[i];
        if (!grammar_is_terminal(subject->grammar, step.symbol)) {
            json_object_set_new(gotos, subject_symbol(subject, step.symbol),
                                json_integer(step.target));
        }
    }
    return json_pack("{so so so}", "items", items, "action", row_of_actions(analysis, state),
                     "goto", gotos);
}

static void add_details(json_t *result, const Analysis *analysis) {
    const Subject *subject = analysis->subject;
    json_t *rows = analysis->automaton ? json_array() : json_object();
    json_object_set_new(result, analysis->automaton ? "states" : "table", rows);
    for (int i = 0; i < subject->nonterminals.count && !analysis->automaton; i++) {
        int symbol = subject->nonterminals.items[i];
        json_object_set_new(rows, subject_symbol(subject, symbol),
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

json_t *output_json(const Subject *subject, const Analysis *detailed) {
    json_t *result =
        json_pack("{s[] s[] s{} s{} s{}}", "rules", "nullable", "first", "follow", "methods");
    for (int i = 0; i < subject->grammar->rules.count; i++) {
        const Rule *rule = &subject->grammar->rules.items[i];
        json_array_append_new(
            json_object_get(result, "rules"),
            json_pack("{ss so}", "left", subject_symbol(subject, rule->left), "right",
                      output_json_symbols(subject, rule->right.items, rule->right.count)));
    }
    for (int i = 0; i < subject->nonterminals.count; i++) {
        int symbol = subject->nonterminals.items[i];
        const char *name = subject_symbol(subject, symbol);
        const Sets *sets = subject->sets;
        if (sets->nullable[symbol]) {
            json_array_append_new(json_object_get(result, "nullable"), json_string(name));
        }
        json_object_set_new(json_object_get(result, "first"), name,
                            sorted_set(subject, sets->first[symbol], sets->nullable[symbol]));
        json_object_set_new(json_object_get(result, "follow"), name,
                            sorted_set(subject, sets->follow[symbol], false));
    }
    for (Method method = LL1; method < METHOD_COUNT; method++) {
        Analysis analysis =
            detailed && detailed->method == method ? *detailed : analysis_build(subject, method);
        json_object_set_new(json_object_get(result, "methods"), method_keys[method],
                            output_json_verdict(&analysis));
    }
    if (detailed && !detailed->is_past_limit) {
        add_details(result, detailed);
    }
    return result;
}
