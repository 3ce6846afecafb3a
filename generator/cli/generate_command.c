#include "cli/command.h"
#include "emit/emit.h"
#include "language/c_names.h"
#include "spec/spec.h"

// A build tool asks this whenever the grammar changes, so it builds nothing and ignores errors.
static int list_outputs(Call *call, const char *folder, EmitOptions options) {
    if (!options.prefix) {
        Diagnostics unheard = {.arena = call->arena,
                               .source = cli_read_source(call, call->arguments.operands[0])};
        if (!unheard.source) {
            return STATUS_TROUBLE;
        }
        const char *package = spec_read(call->arena, &unheard)->package;
        options.prefix = c_default_prefix(call->arena, package, options.grammar_name);
    }
    StringVector names = emit_file_names(call->arena, options);
    for (int i = 0; i < names.count; i++) {
        puts(cli_path_in(call->arena, folder, names.items[i]));
    }
    return STATUS_OK;
}

static int run(Call *call) {
    const char *path = call->arguments.operands[0];
    const char *folder = mti_option_value(&call->arguments, "output");
    folder = folder ? folder : "";
    EmitOptions options = {.prefix = mti_option_value(&call->arguments, "prefix"),
                           .grammar_name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path,
                           .has_main = mti_option_value(&call->arguments, "main") != NULL,
                           .has_lsp = mti_option_value(&call->arguments, "lsp") != NULL,
                           .has_runtime = !mti_option_value(&call->arguments, "no-runtime")};
    if (options.prefix && strcmp(c_name_from(call->arena, options.prefix), options.prefix) != 0) {
        return cli_trouble("the prefix '%s' is not a C name; try '%s'", options.prefix,
                           c_name_from(call->arena, options.prefix));
    }
    if (options.prefix && c_prefix_is_taken(options.prefix)) {
        return cli_trouble("the prefix '%s' would clash with the runtime or a header that it needs",
                           options.prefix);
    }
    if (mti_option_value(&call->arguments, "list-outputs")) {
        return list_outputs(call, folder, options);
    }
    const FrontEnd *front_end = NULL;
    int status = cli_load_front_end(call, true, &front_end);
    if (status != STATUS_OK) {
        return status;
    }
    if (!options.prefix) {
        options.prefix =
            c_default_prefix(call->arena, front_end->model.package, options.grammar_name);
    }
    if (c_prefix_hides_header(options.prefix)) {
        Diagnostics diagnostics = {.arena = call->arena, .source = front_end->source};
        diagnose_warn(&diagnostics, WARN_PREFIX, NO_SPAN,
                      "with -I, %s.h hides the standard header; --prefix gives it another name",
                      options.prefix);
        status = cli_print_diagnostics(call, &diagnostics);
        if (status != STATUS_OK) {
            return status;
        }
    }
    return cli_write_into(call, folder, emit_front_end(call->arena, front_end, options));
}

const Command generate_command = {
    .usage = {.name = "generate",
              .operands = "GRAMMAR",
              .min_operands = 1,
              .max_operands = 1,
              .summary = "Write a grammar's lexer, parser and tree in C." WARNING_HELP,
              .options = {{"output", 'o', "DIR", "the folder to write to; by default this one"},
                          {"prefix", 0, "P", "what the names of files and symbols start with"},
                          {"main", 0, NULL, "also write P_main.c, a program like 'marten parse'"},
                          {"lsp", 0, NULL,
                           "also write P_lsp.c, a language server for your compiler"},
                          {"no-runtime", 0, NULL, "leave out marten.h and marten.c"},
                          {"list-outputs", 0, NULL, "print the paths of the files, and write none"},
                          STRICTNESS_OPTIONS}},
    .run = run,
};
