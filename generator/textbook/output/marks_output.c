#include "textbook/output/marks_output.h"

enum { MAX_LISTED_RANGES = 6 };

static const char *const fault_names[] = {"missing", "too much", "wrong", "unreadable"};

static const char *part_name(const Marks *marks, AnswerPart part) {
    static const char *const names[] = {"nullable", "FIRST", "FOLLOW", "LL(1)"};
    return part == PART_LR ? method_titles[marks->method] : names[part];
}

static const char *parts_text(Arena *arena, const Marks *marks) {
    Text text = {.arena = arena};
    for (AnswerPart part = PART_NULLABLE; part < PART_COUNT; part++) {
        if (marks->has_part[part]) {
            text_format(&text, "%s%s%s", text.length > 0 ? ", " : "", part_name(marks, part),
                        part >= PART_LL ? " table" : "");
        }
    }
    return text.length > 0 ? text_string(&text) : "nothing";
}

static void add_unread(Document *document, const IntVector *lines) {
    Text text = {.arena = document->body.arena};
    for (int first = 0, last = 0, count = 0; first < lines->count && count <= MAX_LISTED_RANGES;
         first = ++last) {
        while (last + 1 < lines->count && lines->items[last + 1] <= lines->items[last] + 1) {
            last++;
        }
        text_add(&text, count > 0 ? ", " : "");
        if (count++ == MAX_LISTED_RANGES) {
            text_add(&text, "and more");
        } else {
            text_format(&text, lines->items[last] > lines->items[first] ? "%d-%d" : "%d",
                        lines->items[first], lines->items[last]);
        }
    }
    if (lines->count > 0) {
        document_paragraph(document, "No set and no row of a table was found in line%s %s.",
                           lines->count > 1 ? "s" : "", text_string(&text));
    }
}

void marks_document(Document *document, const char *file, const Marks *marks) {
    Arena *arena = document->body.arena;
    int count = marks->faults.count;
    document_heading(document, "%s", file);
    document_paragraph(document, "Marked: %s. %s", parts_text(arena, marks),
                       count == 0   ? "All is right."
                       : count == 1 ? "There is 1 fault."
                                    : arena_format(arena, "There are %d faults.", count));
    Table table =
        table_with_header(arena, (const char *[]){"line", "in", "fault", "because", NULL});
    for (int i = 0; i < count; i++) {
        const Fault *fault = &marks->faults.items[i];
        table_format(&table, "%.0d", fault->line);
        table_add(&table, fault->place);
        table_format(&table, "%s: %s", fault_names[fault->kind], fault->entry);
        table_add(&table, fault->why);
    }
    if (count > 0) {
        document_table(document, &table);
    }
    add_unread(document, &marks->unread);
}

json_t *marks_json(const char *file, const Marks *marks) {
    json_t *parts = json_array();
    for (AnswerPart part = PART_NULLABLE; part < PART_COUNT; part++) {
        if (marks->has_part[part]) {
            json_array_append_new(parts, json_string(part_name(marks, part)));
        }
    }
    json_t *faults = json_array();
    for (int i = 0; i < marks->faults.count; i++) {
        const Fault *fault = &marks->faults.items[i];
        json_array_append_new(faults, json_pack("{si ss ss ss ss}", "line", fault->line, "place",
                                                fault->place, "kind", fault_names[fault->kind],
                                                "entry", fault->entry, "reason", fault->why));
    }
    json_t *unread = json_array();
    for (int i = 0; i < marks->unread.count; i++) {
        json_array_append_new(unread, json_integer(marks->unread.items[i]));
    }
    return json_pack("{ss so so so}", "file", file, "marked", parts, "faults", faults, "unread",
                     unread);
}

Table marks_summary_new(Arena *arena) {
    return table_with_header(arena, (const char *[]){"answer", "faults", "marked", NULL});
}

void marks_summary_add(Table *summary, const char *file, const Marks *marks) {
    table_add(summary, file);
    table_format(summary, "%d", marks->faults.count);
    table_add(summary, parts_text(summary->arena, marks));
}
