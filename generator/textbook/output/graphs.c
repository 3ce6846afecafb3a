#include "textbook/output/graphs.h"

#include <string.h>

#include "support/template.h"
#include "textbook/output/analysis_output.h"

// Graphviz reads no string much longer than 16,000 bytes, and cannot place very wide nodes.
enum { LONGEST_LABEL = 8000, WIDEST_LINE = 200, MAX_SHOWN_RANGES = 8 };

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

// As in a grammar: 'a' or 10.
static void add_character(Text *text, uint32_t code) {
    text_format(text, code > ' ' && code < 0x7F ? "'%c'" : code < 0x100 ? "%u" : "0x%x", code);
}

static const char *set_text(Arena *arena, CodeSet set) {
    set = code_set_covers(set, FIRST_SURROGATE - 1, FIRST_SURROGATE - 1)
              ? code_set_union(arena, set, code_set_range(arena, FIRST_SURROGATE, LAST_SURROGATE))
              : set;
    CodeSet others = code_set_difference(arena, code_set_range(arena, 0, MAX_CODE_POINT), set);
    Text text = {.arena = arena};
    if (others.count < set.count) {
        text_add(&text, others.count > 0 ? "any but " : "any");
        set = others;
    }
    for (int i = 0; i < set.count && i < MAX_SHOWN_RANGES; i++) {
        text_add(&text, i > 0 ? " " : "");
        add_character(&text, set.items[i].first);
        if (set.items[i].last > set.items[i].first) {
            text_add(&text, "..");
            add_character(&text, set.items[i].last);
        }
    }
    text_add(&text, set.count > MAX_SHOWN_RANGES ? " ..." : "");
    return text_string(&text);
}

const char *output_lexer_dot(const Exercise *exercise) {
    Arena *arena = exercise->arena;
    const Lexicon *lexicon = exercise->front_end->model.lexicon;
    const Lexer *lexer = exercise->front_end->lexer;
    const Dfa *dfa = &lexer->characters;
    json_t *graph = graph_new("LR");
    for (int i = 0; i < lexicon->states.count; i++) {
        graph_add_node(arena, graph, dfa->state_count + i, lexicon->states.items[i],
                       "shape=plaintext");
        graph_add_edge(arena, graph, dfa->state_count + i, dfa->entries.items[i], "");
    }
    CodeSet *sets = NEW_ARRAY(arena, CodeSet, dfa->state_count);
    for (int state = 1; state < dfa->state_count; state++) {
        int token = dfa->accepts[state];
        graph_add_node(arena, graph, state,
                       token ? lexicon->tokens.items[token].name : arena_format(arena, "%d", state),
                       token ? "shape=ellipse, peripheries=2" : "shape=circle");
        for (int class = 0; class < dfa->class_count; class ++) {
            int target = dfa_next(dfa, state, class);
            sets[target] = target == DEAD_STATE
                               ? sets[target]
                               : code_set_union(arena, sets[target], lexer->classes[class]);
        }
        for (int class = 0; class < dfa->class_count; class ++) {
            int target = dfa_next(dfa, state, class);
            if (sets[target].count > 0) {
                graph_add_edge(arena, graph, state, target, set_text(arena, sets[target]));
                sets[target] = (CodeSet){0};
            }
        }
    }
    return graph_finish(arena, graph);
}
