#include "cli/study.h"

#include "text/message.h"

void study_print_note(const Call *call, const Source *source, const char *note) {
    if (note) {
        mti_print_message(stderr, mti_use_color(&call->arguments, stderr), source->decoded,
                          (mti_message){MTI_NOTE, MTI_NO_OFFSET, 0, note});
    }
}

int study_load_with_warnings(Call *call, bool needs_productions, Diagnostics *diagnostics,
                             const Exercise **exercise) {
    *diagnostics = (Diagnostics){.arena = call->arena,
                                 .source = cli_read_source(call, call->arguments.operands[0])};
    if (!diagnostics->source) {
        return STATUS_TROUBLE;
    }
    *exercise = exercise_read(call->arena, diagnostics);
    if (*exercise && !(*exercise)->grammar && needs_productions) {
        diagnose_error(
            diagnostics, NO_SPAN,
            "the grammar has no Productions; 'marten analyze --format=dot' draws its lexer");
    }
    if (!*exercise || diagnostics->error_count > 0) {
        return cli_print_diagnostics(call, diagnostics);
    }
    if ((*exercise)->front_end) {
        diagnostics->list.count = 0; // A SableCC grammar has `marten check` for its warnings.
    }
    cli_print_diagnostics(call, diagnostics);
    for (int i = 0; i < (*exercise)->notes.count; i++) {
        study_print_note(call, diagnostics->source, (*exercise)->notes.items[i]);
    }
    return STATUS_OK;
}

int study_load(Call *call, bool needs_productions, Diagnostics *diagnostics,
               const Exercise **exercise) {
    int status = study_load_with_warnings(call, needs_productions, diagnostics, exercise);
    diagnostics->list.count = 0;
    return status;
}

Method study_method(const Call *call, Method by_default) {
    for (Method method = LL1; method < METHOD_COUNT; method++) {
        if (mti_option_is(&call->arguments, "method", method_keys[method])) {
            return method;
        }
    }
    return by_default;
}

bool study_is_json(const Call *call) {
    return mti_option_is(&call->arguments, "format", "json");
}

const Exercise *study_as_shown(const Call *call, const Exercise *exercise) {
    return study_is_json(call) ? exercise_with_usual_habits(exercise) : exercise;
}

Document study_document(const Call *call) {
    return document_new(call->arena,
                        mti_option_is(&call->arguments, "format", "markdown") ? AS_MARKDOWN
                        : mti_option_is(&call->arguments, "format", "latex")  ? AS_LATEX
                                                                              : AS_TEXT);
}

int study_refuse(const Call *call, const Diagnostics *diagnostics, const Analysis *analysis) {
    Diagnostics refusal = {.arena = call->arena, .source = diagnostics->source};
    diagnose_error(&refusal, NO_SPAN, "%s %s", method_titles[analysis->method],
                   analysis_reason(analysis));
    return cli_print_diagnostics(call, &refusal);
}
