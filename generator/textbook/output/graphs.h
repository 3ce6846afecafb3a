// Graphviz DOT, through templates/textbook/graph.dot.in.
#ifndef TEXTBOOK_OUTPUT_GRAPHS_H
#define TEXTBOOK_OUTPUT_GRAPHS_H

#include <jansson.h>

#include "support/text.h"

json_t *graph_new(const char *direction);

// A label is plain text. In a node's, each line that has an end is set flush left.
void graph_add_node(Arena *arena, json_t *graph, int number, const char *label,
                    const char *attributes);
void graph_add_edge(Arena *arena, json_t *graph, int from, int to, const char *label);

// Frees the graph.
const char *graph_finish(Arena *arena, json_t *graph);

#endif
