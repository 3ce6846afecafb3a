#include "skip_checks.h"

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(runs_are_as_long_as_a_plain_loop_finds)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
