/* Roots, stability, structures and gains against closed forms, and the trial against faults. */
#include <stdlib.h>

#include "cli/filter/reference.h"
#include "tests/filter/support.h"
#include "tests/support/testing.h"

static transfer_function filter;
static network net;

static void load(const char *b, const char *a) {
    problem error;
    if (!transfer_of(&filter, b, a, &error)) {
        fail_msg("%s", error.message);
    }
}

static int count_roots_at(const factorization *factors, double re, double im) {
    int count = 0;
    for (int i = 0; i < factors->count; i++) {
        const wide_complex wanted = {wide_of(re), wide_of(im)};
        count += complex_magnitude(complex_sub(factors->roots[i], wanted)) < 1e-100;
    }
    return count;
}

TEST(repeated_roots_and_delays_are_found_exactly) {
    /* 3 z^-2 (1 + 1/z)^4 (1 + 1/z^2), over 2 (1 - 0.5/z)^3 (1 - 1/z + 0.5/z^2)^2 */
    load("[0 0 3 12 21 24 21 12 3]", "[2 -7 11.5 -11.25 7 -2.75 0.625 -0.0625]");
    assert_int_equal(filter.zeros.delay, 2);
    assert_true(wide_to_double(filter.zeros.gain) == 1.5);
    assert_int_equal(count_roots_at(&filter.zeros, -1, 0), 4);
    assert_int_equal(count_roots_at(&filter.zeros, 0, 1), 1);
    assert_int_equal(count_roots_at(&filter.poles, 0.5, 0), 3);
    assert_int_equal(count_roots_at(&filter.poles, 0.5, -0.5), 2);
    transfer_clear(&filter);
}

TEST(stability_is_decided_exactly) {
    static const struct {
        const char *a;
        const char *verdict;
    } cases[] = {
        {"[1 -1]", "is unstable"},
        {"[1 0 1]", "is unstable"},
        {"[1 -1.9 0.9]", "is unstable"},
        {"[1 -1.00000000000000000000000000001]", "is unstable"},
        {"[1 -0.99999999999999999999999999999]", "all but unstable"},
        {"[1 -2.5 1.5 -0.1]", "is unstable"},
        {"[1 -0.999999]", NULL},
        {"[1 -1.9 0.9001]", NULL},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        problem error;
        assert_int_equal(transfer_of(&filter, "1", cases[i].a, &error), cases[i].verdict == NULL);
        if (cases[i].verdict != NULL) {
            assert_int_equal(error.status, STATUS_ARITHMETIC);
            assert_non_null(strstr(error.message, cases[i].verdict));
        }
        transfer_clear(&filter);
    }
}

static void assert_same_impulse_response(int scale) {
    enum {
        LENGTH = 60
    };
    static double values[LENGTH][MOST_NODES];
    reference_filter reference;
    reference_open(&reference, &filter, scale);
    for (int n = 0; n < LENGTH; n++) {
        for (int i = 0; i < net.count; i++) {
            values[n][i] = i == INPUT_NODE && n == 0;
            for (int t = 0; t < net.nodes[i].term_count; t++) {
                const network_term *term = &net.nodes[i].terms[t];
                assert_true(term->delay > 0 || term->source < i);
                values[n][i] += term->delay > n ? 0
                                                : term->coefficient.head *
                                                      values[n - term->delay][term->source];
            }
        }
        assert_true(fabs(values[n][output_node(&net)] - reference_step(&reference, n == 0)) < 1e-9);
    }
    reference_close(&reference);
}

TEST(every_structure_is_the_filter) {
    static const char *const filters[][2] = {
        {"[0.3 0.1]", "[1 -0.9]"},
        {"[0.3 0.1 -0.2]", "[1 0.9]"},
        {"[0 0 1]", "[4 6.4 3.2]"},
        {"[0.2 -0.3 0.25]", "[1 -1.6 0.8]"},
        {"[1 2 3 4 5 6 7]", "[1 -0.5]"},
        {"[0 0 3 12 21 24 21 12 3]", "[2 -7 11.5 -11.25 7 -2.75 0.625 -0.0625]"},
        {"[1 0 -1 1 -1.2 0.9; 1 1.5 1 1 1.1 0.7; 0.1 0.1 0 1 -0.3 0]", NULL},
        {"[0 0.1 -0.2 0 0.3 0.2 -0.1 0.1 0.1 0.1 0.1 0.1]", "1"},
    };
    for (size_t i = 0; i < COUNT_OF(filters); i++) {
        load(filters[i][0], filters[i][1]);
        filter_job job = q15_design(&filter, 1, 1).job;
        job.output_format.fraction_bits = 12;
        int built = 0;
        for (int number = 0; number < count_structures(&filter); number++) {
            if (build_structure(&job, number, &net)) {
                assert_same_impulse_response(-3);
                built++;
            }
        }
        assert_true(built >= 4);
        transfer_clear(&filter);
    }
}

/* w = x + p w[-1] has the response p^n. */
TEST(gains_include_the_tail_and_little_else) {
    static const double poles[] = {0.5, -0.5, 0.999, -0.999, 1 - 0x1p-18};
    for (size_t i = 0; i < COUNT_OF(poles); i++) {
        const long double p = poles[i];
        const network_signal x = network_start(&net);
        const network_signal w = network_add_node(&net, 'w', 0);
        network_add_term(&net, w, x);
        network_add_term(&net, w, signal_times(signal_delayed(w, 1), wide_of(poles[i])));
        network_gains gains;
        assert_true(find_gains(&net, &gains));
        const gain found = gain_between(&gains, INPUT_NODE, w.source);
        const long double positive = p > 0 ? 1 / (1 - p) : 1 / (1 - p * p);
        const long double negative = p > 0 ? 0 : -p / (1 - p * p);
        assert_true(found.positive >= positive && found.negative >= negative);
        assert_true(total_gain(found) < (positive + negative) * 1.0001);
        gains_free(&gains);
    }
}

/* The trial of a sound design, with `planted` put before its RET. */
static void assert_trial_finds(const filter_design *design, const char *planted,
                               const char *complaint) {
    const char *end = strstr(design->text.items, "    ret\n");
    assert_non_null(end);
    listing text = {0};
    listing_printf(&text, "%.*s%s\n%s", (int)(end - design->text.items), design->text.items,
                   planted, end);
    static trial_findings findings;
    problem error;
    assert_false(try_filter(&design->job, &design->function, "f", text.items, &findings, &error));
    assert_int_equal(error.status, STATUS_FAULT);
    assert_non_null(strstr(error.message, complaint));
    free(text.items);
}

TEST(the_trial_finds_planted_faults) {
    load("[0.05]", "[1 -0.95]");
    filter_design design = q15_design(&filter, 0.5, 0.02);
    problem error;
    assert_true(design_filter(&design, &error));
    assert_trial_finds(&design, "ori r24, 1", "beyond the bounds");
    assert_trial_finds(&design, "sts 0x1fe, r1", "beside its state");
    design.function.facts.error = (interval){-3, 3};
    assert_trial_finds(&design, "ori r24, 1", "rest at 0");
    filter_design_free(&design);
    transfer_clear(&filter);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(repeated_roots_and_delays_are_found_exactly),
        cmocka_unit_test(stability_is_decided_exactly),
        cmocka_unit_test(every_structure_is_the_filter),
        cmocka_unit_test(gains_include_the_tail_and_little_else),
        cmocka_unit_test(the_trial_finds_planted_faults),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
