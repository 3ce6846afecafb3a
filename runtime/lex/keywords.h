#ifndef MARTEN_LEX_KEYWORDS_H
#define MARTEN_LEX_KEYWORDS_H

#include "base/byte_runs.h"
#include "base/hints.h"

/* A scanner reads any word as a name, and then looks it up in a perfect hash table of these. */
typedef struct {
    uint64_t head, tail; /* From mti_word_part. */
    uint32_t length;
    int kind;
} mti_keyword;

enum { MTI_LONGEST_KEYWORD = 16 };

/* The first `length` bytes, but at most eight. */
MTI_INLINE uint64_t mti_word_part(const uint8_t *bytes, size_t length) {
    static const uint64_t masks[] = {0,
                                     0xFF,
                                     0xFFFF,
                                     0xFFFFFF,
                                     0xFFFFFFFF,
                                     0xFFFFFFFFFF,
                                     0xFFFFFFFFFFFF,
                                     0xFFFFFFFFFFFFFF,
                                     0xFFFFFFFFFFFFFFFF};
    return mti_eight_bytes(bytes) & masks[length < 8 ? length : 8];
}

MTI_INLINE size_t mti_keyword_slot(uint64_t head, size_t length, uint64_t factor, int bits) {
    return (size_t)(((head + length) * factor) >> (64 - bits));
}

/* The kind of a keyword, or 0. */
MTI_INLINE int mti_find_keyword(const mti_keyword *table, uint64_t factor, int bits,
                                const uint8_t *word, size_t length) {
    uint64_t head = mti_word_part(word, length);
    const mti_keyword *found = &table[mti_keyword_slot(head, length, factor, bits)];
    return found->head == head && found->length == length &&
                   (length <= 8 || found->tail == mti_word_part(word + 8, length - 8))
               ? found->kind
               : 0;
}

#endif
