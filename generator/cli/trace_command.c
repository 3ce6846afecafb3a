#include "cli/study.h"
#include "textbook/output/trace_output.h"

static void print_trace(const Call *call, const Trace *trace) {
    if (mti_option_is(&call->arguments, "format", "json")) {
        cli_print_json(trace_json(trace));
    } else if (mti_option_is(&call->arguments, "format", "dot")) {
        fputs(trace_tree_dot(trace), stdout);
    } else {
        Document document = study_document(call);
        trace_document(&document, trace);
        fputs(document_finish(&document), stdout);
    }
}

static int run(Call *call) {
    Diagnostics diagnostics;
    const Exercise *exercise = NULL;
    int status = study_load(call, true, &diagnostics, &exercise);
    if (status != STATUS_OK) {
        return status;
    }
    Analysis analysis = analysis_build(exercise, study_method(call, LALR));
    if (analysis.is_past_limit) {
        return study_refuse(call, &diagnostics, &analysis);
    }
    const char *text = call->arguments.operands[1];
    diagnostics.source = source_new(call->arena, "<sentence>", text, strlen(text));
    Sentence sentence = sentence_read(exercise, &diagnostics);
    if (diagnostics.error_count == 0) {
        study_print_note(call, diagnostics.source, sentence.note);
        Trace trace = trace_run(&analysis, sentence);
        print_trace(call, &trace);
        if (!trace.is_accepted) {
            const char *action = LAST(trace.steps).action;
            diagnose_error(&diagnostics, NO_SPAN, "stopped at step %d: %s", trace.steps.count,
                           action + (strncmp(action, "error: ", 7) == 0 ? 7 : 0));
        }
    }
    fflush(stdout);
    return cli_print_diagnostics(call, &diagnostics);
}

const Command trace_command = {
    .usage = {.name = "trace",
              .operands = "GRAMMAR SENTENCE",
              .min_operands = 2,
              .max_operands = 2,
              .summary = "Show a parse step by step: stack, input and action.\n"
                         "GRAMMAR may be a .bnf file. The default method is lalr.",
              .options = {METHOD_OPTION, FORMAT_OPTION}},
    .run = run,
};
