#include "support/arena.h"

#include <stdalign.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Small requests share chunks. A large one is a block of its own, so that it can grow in place.
enum { CHUNK_SIZE = 64 * 1024, LARGE_SIZE = 4096 };

typedef struct Block {
    struct Block *previous, *next;
    max_align_t bytes[];
} Block;

struct Arena {
    ExhaustionHandler on_exhaustion;
    Block *blocks;
    char *top;
    size_t room;
};

static void *require(ExhaustionHandler on_exhaustion, void *memory) {
    if (!memory) {
        on_exhaustion();
        abort();
    }
    return memory;
}

Arena *arena_new(ExhaustionHandler on_exhaustion) {
    Arena *arena = require(on_exhaustion, calloc(1, sizeof *arena));
    arena->on_exhaustion = on_exhaustion;
    return arena;
}

Arena *arena_like(const Arena *other) {
    return arena_new(other->on_exhaustion);
}

void arena_free(Arena *arena) {
    while (arena->blocks) {
        Block *block = arena->blocks;
        arena->blocks = block->next;
        free(block);
    }
    free(arena);
}

static void *link_block(Arena *arena, Block *block) {
    *(block->previous ? &block->previous->next : &arena->blocks) = block;
    if (block->next) {
        block->next->previous = block;
    }
    return block->bytes;
}

void arena_absorb(Arena *arena, Arena *other) {
    while (other->blocks) {
        Block *block = other->blocks;
        other->blocks = block->next;
        block->previous = NULL;
        block->next = arena->blocks;
        link_block(arena, block);
    }
    free(other);
}

static void *add_block(Arena *arena, size_t size) {
    Block *block = require(arena->on_exhaustion, calloc(1, sizeof *block + size));
    block->next = arena->blocks;
    return link_block(arena, block);
}

void *arena_allocate(Arena *arena, size_t count, size_t size) {
    if (size != 0 && count > SIZE_MAX / 2 / size) {
        return require(arena->on_exhaustion, NULL);
    }
    size *= count;
    if (size >= LARGE_SIZE) {
        return add_block(arena, size);
    }
    size = (size + alignof(max_align_t) - 1) & ~(alignof(max_align_t) - 1);
    if (size >= arena->room) {
        // Many arenas hold little and are soon freed, so the first chunk is small.
        arena->room = arena->top ? CHUNK_SIZE : LARGE_SIZE;
        arena->top = add_block(arena, arena->room);
    }
    arena->top += size;
    arena->room -= size;
    return arena->top - size;
}

void *arena_grow(Arena *arena, void *block, size_t old_size, size_t new_size) {
    if (old_size >= LARGE_SIZE) {
        Block *old = (Block *)(void *)((char *)block - offsetof(Block, bytes));
        return link_block(arena,
                          require(arena->on_exhaustion, realloc(old, sizeof *old + new_size)));
    }
    void *grown = arena_allocate(arena, 1, new_size);
    return old_size > 0 ? memcpy(grown, block, old_size) : grown;
}

void *arena_copy(Arena *arena, const void *bytes, size_t size) {
    void *copy = arena_allocate(arena, 1, size + 1);
    return size > 0 ? memcpy(copy, bytes, size) : copy;
}

char *arena_vformat(Arena *arena, const char *format, va_list values) {
    va_list again;
    va_copy(again, values);
    size_t size = (size_t)vsnprintf(NULL, 0, format, again) + 1;
    va_end(again);
    char *text = arena_allocate(arena, 1, size);
    vsnprintf(text, size, format, values);
    return text;
}

char *arena_format(Arena *arena, const char *format, ...) {
    va_list values;
    va_start(values, format);
    char *text = arena_vformat(arena, format, values);
    va_end(values);
    return text;
}
