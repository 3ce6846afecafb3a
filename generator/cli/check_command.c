#include <jansson.h>
#include <string.h>

#include "cli/command.h"

// The name of a file need not be UTF-8, which JSON must be.
static json_t *json_text(Arena *arena, const char *text) {
    size_t size = strlen(text);
    json_t *string = json_stringn(text, size);
    return string ? string : json_string(source_new(arena, "", text, size)->text);
}

static json_t *json_message(const Diagnostics *diagnostics, Span span, const char *message) {
    Position position = source_position(diagnostics->source, span.start);
    return json_pack("{si si so}", "line", position.line, "column", position.column, "message",
                     json_text(diagnostics->arena, message));
}

static void print_json(const Diagnostics *diagnostics) {
    json_t *errors = json_array();
    json_t *warnings = json_array();
    for (int i = 0; i < diagnostics->list.count; i++) {
        const Diagnostic *diagnostic = &diagnostics->list.items[i];
        json_t *notes = json_array();
        for (int j = 0; j < diagnostic->notes.count; j++) {
            const Note *note = &diagnostic->notes.items[j];
            json_array_append_new(notes, json_message(diagnostics, note->span, note->text));
        }
        json_t *entry = json_message(diagnostics, diagnostic->span, diagnostic->message);
        if (diagnostic->warning != NO_WARNING) {
            json_object_set_new(entry, "name", json_string(warning_names[diagnostic->warning]));
        }
        json_object_set_new(entry, "notes", notes);
        json_array_append_new(diagnostic->is_error ? errors : warnings, entry);
    }
    json_t *file = json_text(diagnostics->arena, diagnostics->source->name);
    cli_print_json(json_pack("{so so so}", "file", file, "errors", errors, "warnings", warnings));
}

static int run(Call *call) {
    Diagnostics diagnostics = {.arena = call->arena,
                               .source = cli_read_source(call, call->arguments.operands[0])};
    if (!diagnostics.source) {
        return STATUS_TROUBLE;
    }
    cli_build_front_end(call, &diagnostics);
    int status = cli_print_diagnostics(call, &diagnostics);
    if (mti_option_is(&call->arguments, "format", "json")) {
        print_json(&diagnostics);
    }
    return status;
}

const Command check_command = {
    .usage = {.name = "check",
              .operands = "GRAMMAR",
              .min_operands = 1,
              .max_operands = 1,
              .summary = "Report a grammar's errors and warnings." WARNING_HELP,
              .options = {{"format", 0, "text|json", "json also prints them on standard output"},
                          STRICTNESS_OPTIONS}},
    .run = run,
};
