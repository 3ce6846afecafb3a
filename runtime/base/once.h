/* Work that is put off until a reader needs it, while other threads may be reading too. */
#ifndef MARTEN_BASE_ONCE_H
#define MARTEN_BASE_ONCE_H

#include <stdbool.h>

enum { MTI_NOT_BEGUN, MTI_UNDER_WAY, MTI_FINISHED };

#ifndef __STDC_NO_ATOMICS__
#include <stdatomic.h>

typedef atomic_int mti_once;

static inline bool mti_once_is_finished(const mti_once *once) {
    return atomic_load_explicit((mti_once *)once, memory_order_acquire) == MTI_FINISHED;
}

/* True for the one caller who must do the work and then finish. The others wait for that. */
static inline bool mti_once_begin(mti_once *once) {
    while (!mti_once_is_finished(once)) {
        int expected = MTI_NOT_BEGUN;
        if (atomic_compare_exchange_weak(once, &expected, MTI_UNDER_WAY)) {
            return true;
        }
    }
    return false;
}

#else
/* Without atomics, a tree can be used by only one thread at a time. */
typedef int mti_once;

static inline bool mti_once_is_finished(const mti_once *once) {
    return *once == MTI_FINISHED;
}

static inline bool mti_once_begin(mti_once *once) {
    return !mti_once_is_finished(once);
}
#endif

static inline void mti_once_finish(mti_once *once) {
    *once = MTI_FINISHED;
}

#endif
