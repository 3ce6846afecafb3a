#include "cli/study.h"
#include "textbook/output/trace_output.h"

static void print_trace(const Call *call, const Trace *trace) {
    if (study_is_json(call)) {
        cli_print_json(trace_json(trace));
    } else if (mti_option_is(&call->arguments, "format", "dot")) {
        fputs(trace_tree_dot(trace), stdout);
    } else {
        Document document = study_document(call);
        trace_document(&document, trace);
        fputs(document_finish(&document), stdout);
    }
}

static int read_choices(const Call *call, const Exercise *exercise, IntVector *choices) {
    const char *at = mti_option_value(&call->arguments, "choose");
    while (at && *(at += strspn(at, ", "))) {
        const char *word = arena_copy(call->arena, at, strcspn(at, ", "));
        at += strlen(word);
        bool is_shift = strcmp(word, "shift") == 0;
        int rule =
            strcmp(word, "accept") == 0 ? 0 : exercise_find_rule(exercise, word + (*word == 'r'));
        if (!is_shift && rule < 0) {
            return cli_trouble("--choose takes 'shift' or the number of a rule, not '%s'", word);
        }
        PUSH(call->arena, *choices, is_shift ? CHOOSE_SHIFT : rule);
    }
    return STATUS_OK;
}

static const char *choice_text(const Exercise *exercise, int choice) {
    return choice == CHOOSE_SHIFT ? "shift"
           : choice == 0          ? "accept"
                                  : exercise_number(exercise, choice);
}

static void tell_outcome(const Exercise *exercise, const Trace *trace, IntVector choices,
                         Diagnostics *diagnostics) {
    const Conflict *conflict = &trace->open_conflict;
    if (!trace->is_accepted) {
        const char *action = LAST(trace->steps).action;
        diagnose_error(diagnostics, NO_SPAN, "stopped at step %d: %s", trace->steps.count,
                       action + (strncmp(action, "error: ", 7) == 0 ? 7 : 0));
    }
    if (conflict->rules.count == 0) {
        return;
    }
    Text advice = {.arena = exercise->arena};
    if (trace->choices_taken < choices.count) {
        text_format(&advice, "'%s' is no action of this cell; ",
                    choice_text(exercise, choices.items[trace->choices_taken]));
    }
    text_add(&advice, "go on with");
    for (int i = -conflict->shifts; i < conflict->rules.count; i++) {
        text_add(&advice, i > -conflict->shifts ? " or --choose " : " --choose ");
        for (int j = 0; j < trace->choices_taken; j++) {
            text_format(&advice, "%s,", choice_text(exercise, choices.items[j]));
        }
        text_add(&advice, choice_text(exercise, i < 0 ? CHOOSE_SHIFT : conflict->rules.items[i]));
    }
    diagnose_note(diagnostics, NO_SPAN, "%s", text_string(&advice));
}

static int run(Call *call) {
    Diagnostics diagnostics;
    const Exercise *exercise = NULL;
    int status = study_load(call, true, &diagnostics, &exercise);
    IntVector choices = {0};
    status = status == STATUS_OK ? read_choices(call, exercise, &choices) : status;
    if (status != STATUS_OK) {
        return status;
    }
    Analysis analysis = analysis_build(study_as_shown(call, exercise), study_method(call, LALR));
    if (analysis.is_past_limit) {
        return study_refuse(call, &diagnostics, &analysis);
    }
    const char *text = call->arguments.operands[1];
    diagnostics.source = source_new(call->arena, "<sentence>", text, strlen(text));
    Sentence sentence = sentence_read(exercise, &diagnostics);
    if (diagnostics.error_count == 0) {
        study_print_note(call, diagnostics.source, sentence.note);
        Trace trace = trace_run(&analysis, sentence, choices);
        print_trace(call, &trace);
        fflush(stdout);
        if (trace.open_conflict.rules.count == 0 && trace.choices_taken < choices.count) {
            study_print_note(call, diagnostics.source,
                             arena_format(call->arena, "only %d of the %d choices met a conflict",
                                          trace.choices_taken, choices.count));
        }
        tell_outcome(exercise, &trace, choices, &diagnostics);
    }
    return cli_print_diagnostics(call, &diagnostics);
}

const Command trace_command = {
    .usage = {.name = "trace",
              .operands = "GRAMMAR SENTENCE",
              .min_operands = 2,
              .max_operands = 2,
              .summary = "Show a parse step by step: stack, input and action.\n"
                         "GRAMMAR may be a .bnf file. The default method is lalr.",
              .options = {METHOD_OPTION,
                          FORMAT_OPTION,
                          {"choose", 0, "ACTION,...",
                           "at each conflict in turn: shift, or a rule's number"}}},
    .run = run,
};
