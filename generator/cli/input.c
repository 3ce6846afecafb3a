// Reads the files that commands are given.
#include <errno.h>
#include <string.h>

#include "cli/command.h"
#include "support/text.h"
#include "text/encoding.h"
#include "text/message.h"

// Returns 0 or an errno. It stops once the text is too long to be used.
static int read_stream(FILE *stream, Text *text) {
    char buffer[1 << 14];
    // After the end, a terminal would wait for more.
    while (text->length <= SOURCE_MAX_SIZE && !feof(stream)) {
        size_t count = fread(buffer, 1, sizeof buffer, stream);
        if (ferror(stream)) {
            return errno;
        }
        text_add_bytes(text, buffer, count);
    }
    return text->length > SOURCE_MAX_SIZE ? EFBIG : 0;
}

int cli_read_file(const char *path, Text *text) {
    FILE *stream = fopen(path, "rb");
    int error = stream ? read_stream(stream, text) : errno;
    if (stream) {
        fclose(stream);
    }
    return error;
}

const Source *cli_read_source(Call *call, const char *path) {
    bool is_stdin = strcmp(path, "-") == 0;
    Text text = {.arena = call->arena};
    int error = is_stdin ? read_stream(stdin, &text) : cli_read_file(path, &text);
    if (error == EFBIG) {
        cli_trouble("cannot read '%s': it is over the limit of %d MiB", path,
                    SOURCE_MAX_SIZE >> 20);
        return NULL;
    }
    if (error != 0) {
        cli_trouble("cannot read '%s': %s", path, strerror(error));
        return NULL;
    }
    const Source *source =
        source_new(call->arena, is_stdin ? "<stdin>" : path, text.bytes, text.length);
    if (!mti_option_value(&call->arguments, "strict-utf8")) {
        mti_print_encoding_note(stderr, mti_use_color(&call->arguments, stderr), source->decoded);
    }
    return source;
}

// Such a file would get an error on every line.
static const char *other_kind_of_file(const char *name) {
    const char *ending = strrchr(name, '.') ? strrchr(name, '.') : "";
    return strcmp(ending, ".bnf") == 0     ? "a .bnf file is for analyze, trace, rewrite and report"
           : strcmp(ending, ".cases") == 0 ? "the grammar comes first: marten test GRAMMAR CASES..."
                                           : NULL;
}

const FrontEnd *cli_build_front_end(Call *call, Diagnostics *diagnostics) {
    const mti_source *decoded = diagnostics->source->decoded;
    if (decoded->first_invalid != MTI_NO_OFFSET &&
        mti_option_value(&call->arguments, "strict-utf8")) {
        diagnose_error(diagnostics,
                       (Span){(int)decoded->first_invalid, (int)decoded->first_invalid}, "%s",
                       mti_encoding_refusal(decoded->encoding));
        return NULL;
    }
    const FrontEnd *front_end = front_end_build(call->arena, diagnostics);
    const char *other_kind = front_end ? NULL : other_kind_of_file(diagnostics->source->name);
    if (other_kind) {
        *diagnostics = (Diagnostics){.arena = call->arena, .source = diagnostics->source};
        diagnose_error(diagnostics, (Span){0, 0}, "this is no SableCC grammar; %s", other_kind);
    }
    return front_end;
}

int cli_load_front_end(Call *call, bool warns, const FrontEnd **front_end) {
    const char *path = call->arguments.operands[0];
    Diagnostics diagnostics = {.arena = call->arena, .source = cli_read_source(call, path)};
    if (!diagnostics.source) {
        return STATUS_TROUBLE;
    }
    *front_end = cli_build_front_end(call, &diagnostics);
    // With no tokens every input is an error, and the grammar is to blame.
    warns = warns || !*front_end || (*front_end)->model.lexicon->tokens.count == 1;
    return warns ? cli_print_diagnostics(call, &diagnostics) : STATUS_OK;
}
