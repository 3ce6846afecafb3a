#include <ctype.h>
#include <sys/stat.h>

#include "cli/command.h"
#include "language/c_names.h"
#include "starter/starter.h"

// Whether the name is that of the project's other source, or of a target in its build.
static bool is_in_use(const char *name) {
    static const char *const names[] = {"evaluate",       "all",        "clean",         "depend",
                                        "edit_cache",     "help",       "install",       "package",
                                        "package_source", "preinstall", "rebuild_cache", "test",
                                        "_deps"};
    for (int i = 0; i < COUNT_OF(names); i++) {
        if (strcmp(name, names[i]) == 0) {
            return true;
        }
    }
    return strncmp(name, "marten_", strlen("marten_")) == 0;
}

// In lower case, since a capital could make it one of SableCC's keywords.
static const char *project_name(Arena *arena, const char *folder) {
    size_t end = strlen(folder);
    while (end > 0 && folder[end - 1] == '/') {
        end--;
    }
    size_t start = end;
    while (start > 0 && folder[start - 1] != '/') {
        start--;
    }
    char *name = (char *)c_name_from(arena, arena_copy(arena, folder + start, end - start));
    for (char *at = name; *at; at++) {
        *at = (char)tolower((unsigned char)*at);
    }
    return c_prefix_is_taken(name) || c_prefix_hides_header(name) || is_in_use(name)
               ? arena_format(arena, "%s_", name)
               : name;
}

static int run(Call *call) {
    const char *folder = call->arguments.operands[0];
    const char *name = project_name(call->arena, folder);
    if (name[strspn(name, "_")] == '\0') {
        return cli_trouble("'%s' gives the language no name; try 'marten new calc'", folder);
    }
    OutputFiles files = starter_files(call->arena, name);
    for (int i = 0; i < files.count; i++) {
        const char *path = arena_format(call->arena, "%s/%s", folder, files.items[i].path);
        struct stat status;
        if (lstat(path, &status) == 0) {
            return cli_trouble("'%s' is there already, so nothing was written", path);
        }
    }
    int status = cli_write_into(call, folder, files);
    if (status == STATUS_OK) {
        printf("Wrote the project '%s'. Its README.md tells how to build it and what to try.\n",
               folder);
    }
    return status;
}

const Command new_command = {
    .usage = {.name = "new",
              .operands = "NAME",
              .min_operands = 1,
              .max_operands = 1,
              .summary = "Write a small language that works, as a project to start from."},
    .run = run,
};
