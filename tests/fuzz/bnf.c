// A .bnf file through analysis, a trace of its last comment, and rewriting.
#include <string.h>

#include "fuzz.h"
#include "textbook/analysis/rewrite.h"
#include "textbook/output/analysis_output.h"
#include "textbook/output/bnf_text.h"
#include "textbook/output/trace_output.h"

static void study(const Exercise *exercise, Diagnostics *diagnostics, size_t choice) {
    Arena *arena = exercise->arena;
    Analysis analysis = analysis_build(exercise, (Method)(choice % METHOD_COUNT));
    const char *line = strrchr(diagnostics->source->text, '#');
    Diagnostics reading =
        diagnostics_for(arena, "", line ? line + 1 : "", line ? strlen(line + 1) : 0);
    Sentence sentence = sentence_read(exercise, &reading);
    Document document = {(DocumentFormat)(choice % 3), {.arena = arena}};
    if (!analysis.is_past_limit) {
        output_method(&document, &analysis);
        Trace trace = trace_run(&analysis, sentence, (IntVector){0});
        trace_document(&document, &trace);
    }
    const EditableGrammar *result = rewrite(exercise, true, true, diagnostics);
    if (result) {
        const char *text = bnf_text(result, exercise->habits);
        Diagnostics again = diagnostics_for(arena, "g.bnf", text, strlen(text));
        must(exercise_read(arena, &again) != NULL);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Arena *arena = arena_new(abort);
    Diagnostics diagnostics = diagnostics_for(arena, "g.bnf", bytes, size);
    const Exercise *exercise = exercise_read(arena, &diagnostics);
    must(!exercise == (diagnostics.error_count > 0));
    if (exercise) {
        study(exercise, &diagnostics, size);
    }
    arena_free(arena);
    return 0;
}
