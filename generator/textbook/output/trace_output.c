#include "textbook/output/trace_output.h"

#include <stdlib.h>
#include <string.h>

#include "textbook/output/graphs.h"

static const char *input_text(const Trace *trace, int position) {
    const IntVector *terminals = &trace->sentence.terminals;
    return exercise_symbols(trace->analysis->exercise, terminals->items + position,
                            terminals->count - position);
}

// The sentential forms from the start symbol on: leftmost for LL(1), else rightmost.
static StringVector derivation_forms(const Trace *trace) {
    const Exercise *exercise = trace->analysis->exercise;
    const Grammar *grammar = exercise->grammar;
    bool is_leftmost = trace->analysis->method == LL1;
    IntVector form = grammar->rules.items[0].right;
    StringVector forms = {0};
    PUSH(exercise->arena, forms, exercise_symbols(exercise, form.items, form.count));
    for (int i = 0; i < trace->rules.count; i++) {
        const Rule *rule =
            &grammar->rules.items[trace->rules.items[is_leftmost ? i : trace->rules.count - 1 - i]];
        int at = is_leftmost ? 0 : form.count - 1;
        while (form.items[at] != rule->left) {
            at += is_leftmost ? 1 : -1;
        }
        IntVector next = {0};
        for (int j = 0; j < form.count + rule->right.count - 1; j++) {
            PUSH(exercise->arena, next,
                 j < at                       ? form.items[j]
                 : j < at + rule->right.count ? rule->right.items[j - at]
                                              : form.items[j + 1 - rule->right.count]);
        }
        form = next;
        PUSH(exercise->arena, forms,
             form.count > 0 ? exercise_symbols(exercise, form.items, form.count) : "ε");
    }
    return forms;
}

// By node. A token shows its text where that is not its name.
static const char **node_labels(const Trace *trace) {
    const Exercise *exercise = trace->analysis->exercise;
    const char **labels = NEW_ARRAY(exercise->arena, const char *, trace->tree.count);
    for (int node = 0, position = 0; node < trace->tree.count; node++) {
        labels[node] = exercise_symbol(exercise, trace->tree.items[node].symbol);
        const char *text =
            trace->tree.items[node].rule < 0 ? trace->sentence.texts.items[position++] : NULL;
        if (text && strcmp(text, labels[node]) != 0) {
            json_t *string = json_string(text);
            char *quoted = json_dumps(string, JSON_ENCODE_ANY);
            labels[node] = arena_format(exercise->arena, "%s %s", labels[node], quoted);
            free(quoted);
            json_decref(string);
        }
    }
    return labels;
}

static StringVector tree_lines(const Trace *trace) {
    typedef struct {
        int node;
        const char *branch, *margin;
    } Pending;
    Arena *arena = trace->analysis->exercise->arena;
    const char **labels = node_labels(trace);
    StringVector lines = {0};
    VECTOR(Pending) pending = {0};
    PUSH(arena, pending, (Pending){trace->tree.count - 1, "", ""});
    while (pending.count > 0) {
        Pending at = POP(pending);
        PUSH(arena, lines, arena_format(arena, "%s%s", at.branch, labels[at.node]));
        IntVector children = derivation_children(arena, &trace->tree, at.node);
        if (children.count == 0 && trace->tree.items[at.node].rule >= 0) {
            PUSH(arena, lines, arena_format(arena, "%s└─ ε", at.margin));
        }
        for (bool is_last = true; children.count > 0; is_last = false) {
            PUSH(arena, pending,
                 (Pending){POP(children),
                           arena_format(arena, "%s%s", at.margin, is_last ? "└─ " : "├─ "),
                           arena_format(arena, "%s%s", at.margin, is_last ? "   " : "│  ")});
        }
    }
    return lines;
}

void trace_document(Document *document, const Trace *trace) {
    Arena *arena = trace->analysis->exercise->arena;
    Method method = trace->analysis->method;
    document_heading(document, arena_format(arena, "%s steps", method_titles[method]));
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
    document_heading(document, method == LL1 ? "Leftmost derivation" : "Rightmost derivation");
    StringVector forms = derivation_forms(trace);
    for (int i = 0; i < forms.count; i++) {
        forms.items[i] = arena_format(arena, "%s %s", i > 0 ? "⇒" : " ", forms.items[i]);
    }
    document_lines(document, forms);
    document_heading(document, "Tree");
    document_lines(document, tree_lines(trace));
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
    StringVector forms = trace->is_accepted ? derivation_forms(trace) : (StringVector){0};
    for (int i = 0; i < forms.count; i++) {
        json_array_append_new(derivation, json_string(forms.items[i]));
    }
    return json_pack("{ss sb so so so}", "method", method_keys[method], "accepted",
                     trace->is_accepted, "steps", steps,
                     method == LL1 ? "expansions" : "reductions", rules, "derivation", derivation);
}

const char *trace_tree_dot(const Trace *trace) {
    Arena *arena = trace->analysis->exercise->arena;
    const char **labels = node_labels(trace);
    json_t *graph = graph_new("TB");
    for (int node = 0; node < trace->tree.count; node++) {
        DerivationNode whole = trace->tree.items[node];
        graph_add_node(arena, graph, node, labels[node], whole.rule < 0 ? "" : "shape=plaintext");
        if (whole.parent >= 0) {
            graph_add_edge(arena, graph, whole.parent, node, "");
        }
        if (whole.rule >= 0 && whole.first == node) {
            graph_add_node(arena, graph, trace->tree.count + node, "ε", "shape=plaintext");
            graph_add_edge(arena, graph, node, trace->tree.count + node, "");
        }
    }
    return graph_finish(arena, graph);
}
