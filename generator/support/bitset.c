#include "support/bitset.h"

#include <string.h>

static size_t byte_count(Bitset set) {
    return (size_t)set.word_count * sizeof *set.words;
}

static int count_bits(uint64_t word) {
    word -= (word >> 1) & UINT64_C(0x5555555555555555);
    word = (word & UINT64_C(0x3333333333333333)) + ((word >> 2) & UINT64_C(0x3333333333333333));
    word = (word + (word >> 4)) & UINT64_C(0x0F0F0F0F0F0F0F0F);
    return (int)((word * UINT64_C(0x0101010101010101)) >> 56);
}

Bitset bitset_new(Arena *arena, int size) {
    int word_count = (size + 63) / 64;
    return (Bitset){NEW_ARRAY(arena, uint64_t, word_count), word_count};
}

Bitset bitset_array(Arena *arena, int count, int size) {
    int word_count = (size + 63) / 64;
    return (Bitset){arena_allocate(arena, (size_t)count, (size_t)word_count * 8), word_count};
}

Bitset bitset_copy(Arena *arena, Bitset set) {
    Bitset copy = bitset_new(arena, set.word_count * 64);
    bitset_unite(copy, set);
    return copy;
}

void bitset_clear(Bitset set) {
    for (int i = 0; i < set.word_count; i++) {
        set.words[i] = 0;
    }
}

bool bitset_unite(Bitset into, Bitset from) {
    uint64_t added = 0;
    for (int i = 0; i < from.word_count; i++) {
        added |= from.words[i] & ~into.words[i];
        into.words[i] |= from.words[i];
    }
    return added != 0;
}

bool bitset_unite_except(Bitset into, Bitset from, Bitset except) {
    uint64_t added = 0;
    for (int i = 0; i < from.word_count; i++) {
        added |= from.words[i] & ~except.words[i] & ~into.words[i];
        into.words[i] |= from.words[i] & ~except.words[i];
    }
    return added != 0;
}

void bitset_intersect(Bitset into, Bitset with) {
    for (int i = 0; i < into.word_count; i++) {
        into.words[i] &= with.words[i];
    }
}

bool bitset_overlaps(Bitset a, Bitset b) {
    for (int i = 0; i < a.word_count; i++) {
        if (a.words[i] & b.words[i]) {
            return true;
        }
    }
    return false;
}

bool bitset_equal(Bitset a, Bitset b) {
    return a.word_count == 0 || memcmp(a.words, b.words, byte_count(a)) == 0;
}

int bitset_count(Bitset set) {
    int count = 0;
    for (int i = 0; i < set.word_count; i++) {
        count += count_bits(set.words[i]);
    }
    return count;
}

int bitset_next(Bitset set, int from) {
    uint64_t wanted = ~UINT64_C(0) << (from & 63);
    for (int i = from >> 6; i < set.word_count; i++) {
        uint64_t word = set.words[i] & wanted;
        if (word != 0) {
            return i * 64 + count_bits(~word & (word - 1));
        }
        wanted = ~UINT64_C(0);
    }
    return -1;
}
