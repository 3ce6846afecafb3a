// What the scripts of the page look things up in. templates/report/grammar.js has its shape.
#ifndef REPORT_PAGE_DATA_H
#define REPORT_PAGE_DATA_H

#include <jansson.h>

#include "textbook/analysis/method_table.h"

// The grammar, and the table of each of the METHOD_COUNT analyses.
json_t *page_tables(const Exercise *exercise, const Analysis *analyses);

// Adds what turns a typed sentence into symbols, and a sentence to begin with.
void page_add_sentences(json_t *data, const Exercise *exercise);

// Adds what is written here and only shown there: the working, tokens, conflicts and warnings.
void page_add_documents(json_t *data, const Exercise *exercise, const Analysis *analyses,
                        const Diagnostics *reading);

json_t *page_numbers(const int *items, int count);
json_t *page_strings(StringVector strings);

#endif
