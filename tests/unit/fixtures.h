// What every unit test starts from: cmocka, an arena, and seeded random numbers.
#ifndef TESTS_FIXTURES_H
#define TESTS_FIXTURES_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "support/diagnostics.h"

int fixture_make_arena(void **state);
int fixture_free_arena(void **state);

// A test whose `*state` is an Arena of its own.
#define ARENA_TEST(test)                                                                           \
    cmocka_unit_test_setup_teardown(test, fixture_make_arena, fixture_free_arena)

// Empty diagnostics for a file named "test" that holds `text`.
Diagnostics *fixture_diagnostics(Arena *arena, const char *text);

// A number from 0 to `bound` - 1. The same seed gives the same numbers on every system.
int fixture_random(uint64_t *seed, int bound);

#endif
