#include "core/estimate32.h"

#include "tests/core/estimate_bounds.h"

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(estimates_keep_within_their_bounds)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
