#include "textbook/output/document.h"

#include <ctype.h>
#include <string.h>

#include "support/template.h"
#include "textbook/reading/latex_signs.h"

// In characters. Cells wrap so that a table fits the page; if that is not enough, it is cut up.
enum { LATEX_PAGE_WIDTH = 142, LATEX_LEAST_WRAPPED = 30, LATEX_GAP = 3, WIDEST_ALIGNED = 100 };

void table_add(Table *table, const char *text) {
    PUSH(table->arena, table->cells, (Cell){text, false});
}

void table_format(Table *table, const char *format, ...) {
    va_list values;
    va_start(values, format);
    table_add(table, arena_vformat(table->arena, format, values));
    va_end(values);
}

Table table_with_header(Arena *arena, const char *const *words) {
    Table table = {.arena = arena};
    for (; words[table.column_count]; table.column_count++) {
        table_add(&table, words[table.column_count]);
    }
    return table;
}

static void add_latex_character(Text *out, uint32_t code) {
    // A Greek letter that looks like a Latin one has no command, and nor has the frame of a tree.
    static const char lookalikes[] =
        "│|├+└+─-οoΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΧX−-–-—-‘`’'“\"”\"₀0₁1₂2₃3₄4₅5₆6₇7₈8₉9";
    for (const char *at = lookalikes; *at && code >= 0x80; at++) {
        code = text_next_code_point(&at) == code ? (uint32_t)*at : code;
    }
    // An equation editor has alphabets of its own: thirteen of A to z, and one of α to ω.
    if (code >= 0x1D400 && code < 0x1D400 + 13 * 52) {
        code = (code - 0x1D400) % 26 + ((code - 0x1D400) % 52 < 26 ? 'A' : 'a');
    } else if (code >= 0x1D6FC && code <= 0x1D714) {
        code -= 0x1D6FC - 0x3B1;
    }
    if (latex_command_of(code)) {
        text_format(out, "$\\%s$", latex_command_of(code));
        return;
    }
    // These are the letters of Latin-1 that LaTeX's default fonts have.
    bool is_accented =
        code >= 0xC0 && code <= 0xFF && !strchr("\xD0\xD7\xDE\xF0\xF7\xFE", (int)code);
    if (is_accented || code == ' ' || (code < 0x7F && isalnum((int)code))) {
        text_add_code_point(out, code);
    } else if (code > ' ' && code < 0x7F) {
        text_format(out, strchr("\\{}$&#^_%~\"`", (int)code) ? "{\\char%u}" : "{%c}", code);
    } else {
        text_format(out, "{U+%04X}", code);
    }
}

static void add_escaped(Document *document, const char *text) {
    Text *out = &document->body;
    if (document->format == AS_TEXT) {
        text_add(out, text);
    }
    while (*text && document->format != AS_TEXT) {
        uint32_t code = text_next_code_point(&text);
        if (document->format == AS_LATEX) {
            add_latex_character(out, code);
        } else {
            text_add(out, code < 0x7F && strchr("\\`*_[]<>|&~$#!", (int)code) ? "\\" : "");
            text_add_code_point(out, code);
        }
    }
}

Document document_new(Arena *arena, DocumentFormat format) {
    return (Document){format, {.arena = arena}, format == AS_BLOCKS ? json_array() : NULL};
}

static void add_block(Document *document, const char *kind, json_t *content) {
    json_array_append_new(document->blocks, json_pack("{so}", kind, content));
}

static void start_block(Document *document) {
    text_add(&document->body, document->body.length > 0 ? "\n" : "");
}

void document_heading(Document *document, const char *format, ...) {
    va_list values;
    va_start(values, format);
    const char *text = arena_vformat(document->body.arena, format, values);
    va_end(values);
    if (document->blocks) {
        add_block(document, "heading", json_string(text));
        return;
    }
    static const char *const before[] = {"", "## ", "\\section*{"};
    start_block(document);
    text_add(&document->body, before[document->format]);
    add_escaped(document, text);
    text_add(&document->body, document->format == AS_LATEX ? "}\n" : "\n");
    if (document->format == AS_TEXT) {
        text_repeat(&document->body, "=", text_width(text));
        text_add(&document->body, "\n");
    }
}

void document_paragraph(Document *document, const char *format, ...) {
    va_list values;
    va_start(values, format);
    const char *text = arena_vformat(document->body.arena, format, values);
    va_end(values);
    if (document->blocks) {
        add_block(document, "paragraph", json_string(text));
        return;
    }
    start_block(document);
    add_escaped(document, text);
    text_add(&document->body, "\n");
}

void document_lines(Document *document, StringVector lines) {
    if (document->blocks) {
        json_t *array = json_array();
        for (int i = 0; i < lines.count; i++) {
            json_array_append_new(array, json_string(lines.items[i]));
        }
        add_block(document, "lines", array);
        return;
    }
    Text *out = &document->body;
    start_block(document);
    for (int i = 0; i < lines.count; i++) {
        if (document->format != AS_LATEX) {
            text_format(out, "%s%s\n", document->format == AS_MARKDOWN ? "    " : "",
                        lines.items[i]);
            continue;
        }
        text_add(out, "\\mbox{}");
        for (const char *at = lines.items[i]; *at;) {
            uint32_t code = text_next_code_point(&at);
            text_add(out, code == ' ' ? "\\" : "");
            add_latex_character(out, code);
        }
        text_add(out, "\\par\n");
    }
}

static int cell_width(Cell cell) {
    return text_width(cell.text) + (cell.is_conflict ? 2 : 0);
}

