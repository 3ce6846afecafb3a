#include "textbook/output/trace_output.h"

#include "textbook/output/trees.h"

static const char *input_text(const Trace *trace, int position) {
    const IntVector *symbols = &trace->sentence.symbols;
    return exercise_symbols(trace->analysis->exercise, symbols->items + position,
                            symbols->count - position);
}

static ShownTree tree_of(const Trace *trace) {
    return (ShownTree){trace->analysis->exercise, &trace->tree, trace->sentence.texts.items};
}

void trace_document(Document *document, const Trace *trace) {
    Arena *arena = trace->analysis->exercise->arena;
    Method method = trace->analysis->method;
    document_heading(document, "%s steps", method_titles[method]);
    Table table =
        table_with_header(arena, (const char *[]){"step", "stack", "input", "action", NULL});
    table.right_aligned = 3;
    for (int i = 0; i < trace->steps.count; i++) {
        table_format(&table, "%d", i + 1);
        table_add(&table, trace->steps.items[i].stack);
        table_add(&table, input_text(trace, trace->steps.items[i].position));
        table_add(&table, trace->steps.items[i].action);
    }
    document_table(document, &table);
    if (!trace->is_accepted) {
        return;
    }
    document_heading(document, "%s derivation", method == LL1 ? "Leftmost" : "Rightmost");
    tree_add_derivation(document, tree_of(trace), method == LL1);
    document_heading(document, "Tree");
    tree_add_outline(document, tree_of(trace));
}

json_t *trace_json(const Trace *trace) {
    Method method = trace->analysis->method;
    json_t *steps = json_array();
    for (int i = 0; i < trace->steps.count; i++) {
        TraceStep step = trace->steps.items[i];
        json_array_append_new(steps,
                              json_pack("{ss ss ss}", "stack", step.stack, "input",
                                        input_text(trace, step.position), "action", step.action));
    }
    json_t *rules = json_array();
    for (int i = 0; i < trace->rules.count; i++) {
        json_array_append_new(rules, json_integer(trace->rules.items[i]));
    }
    json_t *derivation = json_array();
    StringVector forms =
        trace->is_accepted ? tree_forms(tree_of(trace), method == LL1) : (StringVector){0};
    for (int i = 0; i < forms.count; i++) {
        json_array_append_new(derivation, json_string(forms.items[i]));
    }
    return json_pack("{ss sb so so so}", "method", method_keys[method], "accepted",
                     trace->is_accepted, "steps", steps,
                     method == LL1 ? "expansions" : "reductions", rules, "derivation", derivation);
}

const char *trace_tree_dot(const Trace *trace) {
    return tree_dot(tree_of(trace));
}
