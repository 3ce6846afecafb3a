#include "emit/emit.h"

#include "emit/models.h"
#include "support/embedded.h"
#include "support/template.h"

// The first comment of every output has said this in every release.
static const char signature[] = "This file is yours, to use under any terms.";

typedef struct {
    const char *name;
    const char *template; // NULL for a file that is embedded as it is.
} Output;

typedef VECTOR(Output) Outputs;

static Outputs list_outputs(Arena *arena, EmitOptions options) {
    Outputs outputs = {0};
    const char *prefix = options.prefix;
    PUSH(arena, outputs, (Output){arena_format(arena, "%s.h", prefix), "c/header.h.in"});
    PUSH(arena, outputs, (Output){arena_format(arena, "%s.c", prefix), "c/source.c.in"});
    if (options.has_main) {
        PUSH(arena, outputs, (Output){arena_format(arena, "%s_main.c", prefix), "c/main.c.in"});
    }
    if (options.has_lsp) {
        PUSH(arena, outputs, (Output){arena_format(arena, "%s_lsp.c", prefix), "c/lsp.c.in"});
    }
    if (options.has_runtime) {
        PUSH(arena, outputs, (Output){"marten.h", NULL});
        PUSH(arena, outputs, (Output){"marten.c", NULL});
    }
    return outputs;
}

StringVector emit_file_names(Arena *arena, EmitOptions options) {
    StringVector names = {0};
    Outputs outputs = list_outputs(arena, options);
    for (int i = 0; i < outputs.count; i++) {
        PUSH(arena, names, outputs.items[i].name);
    }
    return names;
}

OutputFiles emit_front_end(Arena *arena, const FrontEnd *front_end, EmitOptions options) {
    json_t *model = json_pack("{ss ss ss si sb sb sb ss ss}", "P", options.prefix, "grammar",
                              c_comment(arena, options.grammar_name), "version", MARTEN_VERSION,
                              "abi", MARTEN_ABI, "has_parser", front_end->parser != NULL,
                              "has_main", options.has_main, "has_lsp", options.has_lsp, "command",
                              embedded_file("command.c"), "server", embedded_file("server.c"));
    model_header(arena, front_end, model);
    model_tables(arena, front_end, model);
    model_scanner_code(arena, front_end, model);
    model_parser_code(arena, front_end, model);
    OutputFiles files = {0};
    Outputs outputs = list_outputs(arena, options);
    for (int i = 0; i < outputs.count; i++) {
        Output output = outputs.items[i];
        PUSH(arena, files,
             output_text(output.name, output.template
                                          ? template_render(arena, output.template, model)
                                          : embedded_file(output.name)));
        LAST(files).signature = signature;
    }
    json_decref(model);
    return files;
}
