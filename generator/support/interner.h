// Numbers distinct keys 0, 1, 2... in the order in which they are first seen: the one hash table
// of the generator. Keep whatever belongs to a key in a vector with the same numbering.
#ifndef SUPPORT_INTERNER_H
#define SUPPORT_INTERNER_H

#include <stdint.h>

#include "support/vector.h"

typedef struct {
    const void *bytes; // A copy, aligned for any type and followed by a NUL byte.
    size_t size;
    uint32_t hash;
} InternedKey;

// Start one as `Interner names = {.arena = arena};`.
typedef struct {
    Arena *arena;
    VECTOR(InternedKey) keys;
    int *slots;
    int slot_count;
} Interner;

// The key's number. It equals the earlier `keys.count` if the key is new.
int interner_add(Interner *interner, const void *key, size_t size);
int interner_add_string(Interner *interner, const char *key);

// The key's number, or -1.
int interner_find(const Interner *interner, const void *key, size_t size);
int interner_find_string(const Interner *interner, const char *key);

#endif
