// Writes a set of files so that a failure leaves the earlier ones as they were: each is written
// whole beside its place, and only then are they all renamed.
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/command.h"

enum { MAX_LINKS = 40, MAX_LINK_SIZE = 4096 };

typedef struct {
    const char *target;
    const char *draft; // NULL if there is nothing to rename or remove.
} Draft;

static const char *last_part(const char *path) {
    return strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
}

// The path of `name` in the folder that `path` is in.
static const char *beside(Arena *arena, const char *path, const char *name) {
    return arena_format(arena, "%.*s%s", (int)(last_part(path) - path), path, name);
}

static bool is_same_file(const char *path, const char *other_path) {
    struct stat one;
    struct stat other;
    return stat(path, &one) == 0 && stat(other_path, &other) == 0 && one.st_dev == other.st_dev &&
           one.st_ino == other.st_ino;
}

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

// Takes what open or dup has just returned, and closes it. Returns 0 or an errno.
static int write_whole(int descriptor, const OutputFile *file) {
    if (descriptor < 0) {
        return errno;
    }
    int error = 0;
    for (size_t done = 0; done < file->size && error == 0;) {
        ssize_t count = write(descriptor, file->bytes + done, file->size - done);
        done += count > 0 ? (size_t)count : 0;
        error = count < 0 && errno != EINTR ? errno : 0;
    }
    return close(descriptor) == 0 || error != 0 ? error : errno;
}

// Whether the path stands for what a process has open, as /dev/fd/1 and /proc/7/fd/1 do.
static bool names_descriptor(Arena *arena, const char *path) {
    char *folder = realpath(beside(arena, path, "."), NULL);
    bool names = folder && strcmp(last_part(folder), "fd") == 0 &&
                 (strcmp(folder, "/dev/fd") == 0 || strncmp(folder, "/proc/", 6) == 0);
    free(folder);
    return names;
}

// Renaming would replace a symbolic link, so the file that it leads to is replaced instead, whether
// that is there yet or not. NULL if the links form a circle.
static const char *follow_links(Arena *arena, const char *path) {
    for (int i = 0; i < MAX_LINKS; i++) {
        char link[MAX_LINK_SIZE + 1] = {0};
        if (readlink(path, link, MAX_LINK_SIZE) < 0 || names_descriptor(arena, path)) {
            return path;
        }
        path = beside(arena, *link == '/' ? "" : path, link);
    }
    return NULL;
}

// Writing through our own descriptor moves the place at which the shell goes on writing.
static int open_descriptor(Arena *arena, const char *path) {
    char *end = NULL;
    long number = strtol(last_part(path), &end, 10);
    bool is_ours = !*end && end != last_part(path) && number <= INT_MAX &&
                   is_same_file(path, arena_format(arena, "/dev/fd/%ld", number));
    return is_ours ? dup((int)number) : open(path, O_WRONLY | O_APPEND);
}

static int write_draft(Arena *arena, const OutputFile *file, int number, Draft *draft) {
    const char *target = follow_links(arena, file->path);
    if (!target) {
        return ELOOP;
    }
    if (names_descriptor(arena, target)) {
        return write_whole(open_descriptor(arena, target), file);
    }
    struct stat status;
    bool exists = stat(target, &status) == 0;
    if (exists && !S_ISREG(status.st_mode)) {
        return write_whole(open(target, O_WRONLY), file); // A device or a pipe.
    }
    if (exists ? access(target, W_OK) != 0 : errno != ENOENT) {
        return errno;
    }
    const char *name = arena_format(arena, "marten-%ld-%d.tmp", (long)getpid(), number);
    const char *path = beside(arena, target, name);
    int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL, 0666);
    if (descriptor >= 0) {
        *draft = (Draft){target, path};
        if (exists) {
            fchmod(descriptor, status.st_mode & 0777);
        }
    }
    return write_whole(descriptor, file);
}

// Whether the path holds something that lacks the file's signature near its start.
static bool is_foreign(const OutputFile *file) {
    FILE *stream = fopen(file->path, "rb");
    if (!stream) {
        return true;
    }
    char start[1 << 13] = {0};
    size_t count = fread(start, 1, sizeof start - 1, stream);
    fclose(stream);
    return count > 0 && !strstr(start, file->signature);
}

// Returns the exit status, after printing what would be lost.
static int refuse_losses(const Call *call, const OutputFile *files, int count) {
    int result = STATUS_OK;
    for (const OutputFile *file = files; file < files + count; file++) {
        struct stat status;
        if (stat(file->path, &status) != 0 || !S_ISREG(status.st_mode)) {
            continue;
        }
        if (is_same_file(file->path, call->arguments.operands[0])) {
            result = cli_trouble("'%s' is the grammar itself, so nothing was written", file->path);
        } else if (file->signature && is_foreign(file)) {
            result = cli_trouble("'%s' is not from Marten, so nothing was written; move it, or "
                                 "choose another folder with -o",
                                 file->path);
        }
    }
    return result;
}

int cli_write_files(Call *call, const OutputFile *files, int count) {
    if (refuse_losses(call, files, count) != STATUS_OK) {
        return STATUS_TROUBLE;
    }
    Draft *drafts = NEW_ARRAY(call->arena, Draft, count);
    StringVector folders = {0};
    int error = 0;
    const char *path = NULL;
    for (int i = 0; i < count && error == 0; i++) {
        path = files[i].path;
        error = make_folders(call->arena, path, &folders);
        if (error == 0) {
            error = write_draft(call->arena, &files[i], i, &drafts[i]);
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

const char *cli_path_in(Arena *arena, const char *folder, const char *name) {
    const char *slash = *folder && folder[strlen(folder) - 1] != '/' ? "/" : "";
    return arena_format(arena, "%s%s%s", folder, slash, name);
}

int cli_write_into(Call *call, const char *folder, OutputFiles files) {
    for (int i = 0; i < files.count; i++) {
        files.items[i].path = cli_path_in(call->arena, folder, files.items[i].path);
    }
    return cli_write_files(call, files.items, files.count);
}
