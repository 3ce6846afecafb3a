// Prints what the stages have collected.
#include <string.h>

#include "cli/command.h"
#include "support/text.h"
#include "text/message.h"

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

static bool take_warning_option(Call *call, const char *option) {
    bool is_off = strncmp(option, "-Wno-", strlen("-Wno-")) == 0;
    const char *name = option + strlen(is_off ? "-Wno-" : "-W");
    Text names = {.arena = call->arena};
    for (int i = NO_WARNING + 1; i < WARNING_COUNT; i++) {
        if (strcmp(name, warning_names[i]) == 0) {
            call->is_silenced[i] = is_off;
            return true;
        }
        text_format(&names, "%s%s", names.length > 0 ? ", " : "", warning_names[i]);
    }
    const char *nearest = text_nearest(name, warning_names + 1, WARNING_COUNT - 1);
    if (strcmp(option, "-Werror") == 0) {
        cli_trouble("there is no option '-Werror'; did you mean '--werror'?");
    } else if (nearest) {
        cli_trouble("there is no warning '%s'; did you mean '%s'?", name, nearest);
    } else {
        cli_trouble("there is no warning '%s'; there are %s", name, text_string(&names));
    }
    return false;
}

static bool awaits_value(const mti_usage *usage, const char *word) {
    for (int i = 0; i < MTI_MAX_OPTIONS && usage->options[i].name && word[0] == '-'; i++) {
        const mti_option *option = &usage->options[i];
        if (word[1] == '-' ? strcmp(word + 2, option->name) == 0
                           : word[1] && word[1] == option->letter && !word[2]) {
            return option->value != NULL;
        }
    }
    return false;
}

int cli_take_warning_options(Call *call, int count, char **words) {
    int kept = 0;
    bool options_ended = false;
    for (int i = 0; i < count; i++) {
        bool is_value = kept > 0 && awaits_value(call->arguments.usage, words[kept - 1]);
        options_ended = options_ended || strcmp(words[i], "--") == 0;
        if (options_ended || is_value || strncmp(words[i], "-W", 2) != 0) {
            words[kept++] = words[i];
        } else if (!take_warning_option(call, words[i])) {
            return -1;
        }
    }
    return kept;
}

static void drop_silenced(const Call *call, Diagnostics *diagnostics) {
    int kept = 0;
    for (int i = 0; i < diagnostics->list.count; i++) {
        if (!call->is_silenced[diagnostics->list.items[i].warning]) {
            diagnostics->list.items[kept++] = diagnostics->list.items[i];
        }
    }
    diagnostics->list.count = kept;
}

int cli_print_diagnostics(const Call *call, Diagnostics *diagnostics) {
    drop_silenced(call, diagnostics);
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
                 diagnostic->span,
                 diagnostic->warning == NO_WARNING
                     ? diagnostic->message
                     : arena_format(call->arena, "%s [-W%s]", diagnostic->message,
                                    warning_names[diagnostic->warning]));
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
