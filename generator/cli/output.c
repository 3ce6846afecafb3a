// Writes a set of files so that a failure leaves the earlier ones as they were: each is written
// whole beside its place, and only then are they all renamed.
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/command.h"

typedef struct {
    const char *target;
    const char *draft; // NULL if there is nothing to rename or remove.
} Draft;

// Returns 0 or an errno. The folders that it makes are added to `made`.
static int make_folders(Arena *arena, const char *path, StringVector *made) {
    for (const char *slash = strchr(path + (*path == '/'), '/'); slash;
         slash = strchr(slash + 1, '/')) {
        const char *folder = arena_copy(arena, path, (size_t)(slash - path));
        if (mkdir(folder, 0777) == 0) {
            PUSH(arena, *made, folder);
            continue;
        }
        int error = errno;
        if (error != EEXIST && access(folder, F_OK) != 0) {
            return error;
        }
    }
    return 0;
}

// Returns 0 or an errno.
static int write_whole(const char *path, const char *mode, const OutputFile *file) {
    FILE *stream = fopen(path, mode);
    if (!stream) {
        return errno;
    }
    int error = fwrite(file->bytes, 1, file->size, stream) == file->size ? 0 : errno;
    return fclose(stream) == 0 || error != 0 ? error : errno;
}

// Renaming would replace a symbolic link, so the file that it leads to is replaced instead.
static const char *follow_links(Arena *arena, const char *path) {
    char *resolved = realpath(path, NULL);
    if (resolved) {
        path = arena_copy(arena, resolved, strlen(resolved));
        free(resolved);
    }
    return path;
}

static int write_draft(Arena *arena, const OutputFile *file, Draft *draft) {
    struct stat status;
    bool exists = stat(file->path, &status) == 0;
    if (exists && !S_ISREG(status.st_mode)) {
        return write_whole(file->path, "wb", file); // A device or a pipe, such as /dev/stdout.
    }
    if (exists && access(file->path, W_OK) != 0) {
        return errno;
    }
    draft->target = follow_links(arena, file->path);
    draft->draft = arena_format(arena, "%s.%ld.tmp", draft->target, (long)getpid());
    int error = write_whole(draft->draft, "wbx", file);
    if (error == 0 && exists) {
        chmod(draft->draft, status.st_mode & 0777);
    }
    return error;
}

int cli_write_files(Call *call, const OutputFile *files, int count) {
    Draft *drafts = NEW_ARRAY(call->arena, Draft, count);
    StringVector folders = {0};
    int error = 0;
    const char *path = NULL;
    for (int i = 0; i < count && error == 0; i++) {
        path = files[i].path;
        error = make_folders(call->arena, path, &folders);
        if (error == 0) {
            error = write_draft(call->arena, &files[i], &drafts[i]);
        }
    }
    for (int i = 0; i < count; i++) {
        if (drafts[i].draft && error == 0 && rename(drafts[i].draft, drafts[i].target) != 0) {
            error = errno;
            path = files[i].path;
        }
        if (drafts[i].draft && error != 0) {
            remove(drafts[i].draft);
        }
    }
    if (error == 0) {
        return STATUS_OK;
    }
    while (folders.count > 0) {
        rmdir(POP(folders));
    }
    return cli_trouble("cannot write '%s': %s", path, strerror(error));
}

int cli_write_into(Call *call, const char *folder, OutputFiles files) {
    const char *slash = *folder && folder[strlen(folder) - 1] != '/' ? "/" : "";
    for (int i = 0; i < files.count; i++) {
        files.items[i].path =
            arena_format(call->arena, "%s%s%s", folder, slash, files.items[i].path);
    }
    return cli_write_files(call, files.items, files.count);
}
