/* What the runtime uses beyond C11, where the system has it. It comes before any other header. */
#ifndef MARTEN_PLATFORM_H
#define MARTEN_PLATFORM_H

#if !defined(_DEFAULT_SOURCE) && !defined(MARTEN_PORTABLE)
#define _DEFAULT_SOURCE 1
#endif

#include <stddef.h>
#include <stdint.h>

#if (defined(__unix__) || defined(__APPLE__)) && !defined(MARTEN_PORTABLE)
#include <sys/mman.h>
#include <sys/resource.h>
#endif

#ifdef MADV_HUGEPAGE
#define MTI_HAS_HUGE_PAGES 1
#define mti_ask_for_huge_pages(block, size) ((void)madvise(block, size, MADV_HUGEPAGE))
#else
#define MTI_HAS_HUGE_PAGES 0
#define mti_ask_for_huge_pages(block, size) ((void)0)
#endif

/* The size of the C stack, as far as it can be known. */
static inline size_t mti_stack_size(void) {
#ifdef RLIMIT_STACK
    struct rlimit limit;
    if (getrlimit(RLIMIT_STACK, &limit) == 0) {
        return limit.rlim_cur < SIZE_MAX / 2 ? (size_t)limit.rlim_cur : SIZE_MAX / 2;
    }
#endif
    return (size_t)1 << 20;
}

#ifdef __GNUC__
#define MTI_STACK_ADDRESS(local) ((uintptr_t)__builtin_frame_address(0))
#else
#define MTI_STACK_ADDRESS(local) ((uintptr_t) & (local))
#endif

#endif
