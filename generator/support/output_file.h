// A file that a stage has made, for cli/ to write.
#ifndef SUPPORT_OUTPUT_FILE_H
#define SUPPORT_OUTPUT_FILE_H

#include <string.h>

#include "support/vector.h"

typedef struct {
    const char *path;
    const char *bytes;
    size_t size;
    const char *signature; // If not NULL, only a file that says this near its start is replaced.
} OutputFile;

typedef VECTOR(OutputFile) OutputFiles;

static inline OutputFile output_text(const char *path, const char *text) {
    return (OutputFile){.path = path, .bytes = text, .size = strlen(text)};
}

#endif
