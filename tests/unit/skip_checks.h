// The test of runtime/skip.h, for whichever of its forms has been included.
#ifndef TESTS_SKIP_CHECKS_H
#define TESTS_SKIP_CHECKS_H

#include "base/byte_runs.h"
#include "fixtures.h"

static void runs_are_as_long_as_a_plain_loop_finds(void **state) {
    (void)state;
    uint64_t seed = 11;
    for (int round = 0; round < 100000; round++) {
        int first = fixture_random(&seed, 256);
        int last = first + fixture_random(&seed, round % 2 ? 1 : 255 - first + (first > 0));
        uint8_t bytes[sizeof(mti_block)];
        size_t inside = 0;
        size_t outside = 0;
        for (size_t i = 0; i < sizeof bytes; i++) {
            bytes[i] = (uint8_t)(round % 3 ? first - 1 + fixture_random(&seed, last - first + 3)
                                           : fixture_random(&seed, 256));
            inside += inside == i && bytes[i] >= first && bytes[i] <= last;
            outside += outside == i && (bytes[i] < first || bytes[i] > last);
        }
        mti_block marks = mti_either(mti_no_marks(), mti_within(mti_load(bytes), first, last));
        assert_int_equal(mti_while(marks), inside);
        assert_int_equal(mti_until(marks), outside);
    }
}

#endif
