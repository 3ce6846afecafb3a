// A trace as a document, as JSON, or as the picture of its tree.
#ifndef TEXTBOOK_OUTPUT_TRACE_OUTPUT_H
#define TEXTBOOK_OUTPUT_TRACE_OUTPUT_H

#include <jansson.h>

#include "textbook/analysis/trace.h"
#include "textbook/output/document.h"

void trace_document(Document *document, const Trace *trace);
json_t *trace_json(const Trace *trace);
const char *trace_tree_dot(const Trace *trace);

#endif
