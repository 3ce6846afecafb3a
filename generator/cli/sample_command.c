#include "cli/command.h"
#include "sample/sample.h"

enum { MAX_COUNT = 100000, MAX_SIZE = 1000000 };

static int put_out(Call *call, Samples samples) {
    const char *folder = mti_option_value(&call->arguments, "output");
    int digits = snprintf(NULL, 0, "%d", samples.count);
    OutputFiles files = {0};
    for (int i = 0; i < samples.count; i++) {
        const Text *text = &samples.items[i];
        const char *name = arena_format(call->arena, "sample-%0*d.txt", digits, i + 1);
        PUSH(call->arena, files,
             (OutputFile){.path = name, .bytes = text_string(text), .size = text->length});
        if (!folder) {
            fwrite(text_string(text), 1, text->length, stdout);
            bool ends_line = text->length > 0 && text->bytes[text->length - 1] == '\n';
            fputs(i + 1 == samples.count ? "" : ends_line ? "\n" : "\n\n", stdout);
        }
    }
    fflush(stdout);
    return folder ? cli_write_into(call, folder, files) : STATUS_OK;
}

static int run(Call *call) {
    unsigned long long count = 1;
    unsigned long long size = 0;
    unsigned long long seed = 1;
    if (!mti_option_number(&call->arguments, "count", MAX_COUNT, &count) ||
        !mti_option_number(&call->arguments, "size", MAX_SIZE, &size) ||
        !mti_option_number(&call->arguments, "seed", UINT64_MAX, &seed)) {
        return STATUS_TROUBLE;
    }
    const FrontEnd *front_end = NULL;
    int status = cli_load_front_end(call, false, &front_end);
    if (status != STATUS_OK || count == 0) {
        return status;
    }
    Diagnostics diagnostics = {.arena = call->arena, .source = front_end->source};
    if (!front_end->parser) {
        diagnose_error(&diagnostics, NO_SPAN,
                       "the grammar has no Productions, so it has no programs");
        return cli_print_diagnostics(call, &diagnostics);
    }
    Samples samples = samples_make(call->arena, front_end,
                                   (SampleOptions){(int)count, (int)size, seed}, &diagnostics);
    status = diagnostics.error_count == 0 ? put_out(call, samples) : STATUS_FAULT;
    cli_print_diagnostics(call, &diagnostics);
    return status;
}

const Command sample_command = {
    .usage = {.name = "sample",
              .operands = "GRAMMAR",
              .min_operands = 1,
              .max_operands = 1,
              .summary = "Print random valid programs that cover the alternatives.",
              .options = {{"count", 0, "N", "how many; by default 1"},
                          {"seed", 0, "S", "another number gives other programs"},
                          {"size", 0, "TOKENS", "about how long each is"},
                          {"output", 'o', "DIR", "write each to a file in this folder"}}},
    .run = run,
};
