#include "textbook/output/working.h"

#include "textbook/analysis/set_rounds.h"
#include "textbook/output/trees.h"

static void add_rounds(Document *document, const Exercise *exercise, SetKind kind) {
    static const char *const titles[] = {"Nullable", "FIRST", "FOLLOW"};
    Rounds rounds = rounds_work(exercise, kind);
    document_heading(document, "%s, round by round", titles[kind]);
    Table table = table_with_header(
        exercise->arena,
        kind == SET_NULLABLE
            ? (const char *[]){"round", "nonterminal", "by rule", "because", NULL}
            : (const char *[]){"round", "set", "gets", "by rule", "because", NULL});
    for (int i = 0; i < rounds.gains.count; i++) {
        const Gain *gain = &rounds.gains.items[i];
        table_format(&table, "%d", gain->round);
        if (kind == SET_NULLABLE) {
            table_add(&table, exercise_symbol(exercise, gain->symbol));
        } else {
            table_add(&table, rounds_set_name(exercise, kind, gain->symbol));
            table_add(&table, exercise_set(exercise, gain->members));
        }
        table_add(&table, exercise_rule(exercise, gain->rule));
        table_add(&table, rounds_reason(exercise, kind, gain));
    }
    if (rounds.gains.count > 0) {
        document_table(document, &table);
    }
    IntVector nullable = {0};
    for (int i = 0; i < exercise->nonterminals.count && kind == SET_FIRST; i++) {
        if (exercise->sets->nullable[exercise->nonterminals.items[i]]) {
            PUSH(exercise->arena, nullable, exercise->nonterminals.items[i]);
        }
    }
    document_paragraph(
        document, "Round %d adds nothing.%s", rounds.count,
        nullable.count == 0
            ? ""
            : arena_format(exercise->arena, " FIRST also has %s for each nullable nonterminal: %s",
                           exercise->habits.empty,
                           exercise_symbols(exercise, nullable.items, nullable.count)));
}

void working_add_sets(Document *document, const Exercise *exercise) {
    for (SetKind kind = SET_NULLABLE; kind < SET_KIND_COUNT; kind++) {
        add_rounds(document, exercise, kind);
    }
}

static void add_predictions(Document *document, const Analysis *analysis) {
    const Exercise *exercise = analysis->exercise;
    document_heading(document, "LL(1), cell by cell");
    Table table =
        table_with_header(exercise->arena, (const char *[]){"cell", "gets rule", "because", NULL});
    for (int rule = 1; rule < exercise->grammar->rules.count; rule++) {
        int left = exercise->grammar->rules.items[rule].left;
        for (int i = 0; i < exercise->terminals.count; i++) {
            int terminal = exercise->terminals.items[i];
            if (bitset_has(bitset_at(analysis->predictions, rule), terminal)) {
                table_format(&table, "M[%s, %s]", exercise_symbol(exercise, left),
                             exercise_symbol(exercise, terminal));
                LAST(table.cells).is_conflict =
                    analysis_cell(analysis, left, terminal).rules.count > 1;
                table_add(&table, exercise_rule(exercise, rule));
                table_add(&table, prediction_reason(exercise, rule, terminal));
            }
        }
    }
    document_table(document, &table);
}

static void add_items(Document *document, const StateSteps *steps, int state) {
    const Exercise *exercise = steps->analysis->exercise;
    bool has_lookaheads = steps->analysis->method >= LALR;
    Table table = table_with_header(
        exercise->arena, has_lookaheads ? (const char *[]){"item", "lookaheads", "because", NULL}
                                        : (const char *[]){"item", "because", NULL});
    ItemSteps items = state_steps_of(steps, state);
    for (int i = 0; i < items.count; i++) {
        const ItemStep *step = &items.items[i];
        bool is_same =
            i > 0 && step[-1].item.rule == step->item.rule && step[-1].item.dot == step->item.dot;
        table_add(&table, is_same ? "" : exercise_item(exercise, step->item.rule, step->item.dot));
        if (has_lookaheads) {
            table_add(&table, exercise_set(exercise, step->lookaheads));
        }
        table_add(&table, step->reason);
    }
    document_table(document, &table);
}

