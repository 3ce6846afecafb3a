#include "cli/marking.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "textbook/output/marks_output.h"
#include "textbook/reading/answer/answer.h"

static int by_name(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

static bool is_same_file(const struct stat *file, const char *path) {
    struct stat other;
    return stat(path, &other) == 0 && other.st_dev == file->st_dev && other.st_ino == file->st_ino;
}

// The files of a folder, but for the grammar and hidden ones; or the path itself if it is none.
static StringVector answers_at(Call *call, const char *path, bool *is_folder) {
    StringVector paths = {0};
    DIR *folder = opendir(path);
    *is_folder = folder != NULL;
    if (!folder) {
        PUSH(call->arena, paths, path);
        return paths;
    }
    for (const struct dirent *entry = NULL; (entry = readdir(folder)) != NULL;) {
        const char *inner = cli_path_in(call->arena, path, entry->d_name);
        struct stat file;
        bool is_known = stat(inner, &file) == 0;
        if (entry->d_name[0] != '.' &&
            (!is_known ||
             (S_ISREG(file.st_mode) && !is_same_file(&file, call->arguments.operands[0])))) {
            PUSH(call->arena, paths, inner);
        }
    }
    closedir(folder);
    if (paths.count > 0) {
        qsort(paths.items, (size_t)paths.count, sizeof *paths.items, by_name);
    }
    return paths;
}

int marking_run(Call *call, const Exercise *exercise, Method asked, Document *document) {
    const char *path = mti_option_value(&call->arguments, "check");
    bool is_folder = false;
    StringVector paths = answers_at(call, path, &is_folder);
    if (paths.count == 0) {
        return cli_trouble("the folder '%s' has no file to mark", path);
    }
    Marker marker = {.exercise = exercise};
    Table summary = marks_summary_new(call->arena);
    int status = STATUS_OK;
    for (int i = 0; i < paths.count; i++) {
        Diagnostics diagnostics = {.arena = call->arena,
                                   .source = cli_read_source(call, paths.items[i])};
        if (!diagnostics.source) {
            status = STATUS_TROUBLE;
            continue;
        }
        Answer answer = answer_read(exercise, &diagnostics);
        cli_print_diagnostics(call, &diagnostics);
        Marks marks = marker_mark(&marker, &answer, asked);
        const char *name = diagnostics.source->name;
        name = source_new(call->arena, "", name, strlen(name))->text;
        if (document) {
            marks_document(document, name, &marks);
        } else {
            cli_print_json(marks_json(name, &marks));
        }
        marks_summary_add(&summary, name, &marks);
        status = status == STATUS_OK && marks.faults.count > 0 ? STATUS_FAULT : status;
    }
    if (document && is_folder) {
        document_heading(document, "All answers");
        document_table(document, &summary);
    }
    return status;
}
