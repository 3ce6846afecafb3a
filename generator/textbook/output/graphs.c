#include "textbook/output/graphs.h"

#include <string.h>

#include "support/template.h"
#include "textbook/output/analysis_output.h"

// Graphviz reads no string much longer than 16,000 bytes, and cannot place very wide nodes.
enum { LONGEST_LABEL = 8000, WIDEST_LINE = 200 };

static const char *escaped(Arena *arena, const char *label) {
    Text text = {.arena = arena};
    for (int width = 0; *label && text.length < LONGEST_LABEL; width++) {
        uint32_t code = text_next_code_point(&label);
        text_add(&text, width == WIDEST_LINE && code != '\n' ? "\\l" : "");
        width = code == '\n' ? -1 : width % WIDEST_LINE;
        if (code == '\n' || code == '&') {
            text_add(&text, code == '&' ? "&amp;" : "\\l");
        } else {
            text_add(&text, code == '"' || code == '\\' ? "\\" : "");
            text_add_code_point(&text, code < ' ' ? ' ' : code);
        }
    }
    text_add(&text, *label ? "...\\l" : "");
    return text_string(&text);
}

json_t *graph_new(const char *direction) {
    return json_pack("{ss sb s[] s[]}", "direction", direction, "is_tree",
                     strcmp(direction, "TB") == 0, "nodes", "edges");
}

void graph_add_node(Arena *arena, json_t *graph, int number, const char *label,
                    const char *attributes) {
    json_array_append_new(json_object_get(graph, "nodes"),
                          json_pack("{si ss ss}", "number", number, "label", escaped(arena, label),
                                    "attributes", attributes));
}

void graph_add_edge(Arena *arena, json_t *graph, int from, int to, const char *label) {
    json_array_append_new(
        json_object_get(graph, "edges"),
        json_pack("{si si ss}", "from", from, "to", to, "label", escaped(arena, label)));
}

const char *graph_finish(Arena *arena, json_t *graph) {
    const char *text = template_render(arena, "textbook/graph.dot.in", graph);
    json_decref(graph);
    return text;
}

const char *output_automaton_dot(const Analysis *analysis) {
    const Exercise *exercise = analysis->exercise;
    const Automaton *automaton = analysis->automaton;
    Arena *arena = exercise->arena;
    bool *has_conflict = NEW_ARRAY(arena, bool, automaton->states.count);
    for (int i = 0; i < analysis->conflicts.count; i++) {
        has_conflict[analysis->conflicts.items[i].state] = true;
    }
    json_t *graph = graph_new("LR");
    for (int state = 0; state < automaton->states.count; state++) {
        Text label = {.arena = arena};
        text_format(&label, "%d%s\n", state, has_conflict[state] ? " (conflict)" : "");
        Closure closure = automaton_closure(arena, automaton, state);
        for (int i = 0; i < closure.count && label.length < LONGEST_LABEL; i++) {
            ClosureItem item = closure.items[i];
            text_format(&label, "%s%s%s\n", exercise_item(exercise, item.item.rule, item.item.dot),
                        item.lookahead.words ? " ,  " : "",
                        item.lookahead.words ? exercise_set(exercise, item.lookahead) : "");
        }
        graph_add_node(arena, graph, state, text_string(&label),
                       has_conflict[state] ? "color=red, penwidth=2" : "");
        for (int i = 0; i < automaton->states.items[state].transitions.count; i++) {
            Transition step = automaton->states.items[state].transitions.items[i];
            graph_add_edge(arena, graph, state, step.target,
                           exercise_symbol(exercise, step.symbol));
        }
    }
    return graph_finish(arena, graph);
}
