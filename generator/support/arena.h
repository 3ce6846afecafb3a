// Memory for the generator. Every stage allocates from an arena that its caller frees.
#ifndef SUPPORT_ARENA_H
#define SUPPORT_ARENA_H

#include <stdarg.h>
#include <stddef.h>

#ifdef __GNUC__
#define PRINTF_LIKE(pattern, first) __attribute__((format(printf, pattern, first)))
#define NEVER_NULL __attribute__((returns_nonnull))
#else
#define PRINTF_LIKE(pattern, first)
#define NEVER_NULL
#endif

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))

typedef struct Arena Arena;

// Called when memory runs out. It must not return, so no allocation needs a check.
typedef void (*ExhaustionHandler)(void);

NEVER_NULL Arena *arena_new(ExhaustionHandler on_exhaustion);

// An arena for scratch work, with the handler of `other` and a lifetime of its own.
NEVER_NULL Arena *arena_like(const Arena *other);

void arena_free(Arena *arena);

// Ends `other`, and keeps what it holds for as long as `arena` lasts.
void arena_absorb(Arena *arena, Arena *other);

// Zeroed room for `count` items.
NEVER_NULL void *arena_allocate(Arena *arena, size_t count, size_t size);

// Moves a block from this arena to a larger one. The new part is not zeroed.
NEVER_NULL void *arena_grow(Arena *arena, void *block, size_t old_size, size_t new_size);

#define NEW(arena, Type) ((Type *)arena_allocate(arena, 1, sizeof(Type)))
#define NEW_ARRAY(arena, Type, count) ((Type *)arena_allocate(arena, (size_t)(count), sizeof(Type)))

// A copy with a NUL byte after it, so it serves for strings and for arrays.
NEVER_NULL void *arena_copy(Arena *arena, const void *bytes, size_t size);

NEVER_NULL PRINTF_LIKE(2, 3) char *arena_format(Arena *arena, const char *format, ...);
NEVER_NULL PRINTF_LIKE(2, 0) char *arena_vformat(Arena *arena, const char *format, va_list values);

#endif
