// What `marten analyze` prints.
#ifndef TEXTBOOK_OUTPUT_ANALYSIS_OUTPUT_H
#define TEXTBOOK_OUTPUT_ANALYSIS_OUTPUT_H

#include <jansson.h>

#include "textbook/analysis/method_table.h"
#include "textbook/output/document.h"

// The sets, and the verdict of every method.
void output_overview(Document *document, const Exercise *exercise);

// The item sets and tables of a method that is within its limit.
void output_method(Document *document, const Analysis *analysis);
void output_rules(Document *document, const Exercise *exercise);

// The overview and, unless `detailed` is NULL, all of that method.
json_t *output_json(const Exercise *exercise, const Analysis *detailed);
json_t *output_json_verdict(const Analysis *analysis);

const char *output_automaton_dot(const Analysis *analysis);

#endif
