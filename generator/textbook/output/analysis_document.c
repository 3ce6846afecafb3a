// An analysis for people to read.
#include "textbook/output/analysis_output.h"

enum { MAX_LISTED_CONFLICTS = 200 };

static void add_sets(Document *document, const Exercise *exercise) {
    document_heading(document, "Nullable, FIRST and FOLLOW");
    Table table = table_with_header(
        exercise->arena, (const char *[]){"nonterminal", "nullable", "FIRST", "FOLLOW", NULL});
    for (int i = 0; i < exercise->nonterminals.count; i++) {
        int symbol = exercise->nonterminals.items[i];
        bool is_nullable = exercise->sets->nullable[symbol];
        const char *first = exercise_set(exercise, exercise->sets->first[symbol]);
        table_add(&table, exercise_symbol(exercise, symbol));
        table_add(&table, is_nullable ? "yes" : "no");
        table_format(&table, "%s%s%s", first, is_nullable && *first ? " " : "",
                     is_nullable ? exercise->habits.empty : "");
        table_add(&table, exercise_set(exercise, exercise->sets->follow[symbol]));
    }
    document_table(document, &table);
}

void output_rules(Document *document, const Exercise *exercise) {
    document_heading(document, "Rules");
    Table table = table_with_header(exercise->arena, (const char *[]){"no.", "rule", NULL});
    for (int rule = 0; rule < exercise->grammar->rules.count; rule++) {
        table_add(&table, exercise_number(exercise, rule));
        table_add(&table, exercise_item(exercise, rule, -1));
    }
    document_table(document, &table);
}

void output_overview(Document *document, const Exercise *exercise) {
    add_sets(document, exercise);
    document_heading(document, "Methods");
    Table table = table_with_header(exercise->arena, (const char *[]){"method", "verdict", "states",
                                                                      "conflicts", "reason", NULL});
    for (Method method = LL1; method < METHOD_COUNT; method++) {
        Analysis analysis = analysis_build(exercise, method);
        table_add(&table, method_titles[method]);
        table_add(&table, analysis.is_past_limit         ? "unknown"
                          : analysis.conflicts.count > 0 ? "no"
                                                         : "yes");
        table_format(&table, analysis.automaton ? "%d" : "-",
                     analysis.automaton ? analysis.automaton->states.count : 0);
        table_format(&table, analysis.is_past_limit ? "-" : "%d", analysis.conflicts.count);
        table_add(&table, analysis_reason(&analysis));
    }
    document_table(document, &table);
    if (exercise->front_end) {
        document_paragraph(document, "These are for the rules as written, with Precedence applied. "
                                     "'marten check' also splits states and inlines productions.");
    }
}

static void add_item_sets(Document *document, const Analysis *analysis) {
    const Exercise *exercise = analysis->exercise;
    const Automaton *automaton = analysis->automaton;
    document_heading(document, "%s item sets", method_titles[analysis->method]);
    const char *header[] = {"state", "item", "next", analysis->method == LR0 ? NULL : "lookaheads",
                            NULL};
    Table table = table_with_header(exercise->arena, header);
    for (int state = 0; state < automaton->states.count; state++) {
        Closure closure = automaton_closure(exercise->arena, automaton, state);
        for (int i = 0; i < closure.count; i++) {
            Item item = closure.items[i].item;
            int next = item_next(exercise->grammar, item);
            Bitset lookahead = closure.items[i].lookahead;
            if (analysis->method == SLR && next < 0) {
                lookahead = exercise->sets->follow[exercise->grammar->rules.items[item.rule].left];
            }
            table_format(&table, i == 0 ? "%d" : "%.0d", i == 0 ? state : 0);
            table_add(&table, exercise_item(exercise, item.rule, item.dot));
            table_format(&table, "%.0d", next < 0 ? 0 : automaton_target(automaton, state, next));
            if (analysis->method != LR0) {
                table_add(&table, lookahead.words ? exercise_set(exercise, lookahead) : "");
            }
        }
    }
    document_table(document, &table);
}

