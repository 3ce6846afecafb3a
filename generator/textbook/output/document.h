// Headings, paragraphs and tables, written as aligned text, Markdown or LaTeX, or kept as data.
#ifndef TEXTBOOK_OUTPUT_DOCUMENT_H
#define TEXTBOOK_OUTPUT_DOCUMENT_H

#include <jansson.h>
#include <stdbool.h>

#include "support/text.h"
#include "support/vector.h"

typedef enum { AS_TEXT, AS_MARKDOWN, AS_LATEX, AS_BLOCKS } DocumentFormat;

typedef struct {
    DocumentFormat format;
    Text body;
    json_t *blocks; // For AS_BLOCKS, instead: objects with a heading, paragraph, table or lines.
} Document;

// With AS_BLOCKS, the caller must free the blocks.
Document document_new(Arena *arena, DocumentFormat format);

typedef struct {
    const char *text;
    bool is_conflict;
} Cell;

// Its first row is the header. Start one as `Table table = {arena, column_count};`.
typedef struct {
    Arena *arena;
    int column_count;
    VECTOR(Cell) cells;
    int right_aligned; // A column, from 1, or 0.
} Table;

void table_add(Table *table, const char *text);
PRINTF_LIKE(2, 3) void table_format(Table *table, const char *format, ...);

// A table with a header of the words up to NULL.
Table table_with_header(Arena *arena, const char *const *words);

PRINTF_LIKE(2, 3) void document_heading(Document *document, const char *format, ...);
PRINTF_LIKE(2, 3) void document_paragraph(Document *document, const char *format, ...);
void document_table(Document *document, const Table *table);

// Lines that keep their spaces.
void document_lines(Document *document, StringVector lines);

const char *document_finish(Document *document);

#endif