// A sign from mathematics, such as →, may be as wide as two letters.
static int latex_cell_width(Cell cell) {
    int width = cell_width(cell);
    for (const char *at = cell.text; *at;) {
        uint32_t code = text_next_code_point(&at);
        width += code < 0x80 ? 0 : latex_command_of(code) ? 1 : (int)strlen("U+0000");
    }
    return width;
}

static int *column_widths(const Table *table, int (*width_of)(Cell), int most) {
    int *widths = NEW_ARRAY(table->arena, int, table->column_count);
    for (int i = 0; i < table->cells.count; i++) {
        int width = width_of(table->cells.items[i]);
        int *widest = &widths[i % table->column_count];
        *widest = width <= *widest ? *widest : width < most ? width : most;
    }
    return widths;
}

static void add_text_table(Text *out, const Table *table) {
    const int *widths = column_widths(table, cell_width, WIDEST_ALIGNED);
    int padding = 0; // It is written only once something follows it.
    for (int i = 0; i < table->cells.count; i++) {
        Cell cell = table->cells.items[i];
        int column = i % table->column_count;
        int spare = widths[column] > cell_width(cell) ? widths[column] - cell_width(cell) : 0;
        bool is_right = column + 1 == table->right_aligned;
        padding += is_right ? spare : 0;
        if (*cell.text) {
            text_repeat(out, " ", padding);
            text_format(out, cell.is_conflict ? "!%s!" : "%s", cell.text);
            padding = 0;
        }
        padding += (is_right ? 0 : spare) + 2;
        if (column + 1 == table->column_count) {
            text_add(out, "\n");
            padding = 0;
        }
        for (int j = 0; i + 1 == table->column_count && j <= column; j++) {
            text_repeat(out, "-", widths[j]);
            text_add(out, j < column ? "  " : "\n");
        }
    }
}

static void add_markdown_table(Document *document, const Table *table) {
    Text *out = &document->body;
    for (int i = 0; i < table->cells.count; i++) {
        Cell cell = table->cells.items[i];
        text_add(out, cell.is_conflict ? "| **" : "| ");
        add_escaped(document, cell.text);
        text_add(out, cell.is_conflict ? "** " : " ");
        text_add(out, (i + 1) % table->column_count == 0 ? "|\n" : "");
        for (int j = 1; i + 1 == table->column_count && j <= table->column_count; j++) {
            text_add(out, j == table->right_aligned ? "| --: " : "| --- ");
            text_add(out, j == table->column_count ? "|\n" : "");
        }
    }
}

// The first column, and those from `first` up to `end`.
static void add_latex_part(Document *document, const Table *table, const int *widths, int first,
                           int end) {
    Text *out = &document->body;
    text_add(out, "\\begin{longtable}[l]{|");
    for (int column = 0; column < end; column = column == 0 ? first : column + 1) {
        // With their widths given, the columns line up after one run. A letter is half an em.
        text_format(out, ">{\\ragged%s\\arraybackslash}p{%.1fem}|",
                    column + 1 == table->right_aligned ? "left" : "right",
                    widths[column] / 2.0 + 0.1);
    }
    text_add(out, "}\n\\hline\n");
    for (int row = 0; row < table->cells.count; row += table->column_count) {
        for (int column = 0; column < end; column = column == 0 ? first : column + 1) {
            Cell cell = table->cells.items[row + column];
            text_format(out, "%s%s", column > 0 ? " & " : "", cell.is_conflict ? "\\fbox{" : "");
            add_escaped(document, cell.text);
            text_add(out, cell.is_conflict ? "}" : "");
        }
        text_add(out, row == 0 ? " \\\\\n\\hline\n\\endhead\n" : " \\\\\n");
    }
    text_add(out, "\\hline\n\\end{longtable}\n");
}

// The end of the columns from `first` on that fit beside the first column.
static int end_of_part(const Table *table, const int *widths, int first) {
    int end = first;
    for (int width = widths[0] + 2 * LATEX_GAP;
         end < table->column_count && (end == first || width + widths[end] <= LATEX_PAGE_WIDTH);
         end++) {
        width += widths[end] + LATEX_GAP;
    }
    return end;
}

static void add_latex_table(Document *document, const Table *table) {
    int *widths = column_widths(table, latex_cell_width, WIDEST_ALIGNED);
    for (int most = WIDEST_ALIGNED;
         most >= LATEX_LEAST_WRAPPED && end_of_part(table, widths, 1) < table->column_count;
         most--) {
        for (int i = 0; i < table->column_count; i++) {
            widths[i] = widths[i] < most ? widths[i] : most;
        }
    }
    for (int first = 1; first < table->column_count; first = end_of_part(table, widths, first)) {
        add_latex_part(document, table, widths, first, end_of_part(table, widths, first));
    }
}

static json_t *table_rows_json(const Table *table) {
    json_t *rows = json_array();
    for (int i = 0; i < table->cells.count; i++) {
        if (i % table->column_count == 0) {
            json_array_append_new(rows, json_array());
        }
        json_array_append_new(json_array_get(rows, json_array_size(rows) - 1),
                              json_string(table->cells.items[i].text));
    }
    return rows;
}

void document_table(Document *document, const Table *table) {
    start_block(document);
    if (document->blocks) {
        add_block(document, "table", table_rows_json(table));
    } else if (document->format == AS_TEXT) {
        add_text_table(&document->body, table);
    } else if (document->format == AS_MARKDOWN) {
        add_markdown_table(document, table);
    } else {
        add_latex_table(document, table);
    }
}

const char *document_finish(Document *document) {
    if (document->format != AS_LATEX) {
        return text_string(&document->body);
    }
    json_t *model = json_pack("{ss}", "body", text_string(&document->body));
    const char *whole = template_render(document->body.arena, "textbook/document.tex.in", model);
    json_decref(model);
    return whole;
}
