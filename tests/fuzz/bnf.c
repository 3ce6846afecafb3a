// A .bnf file through analysis, a trace of its last comment, and rewriting.
#include <string.h>

#include "fuzz.h"
#include "textbook/output.h"
#include "textbook/rewrite.h"
#include "textbook/trace.h"

static void study(const Subject *subject, Diagnostics *diagnostics, size_t choice) {
    Arena *arena = subject->arena;
    Analysis analysis = analysis_build(subject, (Method)(choice % METHOD_COUNT));
    const char *line = strrchr(diagnostics->source->text, '#');
    Diagnostics reading =
        diagnostics_for(arena, "", line ? line + 1 : "", line ? strlen(line + 1) : 0);
    Sentence sentence = sentence_read(subject, &reading);
    Document document = {(DocumentFormat)(choice % 3), {.arena = arena}};
    if (!analysis.is_past_limit) {
        output_method(&document, &analysis);
        Trace trace = trace_run(&analysis, sentence);
        trace_document(&document, &trace);
    }
    const char *text = rewrite(subject, true, true, diagnostics);
    if (text) {
        Diagnostics again = diagnostics_for(arena, "g.bnf", text, strlen(text));
        must(subject_read(arena, &again) != NULL);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Arena *arena = arena_new(abort);
    Diagnostics diagnostics = diagnostics_for(arena, "g.bnf", bytes, size);
    const Subject *subject = subject_read(arena, &diagnostics);
    must(!subject == (diagnostics.error_count > 0));
    if (subject) {
        study(subject, &diagnostics, size);
    }
    arena_free(arena);
    return 0;
}
