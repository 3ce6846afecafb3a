// What `marten analyze --check` prints.
#ifndef TEXTBOOK_OUTPUT_MARKS_OUTPUT_H
#define TEXTBOOK_OUTPUT_MARKS_OUTPUT_H

#include "textbook/analysis/marking.h"
#include "textbook/output/document.h"

void marks_document(Document *document, const char *file, const Marks *marks);
json_t *marks_json(const char *file, const Marks *marks);

// One row for each of several answers.
Table marks_summary_new(Arena *arena);
void marks_summary_add(Table *summary, const char *file, const Marks *marks);

#endif
