#include "cli/study.h"
#include "textbook/output/analysis_output.h"

static int run(Call *call) {
    Method method = study_method(call, METHOD_COUNT);
    bool is_dot = mti_option_is(&call->arguments, "format", "dot");
    if (is_dot && method == LL1) {
        return cli_trouble("LL(1) has a table but no automaton to draw");
    }
    Diagnostics diagnostics;
    const Exercise *exercise = NULL;
    int status = study_load(call, !is_dot || method != METHOD_COUNT, &diagnostics, &exercise);
    if (status != STATUS_OK) {
        return status;
    }
    exercise = study_as_shown(call, exercise);
    if (is_dot && method == METHOD_COUNT && exercise->front_end) {
        fputs(output_lexer_dot(exercise), stdout);
        return STATUS_OK;
    }
    method = is_dot && method == METHOD_COUNT ? LALR : method;
    Analysis analysis = method == METHOD_COUNT ? (Analysis){0} : analysis_build(exercise, method);
    Document document = study_document(call);
    if (mti_option_is(&call->arguments, "format", "json")) {
        cli_print_json(output_json(exercise, analysis.exercise ? &analysis : NULL));
    } else if (is_dot && analysis.is_past_limit) {
        return study_refuse(call, &diagnostics, &analysis);
    } else if (is_dot) {
        fputs(output_automaton_dot(&analysis), stdout);
    } else {
        if (analysis.exercise && !analysis.is_past_limit) {
            output_method(&document, &analysis);
        } else {
            output_overview(&document, exercise);
        }
        fputs(document_finish(&document), stdout);
    }
    return STATUS_OK;
}

const Command analyze_command = {
    .usage = {.name = "analyze",
              .operands = "GRAMMAR",
              .min_operands = 1,
              .max_operands = 1,
              .summary = "Show FIRST, FOLLOW, item sets and tables.\n"
                         "GRAMMAR may be a .bnf file. With no method, dot draws the lexer's DFA.",
              .options = {METHOD_OPTION, FORMAT_OPTION}},
    .run = run,
};
