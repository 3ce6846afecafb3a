/* Hints to the compiler, for the loops that run once for each token or node. */
#ifndef MARTEN_BASE_HINTS_H
#define MARTEN_BASE_HINTS_H

#include <stdint.h>

#ifdef __GNUC__
#define MTI_RARELY(condition) __builtin_expect(!!(condition), 0)
#define MTI_PREFETCH(address, offset, writes) /* NOLINTNEXTLINE(performance-no-int-to-ptr) */      \
    __builtin_prefetch((const void *)((uintptr_t)(address) + (offset)), writes)
#define MTI_KEEP_BRANCH() __asm__ volatile("")
#define MTI_OUT_OF_LINE static __attribute__((noinline))
#else
#define MTI_RARELY(condition) (condition)
#define MTI_PREFETCH(address, offset, writes) ((void)0)
#define MTI_KEEP_BRANCH() ((void)0)
#define MTI_OUT_OF_LINE static
#endif

/* The number of the lowest bit that is set. There must be one. */
static inline int mti_lowest_bit(unsigned bits) {
#if defined(__GNUC__) && !defined(MARTEN_PORTABLE)
    return __builtin_ctz(bits);
#else
    int number = 0;
    for (; !(bits & 1); bits >>= 1) {
        number++;
    }
    return number;
#endif
}

/* Without optimisation, inlining would only make generated code slow to compile. */
#if defined(__GNUC__) && defined(__OPTIMIZE__)
#define MTI_INLINE static inline __attribute__((always_inline))
#else
#define MTI_INLINE static inline
#endif

#endif
