#ifndef MARTEN_BASE_API_H
#define MARTEN_BASE_API_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#define MARTEN_VERSION "1.1.0"

/* Changes whenever code generated earlier no longer fits this runtime. */
#define MARTEN_ABI 2

#if defined(__GNUC__) && !defined(_WIN32)
#define MTI_PRINTF(pattern, first) __attribute__((format(printf, pattern, first)))
#else
#define MTI_PRINTF(pattern, first)
#endif

/* Where a tree gets its memory. `allocate` returns memory aligned as malloc's is, or NULL. */
typedef struct {
    void *(*allocate)(void *context, size_t size);
    void (*release)(void *context, void *block, size_t size);
    void *context;
} mt_allocator;

#endif
