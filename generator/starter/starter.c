#include "starter/starter.h"

#include <stdbool.h>

#include "support/template.h"

OutputFiles starter_files(Arena *arena, const char *name) {
    // A name that starts with a dot is that of the project with this ending.
    static const char *const files[] = {"README.md", "CMakeLists.txt", ".sablecc",   ".cases",
                                        "main.c",    "evaluate.h",     "evaluate.c", "example.txt"};
    json_t *model = json_pack("{ss}", "P", name);
    OutputFiles outputs = {0};
    for (int i = 0; i < COUNT_OF(files); i++) {
        bool is_named = files[i][0] == '.';
        const char *template =
            arena_format(arena, "starter/%s%s.in", is_named ? "name" : "", files[i]);
        PUSH(arena, outputs,
             output_text(arena_format(arena, "%s%s", is_named ? name : "", files[i]),
                         template_render(arena, template, model)));
    }
    json_decref(model);
    return outputs;
}
