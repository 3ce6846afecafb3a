// What the targets share. Each aborts when something that must hold does not.
#ifndef TESTS_FUZZ_H
#define TESTS_FUZZ_H

#include <stdint.h>
#include <stdlib.h>

#include "support/diagnostics.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static inline void must(bool holds) {
    if (!holds) {
        abort();
    }
}

static inline Diagnostics diagnostics_for(Arena *arena, const char *name, const void *bytes,
                                          size_t size) {
    return (Diagnostics){.arena = arena, .source = source_new(arena, name, bytes, size)};
}

#endif
