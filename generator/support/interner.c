#include "support/interner.h"

#include <string.h>

static uint32_t hash_bytes(const unsigned char *bytes, size_t size) {
    uint64_t hash = size;
    for (size_t at = 0; at < size; at += 8) {
        uint64_t word = 0;
        if (size - at >= 8) {
            memcpy(&word, bytes + at, 8);
        } else {
            memcpy(&word, bytes + at, size - at);
        }
        hash = (hash ^ word) * UINT64_C(0x9E3779B97F4A7C15);
        hash ^= hash >> 32;
    }
    return (uint32_t)((hash * UINT64_C(0x9E3779B97F4A7C15)) >> 32);
}

// The slot that holds the key's number plus one, or the empty slot where it belongs.
static int *find_slot(const Interner *interner, InternedKey key) {
    uint32_t mask = (uint32_t)interner->slot_count - 1;
    for (uint32_t at = key.hash;; at++) {
        int *slot = &interner->slots[at & mask];
        if (*slot == 0) {
            return slot;
        }
        const InternedKey *other = &interner->keys.items[*slot - 1];
        if (other->hash == key.hash && other->size == key.size &&
            (key.size == 0 || memcmp(other->bytes, key.bytes, key.size) == 0)) {
            return slot;
        }
    }
}

static void add_slots(Interner *interner) {
    interner->slots =
        vector_grow(interner->arena, interner->slots, &interner->slot_count, sizeof(int));
    memset(interner->slots, 0, (size_t)interner->slot_count * sizeof(int));
    for (int i = 0; i < interner->keys.count; i++) {
        *find_slot(interner, interner->keys.items[i]) = i + 1;
    }
}

int interner_add(Interner *interner, const void *key, size_t size) {
    if (interner->keys.count * 2 >= interner->slot_count) {
        add_slots(interner);
    }
    InternedKey entry = {key, size, hash_bytes(key, size)};
    int *slot = find_slot(interner, entry);
    if (*slot == 0) {
        entry.bytes = arena_copy(interner->arena, key, size);
        PUSH(interner->arena, interner->keys, entry);
        *slot = interner->keys.count;
    }
    return *slot - 1;
}

int interner_add_string(Interner *interner, const char *key) {
    return interner_add(interner, key, strlen(key));
}

int interner_find(const Interner *interner, const void *key, size_t size) {
    if (interner->slot_count == 0) {
        return -1;
    }
    return *find_slot(interner, (InternedKey){key, size, hash_bytes(key, size)}) - 1;
}

int interner_find_string(const Interner *interner, const char *key) {
    return interner_find(interner, key, strlen(key));
}
