/* Tests many bytes at once, so that a scanner can skip a run of them: 16 with SSE2 or NEON, else a
 * word. Defining MARTEN_PORTABLE picks the last, and leaves out every other platform extra. */
#ifndef MARTEN_BASE_BYTE_RUNS_H
#define MARTEN_BASE_BYTE_RUNS_H

#include <stdint.h>
#include <string.h>

/* The first byte is the lowest. Compilers make this one load. */
static inline uint64_t mti_eight_bytes(const uint8_t *bytes) {
    return (uint64_t)bytes[0] | (uint64_t)bytes[1] << 8 | (uint64_t)bytes[2] << 16 |
           (uint64_t)bytes[3] << 24 | (uint64_t)bytes[4] << 32 | (uint64_t)bytes[5] << 40 |
           (uint64_t)bytes[6] << 48 | (uint64_t)bytes[7] << 56;
}

#if defined(__GNUC__) && defined(__SSE2__) && !defined(MARTEN_PORTABLE)
#include <emmintrin.h>

typedef __m128i mti_block;

static inline mti_block mti_load(const uint8_t *bytes) {
    return _mm_loadu_si128((const __m128i *)(const void *)bytes);
}

static inline mti_block mti_no_marks(void) {
    return _mm_setzero_si128();
}

/* Marks the bytes from `first` to `last`. */
static inline mti_block mti_within(mti_block block, int first, int last) {
    if (first == last) {
        return _mm_cmpeq_epi8(block, _mm_set1_epi8((char)first));
    }
    /* SSE2 compares signed bytes, so the range is moved to the top of those. */
    return _mm_cmpgt_epi8(_mm_add_epi8(block, _mm_set1_epi8((char)(127 - last))),
                          _mm_set1_epi8((char)(126 - (last - first))));
}

static inline mti_block mti_either(mti_block a, mti_block b) {
    return _mm_or_si128(a, b);
}

static inline mti_block mti_both(mti_block a, mti_block b) {
    return _mm_and_si128(a, b);
}

/* How many bytes come before the first marked one, or the first that is not marked. */
static inline size_t mti_until(mti_block marks) {
    return (size_t)__builtin_ctz((unsigned)_mm_movemask_epi8(marks) | 0x10000U);
}

static inline size_t mti_while(mti_block marks) {
    return (size_t)__builtin_ctz(~(unsigned)_mm_movemask_epi8(marks));
}

#elif defined(__GNUC__) && defined(__ARM_NEON) && !defined(__ARM_BIG_ENDIAN) &&                    \
    !defined(MARTEN_PORTABLE)
#include <arm_neon.h>

typedef uint8x16_t mti_block;

static inline mti_block mti_load(const uint8_t *bytes) {
    return vld1q_u8(bytes);
}

static inline mti_block mti_no_marks(void) {
    return vdupq_n_u8(0);
}

static inline mti_block mti_within(mti_block block, int first, int last) {
    return vcleq_u8(vsubq_u8(block, vdupq_n_u8((uint8_t)first)),
                    vdupq_n_u8((uint8_t)(last - first)));
}

static inline mti_block mti_either(mti_block a, mti_block b) {
    return vorrq_u8(a, b);
}

static inline mti_block mti_both(mti_block a, mti_block b) {
    return vandq_u8(a, b);
}

static inline size_t mti_until(mti_block marks) {
    uint64_t nibbles =
        vget_lane_u64(vreinterpret_u64_u8(vshrn_n_u16(vreinterpretq_u16_u8(marks), 4)), 0);
    return nibbles ? (size_t)__builtin_ctzll(nibbles) / 4 : 16;
}

static inline size_t mti_while(mti_block marks) {
    return mti_until(vmvnq_u8(marks));
}

#else
/* A mark is the top bit of a byte. */
typedef uint64_t mti_block;

#define MTI_ONES UINT64_C(0x0101010101010101)
#define MTI_MARKS UINT64_C(0x8080808080808080)

static inline mti_block mti_load(const uint8_t *bytes) {
    return mti_eight_bytes(bytes);
}

static inline mti_block mti_no_marks(void) {
    return 0;
}

static inline mti_block mti_at_least(mti_block block, int least) {
    mti_block low_bits_reach = (block | MTI_MARKS) - MTI_ONES * (uint64_t)(least & 0x7F);
    return least > 0xFF ? 0 : least < 0x80 ? block | low_bits_reach : block & low_bits_reach;
}

static inline mti_block mti_within(mti_block block, int first, int last) {
    return mti_at_least(block, first) & ~mti_at_least(block, last + 1) & MTI_MARKS;
}

static inline mti_block mti_either(mti_block a, mti_block b) {
    return a | b;
}

static inline mti_block mti_both(mti_block a, mti_block b) {
    return a & b;
}

static inline size_t mti_until(mti_block marks) {
    return (size_t)((((~marks & (marks - 1) & MTI_MARKS) >> 7) * MTI_ONES) >> 56);
}

static inline size_t mti_while(mti_block marks) {
    return mti_until(marks ^ MTI_MARKS);
}
#endif

#endif