static void add_merged(Document *document, const Analysis *analysis) {
    Arena *arena = analysis->exercise->arena;
    document_heading(document, "Merged LR(1) states");
    const IntVector *merged = analysis_merged(analysis);
    Table table = table_with_header(arena, (const char *[]){"LALR(1) state", "LR(1) states", NULL});
    for (int state = 0; merged && state < analysis->automaton->states.count; state++) {
        Text numbers = {.arena = arena};
        for (int i = 0; i < merged[state].count; i++) {
            text_format(&numbers, "%s%d", i > 0 ? " " : "", merged[state].items[i]);
        }
        if (merged[state].count > 1) {
            table_format(&table, "%d", state);
            table_add(&table, text_string(&numbers));
        }
    }
    if (table.cells.count > table.column_count) {
        document_table(document, &table);
    } else {
        document_paragraph(document, "%s",
                           merged ? "None: no two LR(1) states have the same items."
                                  : "Unknown: canonical LR(1) passes its limit of states.");
    }
}

static void add_table(Document *document, const Analysis *analysis) {
    const Exercise *exercise = analysis->exercise;
    const Automaton *automaton = analysis->automaton;
    const IntVector *terminals = &exercise->terminals;
    const IntVector *nonterminals = &exercise->nonterminals;
    int gotos = automaton ? nonterminals->count : 0;
    document_heading(document, "%s", automaton ? "Action and goto tables" : "Predictive table");
    Table table = {exercise->arena, 1 + terminals->count + gotos, {0}, 0};
    table_add(&table, automaton ? "state" : "nonterminal");
    for (int i = 0; i < terminals->count + gotos; i++) {
        table_add(&table,
                  exercise_symbol(exercise, i < terminals->count
                                                ? terminals->items[i]
                                                : nonterminals->items[i - terminals->count]));
    }
    for (int i = 0; i < (automaton ? automaton->states.count : nonterminals->count); i++) {
        int row = automaton ? i : nonterminals->items[i];
        table_add(&table, automaton ? arena_format(exercise->arena, "%d", row)
                                    : exercise_symbol(exercise, row));
        for (int j = 0; j < terminals->count; j++) {
            Conflict cell = analysis_cell(analysis, row, terminals->items[j]);
            table_add(&table, analysis_cell_text(analysis, &cell));
            LAST(table.cells).is_conflict = cell.shifts + cell.rules.count > 1;
        }
        for (int j = 0; j < gotos; j++) {
            int target = automaton_target(automaton, row, nonterminals->items[j]);
            table_add(&table, target < 0 ? "" : arena_format(exercise->arena, "%d", target));
        }
    }
    document_table(document, &table);
}

void output_method(Document *document, const Analysis *analysis) {
    Arena *arena = analysis->exercise->arena;
    if (analysis->method == LL1 || analysis->method == SLR) {
        add_sets(document, analysis->exercise);
    }
    if (analysis->automaton) {
        add_item_sets(document, analysis);
    }
    if (analysis->method == LALR) {
        add_merged(document, analysis);
    }
    add_table(document, analysis);
    int count = analysis->conflicts.count;
    const char *title = method_titles[analysis->method];
    document_paragraph(
        document, "%s",
        count == 0 ? arena_format(arena, "No cell has a conflict, so the grammar is %s.", title)
                   : arena_format(arena, "The grammar is not %s: %d cell%s a conflict.", title,
                                  count, count == 1 ? " has" : "s have"));
    StringVector lines = {0};
    for (int i = 0; i < count && i <= MAX_LISTED_CONFLICTS; i++) {
        PUSH(arena, lines,
             i < MAX_LISTED_CONFLICTS ? analysis_explain(analysis, &analysis->conflicts.items[i])
                                      : "...");
    }
    if (count > 0) {
        document_lines(document, lines);
    }
}