static void add_gotos(Table *table, const StateSteps *steps, int state) {
    const Analysis *analysis = steps->analysis;
    const Exercise *exercise = analysis->exercise;
    Bitset seen = bitset_new(exercise->arena, exercise->grammar->symbols.count);
    for (int i = 0; i < steps->closures[state].count; i++) {
        int symbol = item_next(exercise->grammar, steps->closures[state].items[i].item);
        if (symbol < 0 || bitset_has(seen, symbol)) {
            continue;
        }
        bitset_add(seen, symbol);
        int target = automaton_target(analysis->automaton, state, symbol);
        bool is_terminal = grammar_is_terminal(exercise->grammar, symbol);
        Conflict cell =
            is_terminal ? analysis_cell(analysis, state, symbol) : (Conflict){.shifts = true};
        table_add(table, exercise_symbol(exercise, symbol));
        table_format(table, "%s%d", is_terminal ? "s" : "", target);
        LAST(table->cells).is_conflict = cell.shifts && cell.rules.count > 0;
        table_format(table, "goto gives %s, %s state %d%s", state_items_text(analysis, target, -1),
                     steps->sources[target].items[0] == state ? "the new" : "which is", target,
                     cell.shifts ? "" : "; Precedence overrules it");
    }
}

static void add_reductions(Table *table, const Analysis *analysis, int state) {
    const Exercise *exercise = analysis->exercise;
    const State *whole = &analysis->automaton->states.items[state];
    for (int i = 0; i < whole->reductions.count; i++) {
        Reduction reduction = whole->reductions.items[i];
        IntVector kept = {0};
        IntVector overruled = {0};
        bool is_conflict = false;
        for (int j = 0; j < exercise->terminals.count; j++) {
            Conflict cell = analysis_cell(analysis, state, exercise->terminals.items[j]);
            if (cell_has_rule(&cell, reduction.rule)) {
                PUSH(exercise->arena, kept, cell.terminal);
                is_conflict |= cell.shifts + cell.rules.count > 1;
            } else if (bitset_has(reduction.lookahead, cell.terminal)) {
                PUSH(exercise->arena, overruled, cell.terminal);
            }
        }
        table_add(table, exercise_symbols(exercise, kept.items, kept.count));
        table_add(table,
                  analysis_cell_text(analysis, &(Conflict){.rules = {&reduction.rule, 1, 0}}));
        LAST(table->cells).is_conflict = is_conflict;
        table_format(table, "%s%s%s", state_reduction_scope(analysis, reduction.rule),
                     overruled.count > 0 ? "; Precedence overrules it on " : "",
                     exercise_symbols(exercise, overruled.items, overruled.count));
    }
}

void working_add_method(Document *document, const Analysis *analysis) {
    if (analysis->method == LL1) {
        add_predictions(document, analysis);
        return;
    }
    StateSteps steps = state_steps_new(analysis);
    for (int state = 0; state < analysis->automaton->states.count; state++) {
        document_heading(document, "%s state %d", method_titles[analysis->method], state);
        add_items(document, &steps, state);
        Table table = table_with_header(analysis->exercise->arena,
                                        (const char *[]){"on", "entry", "because", NULL});
        add_gotos(&table, &steps, state);
        add_reductions(&table, analysis, state);
        document_table(document, &table);
    }
}

static const char *sentence_text(const Exercise *exercise, const TwoTrees *found) {
    return found->sentence.count > 0
               ? exercise_symbols(exercise, found->sentence.items, found->sentence.count)
               : exercise->habits.empty;
}

void working_add_ambiguity(Document *document, const Exercise *exercise, const TwoTrees *found) {
    if (!found->has_conflicts) {
        return;
    }
    document_heading(document, "Ambiguity");
    if (!found->is_found) {
        document_paragraph(document,
                           "No sentence with two trees was found. The grammar may need more "
                           "lookahead, or be ambiguous in a way that the search missed.");
        return;
    }
    document_paragraph(document, "The grammar is ambiguous, as this sentence has two trees: %s",
                       sentence_text(exercise, found));
    for (int side = 0; side < 2; side++) {
        ShownTree tree = {exercise, &found->trees[side], NULL};
        document_paragraph(
            document, "The %s tree, and its leftmost derivation:", side == 0 ? "first" : "second");
        tree_add_outline(document, tree);
        tree_add_derivation(document, tree, true);
    }
}

json_t *working_ambiguity_json(const Exercise *exercise, const TwoTrees *found) {
    if (!found->is_found) {
        return json_null();
    }
    json_t *derivations = json_array();
    for (int side = 0; side < 2; side++) {
        StringVector forms = tree_forms((ShownTree){exercise, &found->trees[side], NULL}, true);
        json_array_append_new(derivations, json_array());
        for (int i = 0; i < forms.count; i++) {
            json_array_append_new(json_array_get(derivations, (size_t)side),
                                  json_string(forms.items[i]));
        }
    }
    return json_pack("{ss so}", "sentence", sentence_text(exercise, found), "derivations",
                     derivations);
}
