// Runs a sentence through the table of one method, step by step.
#ifndef TEXTBOOK_TRACE_H
#define TEXTBOOK_TRACE_H

#include <jansson.h>

#include "conflicts/derivation.h"
#include "textbook/analysis.h"
#include "textbook/document.h"

enum { MAX_SENTENCE_LENGTH = 2000 };

typedef struct {
    IntVector terminals; // The last is the end of the input.
    StringVector texts;
    const char *note; // How it was read, if that is not plain; or NULL.
} Sentence;

// Reads `diagnostics->source`: terminals for a .bnf grammar, else text or names of tokens.
Sentence sentence_read(const Subject *subject, Diagnostics *diagnostics);

typedef struct {
    const char *stack, *action;
    int position; // Of the next terminal.
} TraceStep;

typedef struct {
    const Analysis *analysis;
    Sentence sentence;
    VECTOR(TraceStep) steps; // If it is not accepted, the last action says why.
    bool is_accepted;
    IntVector rules; // In the order in which they were used.
    Derivation tree; // Only if it is accepted.
} Trace;

Trace trace_run(const Analysis *analysis, Sentence sentence);

void trace_document(Document *document, const Trace *trace);
json_t *trace_json(const Trace *trace);
const char *trace_tree_dot(const Trace *trace);

#endif
