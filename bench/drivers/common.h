/* What the programs under test share. They are called as
 *
 *     program parse FILE...    parse each, and drop its tree
 *     program count FILE...    and print how many nodes and tokens the trees have
 *     program repeat FILE      parse each of its parts, which NUL bytes separate, and free its tree
 */
#ifndef BENCH_COMMON_H
#define BENCH_COMMON_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static inline double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

/* The file with two NUL bytes after it, in memory from `allocate`. */
static inline char *read_whole(const char *path, void *(*allocate)(size_t), size_t *size) {
    FILE *file = fopen(path, "rb");
    if (!file || fseek(file, 0, SEEK_END) != 0) {
        exit(2);
    }
    *size = (size_t)ftell(file);
    rewind(file);
    char *text = allocate(*size + 2);
    if (!text || fread(text, 1, *size, file) != *size) {
        exit(2);
    }
    fclose(file);
    text[*size] = text[*size + 1] = '\0';
    return text;
}

#endif
