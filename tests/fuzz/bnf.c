// A .bnf file through analysis, its working, a trace of its last comment, and rewriting. What
// follows a line `@@` is an answer to mark.
#include <string.h>

#include "fuzz.h"
#include "textbook/analysis/rewrite.h"
#include "textbook/output/analysis_output.h"
#include "textbook/output/bnf_text.h"
#include "textbook/output/marks_output.h"
#include "textbook/output/trace_output.h"
#include "textbook/output/working.h"
#include "textbook/reading/answer/answer.h"

enum { MOST_STATES_WORKED = 200 };

static void mark(Document *document, const Exercise *exercise, const char *text, Method method) {
    Diagnostics diagnostics = diagnostics_for(exercise->arena, "answer", text, strlen(text));
    Answer answer = answer_read(exercise, &diagnostics);
    Marker marker = {.exercise = exercise};
    Marks marks = marker_mark(&marker, &answer, method);
    marks_document(document, "answer", &marks);
}

static void trace_last_comment(Document *document, const Analysis *analysis, const char *text) {
    Arena *arena = analysis->exercise->arena;
    const char *line = strrchr(text, '#');
    Diagnostics reading =
        diagnostics_for(arena, "", line ? line + 1 : "", line ? strlen(line + 1) : 0);
    Sentence sentence = sentence_read(analysis->exercise, &reading);
    IntVector choices = {0};
    Trace trace = trace_run(analysis, sentence, choices);
    for (int i = 0; i < 3 && trace.open_conflict.rules.count > 0; i++) {
        PUSH(arena, choices,
             i == 1 && trace.open_conflict.shifts ? CHOOSE_SHIFT : LAST(trace.open_conflict.rules));
        trace = trace_run(analysis, sentence, choices);
        must(trace.choices_taken == choices.count);
    }
    trace_document(document, &trace);
}

static void study(const Exercise *exercise, Diagnostics *diagnostics, const char *answer,
                  size_t choice) {
    Arena *arena = exercise->arena;
    Analysis analysis = analysis_build(exercise, (Method)(choice % METHOD_COUNT));
    Document document = document_new(arena, (DocumentFormat)(choice % 3));
    if (!analysis.is_past_limit) {
        output_method(&document, &analysis);
        trace_last_comment(&document, &analysis, diagnostics->source->text);
    }
    if (analysis.method == LL1 ||
        (analysis.automaton && analysis.automaton->states.count < MOST_STATES_WORKED)) {
        working_add_sets(&document, exercise);
        working_add_method(&document, &analysis);
        mark(&document, exercise, answer ? answer : document_finish(&document), analysis.method);
    }
    if (choice % 7 == 0 && analysis.automaton &&
        analysis.automaton->states.count < MOST_STATES_WORKED) {
        TwoTrees trees = two_trees_find(exercise);
        working_add_ambiguity(&document, exercise, &trees);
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
    const char *text = arena_copy(arena, bytes, size);
    const char *answer = strstr(text, "\n@@\n");
    Diagnostics diagnostics =
        diagnostics_for(arena, "g.bnf", bytes, answer ? (size_t)(answer - text) : size);
    const Exercise *exercise = exercise_read(arena, &diagnostics);
    must(!exercise == (diagnostics.error_count > 0));
    if (exercise) {
        study(exercise, &diagnostics, answer ? answer + strlen("\n@@\n") : NULL, size);
    }
    arena_free(arena);
    return 0;
}
