// Prints what the stages have collected.
#include "cli/command.h"
#include "message.h"

int cli_trouble(const char *format, ...) {
    va_list values;
    va_start(values, format);
    fputs("marten: error: ", stderr);
    vfprintf(stderr, format, values);
    fputc('\n', stderr);
    va_end(values);
    return STATUS_TROUBLE;
}

static void print_at(const Call *call, const Source *source, mti_severity severity, Span span,
                     const char *text) {
    mti_message message = {severity, (uint32_t)span.start, (uint32_t)span.end, text};
    mti_print_message(stderr, mti_use_color(&call->arguments, stderr), source->decoded, message);
}

void cli_print_json(json_t *result) {
    json_dumpf(result, stdout, 0);
    putchar('\n');
    json_decref(result);
}

int cli_print_diagnostics(const Call *call, Diagnostics *diagnostics) {
    diagnostics_sort(diagnostics);
    if (mti_option_value(&call->arguments, "werror")) {
        for (int i = 0; i < diagnostics->list.count; i++) {
            diagnostics->list.items[i].is_error = true;
        }
        diagnostics->error_count = diagnostics->list.count;
    }
    for (int i = 0; i < diagnostics->list.count; i++) {
        const Diagnostic *diagnostic = &diagnostics->list.items[i];
        print_at(call, diagnostics->source, diagnostic->is_error ? MTI_ERROR : MTI_WARNING,
                 diagnostic->span, diagnostic->message);
        for (int j = 0; j < diagnostic->notes.count; j++) {
            const Note *note = &diagnostic->notes.items[j];
            print_at(call, diagnostics->source, MTI_NOTE, note->span, note->text);
        }
    }
    if (diagnostics->error_count > diagnostics->list.count) {
        print_at(call, diagnostics->source, MTI_NOTE, NO_SPAN,
                 "there are more errors: mend these first");
    }
    return diagnostics->error_count > 0 ? STATUS_FAULT : STATUS_OK;
}
