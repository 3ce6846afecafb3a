/* What the runtime uses beyond C11, where the system has it. It comes before any other header. */
#ifndef MARTEN_BASE_PLATFORM_H
#define MARTEN_BASE_PLATFORM_H

#if !defined(_GNU_SOURCE) && !defined(MARTEN_PORTABLE)
#define _GNU_SOURCE 1
#endif

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#if (defined(__unix__) || defined(__APPLE__)) && !defined(MARTEN_PORTABLE)
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>
#define MTI_KNOWS_FILE_SIZES
#endif

/* From this version on, threads need no library but libc. */
#if defined(__USE_GNU) && __GLIBC__ * 100 + __GLIBC_MINOR__ >= 234 && !defined(MARTEN_PORTABLE)
#include <pthread.h>
#define MTI_KNOWS_THREAD_STACKS
#endif

#ifdef MADV_HUGEPAGE
#define MTI_HAS_HUGE_PAGES 1
#define mti_ask_for_huge_pages(block, size) ((void)madvise(block, size, MADV_HUGEPAGE))
#else
#define MTI_HAS_HUGE_PAGES 0
#define mti_ask_for_huge_pages(block, size) ((void)(block))
#endif

/* The size of a plain file, without the several system calls of seeking; else 0. */
static inline size_t mti_file_size(FILE *stream) {
#ifdef MTI_KNOWS_FILE_SIZES
    struct stat status;
    if (fstat(fileno(stream), &status) == 0 && S_ISREG(status.st_mode)) {
        return (uintmax_t)status.st_size < SIZE_MAX / 2 ? (size_t)status.st_size : SIZE_MAX / 2;
    }
#endif
    (void)stream;
    return 0;
}

/* Reads from the start of such a file, past the stream's buffer and without moving it. */
static inline size_t mti_read_file(FILE *stream, void *bytes, size_t size) {
#ifdef MTI_KNOWS_FILE_SIZES
    return (size_t)pread(fileno(stream), bytes, size, 0);
#else
    (void)stream, (void)bytes, (void)size;
    return 0;
#endif
}

/* The first thread has a large stack, which is slow to measure. Another may have a tiny one. */
static inline int mti_may_have_small_stack(void) {
#ifdef MTI_KNOWS_THREAD_STACKS
    return gettid() != getpid();
#else
    return 0;
#endif
}

/* How much of the C stack lies beyond an address in it, as far as that can be known. */
static inline size_t mti_stack_left(uintptr_t address) {
#ifdef MTI_KNOWS_THREAD_STACKS
    pthread_attr_t attributes;
    void *lowest = NULL;
    size_t size = 0;
    if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
        pthread_attr_getstack(&attributes, &lowest, &size);
        pthread_attr_destroy(&attributes);
    }
    if (address - (uintptr_t)lowest < size) {
        return address - (uintptr_t)lowest;
    }
#endif
    (void)address;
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
