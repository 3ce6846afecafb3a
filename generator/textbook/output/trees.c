#include "textbook/output/trees.h"

#include <stdlib.h>
#include <string.h>

#include "textbook/output/graphs.h"

StringVector tree_forms(ShownTree tree, bool is_leftmost) {
    Arena *arena = tree.exercise->arena;
    const DerivationNode *nodes = tree.nodes->items;
    // The form is what is `done` and what is `pending`, which meet at the node to expand.
    IntVector done = {0};
    IntVector pending = {0};
    IntVector form = {0};
    StringVector forms = {0};
    PUSH(arena, pending, tree.nodes->count - 1);
    for (;;) {
        const IntVector *left = is_leftmost ? &done : &pending;
        const IntVector *right = is_leftmost ? &pending : &done;
        form.count = 0;
        for (int i = 0; i < left->count + right->count; i++) {
            int node =
                i < left->count ? left->items[i] : right->items[left->count + right->count - 1 - i];
            PUSH(arena, form, nodes[node].symbol);
        }
        PUSH(arena, forms,
             form.count > 0 ? exercise_symbols(tree.exercise, form.items, form.count)
                            : tree.exercise->habits.empty);
        while (pending.count > 0 && nodes[LAST(pending)].rule < 0) {
            PUSH(arena, done, POP(pending));
        }
        if (pending.count == 0) {
            return forms;
        }
        IntVector children = derivation_children(arena, tree.nodes, POP(pending));
        for (int i = 0; i < children.count; i++) {
            PUSH(arena, pending, children.items[is_leftmost ? children.count - 1 - i : i]);
        }
    }
}

void tree_add_derivation(Document *document, ShownTree tree, bool is_leftmost) {
    StringVector forms = tree_forms(tree, is_leftmost);
    for (int i = 0; i < forms.count; i++) {
        forms.items[i] =
            arena_format(tree.exercise->arena, "%s %s", i > 0 ? "⇒" : " ", forms.items[i]);
    }
    document_lines(document, forms);
}

// By node. A token shows its text where that is not its name.
static const char **node_labels(ShownTree tree) {
    const Exercise *exercise = tree.exercise;
    const char **labels = NEW_ARRAY(exercise->arena, const char *, tree.nodes->count);
    for (int node = 0, position = 0; node < tree.nodes->count; node++) {
        labels[node] = exercise_symbol(exercise, tree.nodes->items[node].symbol);
        const char *text =
            tree.nodes->items[node].rule < 0 && tree.texts ? tree.texts[position++] : NULL;
        if (text && *text && strcmp(text, labels[node]) != 0 &&
            strcmp(arena_format(exercise->arena, "'%s'", text), labels[node]) != 0) {
            json_t *string = json_string(text);
            char *quoted = json_dumps(string, JSON_ENCODE_ANY);
            labels[node] = arena_format(exercise->arena, "%s %s", labels[node], quoted);
            free(quoted);
            json_decref(string);
        }
    }
    return labels;
}

void tree_add_outline(Document *document, ShownTree tree) {
    typedef struct {
        int node;
        const char *branch, *margin;
    } Pending;
    Arena *arena = tree.exercise->arena;
    const char **labels = node_labels(tree);
    StringVector lines = {0};
    VECTOR(Pending) pending = {0};
    PUSH(arena, pending, (Pending){tree.nodes->count - 1, "", ""});
    while (pending.count > 0) {
        Pending at = POP(pending);
        PUSH(arena, lines, arena_format(arena, "%s%s", at.branch, labels[at.node]));
        IntVector children = derivation_children(arena, tree.nodes, at.node);
        if (children.count == 0 && tree.nodes->items[at.node].rule >= 0) {
            PUSH(arena, lines,
                 arena_format(arena, "%s└─ %s", at.margin, tree.exercise->habits.empty));
        }
        for (bool is_last = true; children.count > 0; is_last = false) {
            PUSH(arena, pending,
                 (Pending){POP(children),
                           arena_format(arena, "%s%s", at.margin, is_last ? "└─ " : "├─ "),
                           arena_format(arena, "%s%s", at.margin, is_last ? "   " : "│  ")});
        }
    }
    document_lines(document, lines);
}

const char *tree_dot(ShownTree tree) {
    Arena *arena = tree.exercise->arena;
    const char **labels = node_labels(tree);
    json_t *graph = graph_new("TB");
    for (int node = 0; node < tree.nodes->count; node++) {
        DerivationNode whole = tree.nodes->items[node];
        graph_add_node(arena, graph, node, labels[node], whole.rule < 0 ? "" : "shape=plaintext");
        if (whole.parent >= 0) {
            graph_add_edge(arena, graph, whole.parent, node, "");
        }
        if (whole.rule >= 0 && whole.first == node) {
            graph_add_node(arena, graph, tree.nodes->count + node, tree.exercise->habits.empty,
                           "shape=plaintext");
            graph_add_edge(arena, graph, node, tree.nodes->count + node, "");
        }
    }
    return graph_finish(arena, graph);
}
