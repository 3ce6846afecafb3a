// Sets of small numbers. A Bitset is a view: copies of it share their members.
#ifndef SUPPORT_BITSET_H
#define SUPPORT_BITSET_H

#include <stdbool.h>
#include <stdint.h>

#include "support/arena.h"

typedef struct {
    uint64_t *words;
    int word_count;
} Bitset;

// An empty set for the numbers below `size`. Sets that meet in one call have one size.
Bitset bitset_new(Arena *arena, int size);
Bitset bitset_copy(Arena *arena, Bitset set);

static inline bool bitset_has(Bitset set, int member) {
    return (set.words[member >> 6] >> (member & 63)) & 1;
}

static inline void bitset_add(Bitset set, int member) {
    set.words[member >> 6] |= UINT64_C(1) << (member & 63);
}

// One of many sets of `word_count` words that lie side by side.
static inline Bitset bitset_at(Bitset first, int index) {
    return (Bitset){first.words + (size_t)index * (size_t)first.word_count, first.word_count};
}

// The first of `count` empty sets that lie side by side.
Bitset bitset_array(Arena *arena, int count, int size);

void bitset_clear(Bitset set);

// Returns whether `into` grew.
bool bitset_unite(Bitset into, Bitset from);
bool bitset_unite_except(Bitset into, Bitset from, Bitset except);
void bitset_intersect(Bitset into, Bitset with);
bool bitset_overlaps(Bitset a, Bitset b);
bool bitset_equal(Bitset a, Bitset b);
int bitset_count(Bitset set);

// The least member that is at least `from`, or -1.
int bitset_next(Bitset set, int from);

#define FOR_EACH_MEMBER(member, set)                                                               \
    /* NOLINTNEXTLINE(bugprone-macro-parentheses) */                                               \
    for (int member = bitset_next(set, 0); (member) >= 0; (member) = bitset_next(set, (member) + 1))

#endif
