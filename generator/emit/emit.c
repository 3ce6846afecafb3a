#include "emit/emit.h"

#include "emit/models.h"
#include "support/embedded.h"
#include "support/template.h"

OutputFiles emit_front_end(Arena *arena, const FrontEnd *front_end, EmitOptions options) {
    json_t *model = json_pack("{ss ss ss si sb ss}", "P", options.prefix, "grammar",
                              c_comment(arena, options.grammar_name), "version", MARTEN_VERSION,
                              "abi", MARTEN_ABI, "has_parser", front_end->parser != NULL, "command",
                              embedded_file("command.c"));
    model_header(arena, front_end, model);
    model_tables(arena, front_end, model);
    model_scanner_code(arena, front_end, model);
    model_parser_code(arena, front_end, model);
    static const struct {
        const char *suffix, *template;
    } outputs[] = {{".h", "c/header.h.in"}, {".c", "c/source.c.in"}, {"_main.c", "c/main.c.in"}};
    OutputFiles files = {0};
    for (int i = 0; i < COUNT_OF(outputs) - !options.has_main; i++) {
        PUSH(arena, files,
             output_text(arena_format(arena, "%s%s", options.prefix, outputs[i].suffix),
                         template_render(arena, outputs[i].template, model)));
    }
    json_decref(model);
    if (options.has_runtime) {
        PUSH(arena, files, output_text("marten.h", embedded_file("marten.h")));
        PUSH(arena, files, output_text("marten.c", embedded_file("marten.c")));
    }
    return files;
}
