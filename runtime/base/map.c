#include "base/map.h"

static mti_pair *find_pair(const mti_map *map, uint64_t key) {
    uint64_t hash = (key ^ key >> 29) * UINT64_C(0x9E3779B97F4A7C15);
    for (size_t at = (size_t)(hash >> 32);; at++) {
        mti_pair *pair = &map->pairs[at & (map->capacity - 1)];
        if (pair->key == key || pair->key == 0) {
            return pair;
        }
    }
}

mti_word *mti_map_find(const mti_map *map, uint64_t key) {
    mti_pair *pair = map->count > 0 ? find_pair(map, key) : NULL;
    return pair && pair->key != 0 ? &pair->value : NULL;
}

static bool grow_map(mti_heap *heap, mti_map *map) {
    mti_map larger = {NULL, map->count, map->capacity > 0 ? 2 * map->capacity : 64};
    larger.pairs = mti_allocate_zeros(heap, larger.capacity, sizeof(mti_pair));
    if (!larger.pairs) {
        return false;
    }
    for (size_t i = 0; i < map->capacity; i++) {
        if (map->pairs[i].key != 0) {
            *find_pair(&larger, map->pairs[i].key) = map->pairs[i];
        }
    }
    mti_map_free(heap, map);
    *map = larger;
    return true;
}

mti_word *mti_map_add(mti_heap *heap, mti_map *map, uint64_t key) {
    if (map->count >= map->capacity / 2 && !grow_map(heap, map)) {
        return NULL;
    }
    mti_pair *pair = find_pair(map, key);
    map->count += pair->key == 0;
    pair->key = key;
    return &pair->value;
}

void mti_map_free(mti_heap *heap, mti_map *map) {
    mti_release(heap, map->pairs, map->capacity * sizeof(mti_pair));
    *map = (mti_map){0};
}
