#include "report/report.h"

#include <stdlib.h>
#include <string.h>

#include "report/page_data.h"
#include "support/embedded.h"
#include "support/template.h"
#include "support/text.h"

// With no '<' in it, nothing in the data can end its script element.
static const char *embeddable(Arena *arena, const json_t *data) {
    char *dumped = json_dumps(data, JSON_COMPACT);
    Text text = {.arena = arena};
    for (const char *at = dumped; *at; at += *at == '<') {
        size_t length = strcspn(at, "<");
        text_add_bytes(&text, at, length);
        at += length;
        text_add(&text, *at ? "\\u003c" : "");
    }
    free(dumped);
    return text_string(&text);
}

const char *report_page(const Exercise *exercise, const Diagnostics *reading, json_t *marks) {
    static const char *const scripts[] = {
        "dom",       "grammar", "lexer",  "sentence", "stepper",  "railroad", "graph",
        "automaton", "tree",    "tables", "blocks",   "sections", "player",   "main"};
    Analysis analyses[METHOD_COUNT];
    for (Method method = LL1; method < METHOD_COUNT; method++) {
        analyses[method] = analysis_build(exercise, method);
    }
    json_t *data = page_tables(exercise, analyses);
    page_add_sentences(data, exercise);
    page_add_documents(data, exercise, analyses, reading);
    json_object_set_new(data, "marks", marks ? marks : json_null());
    json_t *model = json_pack("{ss ss s[]}", "data", embeddable(exercise->arena, data), "style",
                              embedded_file("report/style.css"), "scripts");
    for (int i = 0; i < COUNT_OF(scripts); i++) {
        json_array_append_new(
            json_object_get(model, "scripts"),
            json_string(embedded_file(arena_format(exercise->arena, "report/%s.js", scripts[i]))));
    }
    const char *html = template_render(exercise->arena, "report/page.html.in", model);
    json_decref(model);
    json_decref(data);
    return html;
}
