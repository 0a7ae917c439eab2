/* Which inputs a walk tries: all of them in order, or every combination of edges and a sample. */
#include <stdlib.h>
#include <string.h>

#include "cli/walk/domain.h"
#include "tests/support/testing.h"

enum {
    SAMPLE = 1 << 16
};

static const fx_format q8_8 = {16, 8, true};
static const fx_format q16_16 = {32, 16, true};
static const fx_format uint32 = {32, 0, false};
static const sampling always_sample = {0, SAMPLE};

static axis range(fx_format format, int64_t low, int64_t high) {
    return (axis){.format = format, .low = low, .high = high};
}

static domain plan(const axis *axes, unsigned count, sampling how) {
    domain inputs = {.axis_count = count};
    memcpy(inputs.axes, axes, count * sizeof *axes);
    problem error;
    assert_true(domain_plan(&inputs, how, &error));
    return inputs;
}

/* Every word that a test looks at is also checked to be clean, and in its range. */
static int64_t raw_at(const domain *inputs, uint64_t point, unsigned which) {
    fx_word words[MOST_INPUTS];
    domain_point(inputs, point, words);
    const axis *line = &inputs->axes[which];
    const int64_t raw = fx_raw(line->format, words[which]);
    assert_int_equal(words[which] & ~fx_word_mask(line->format), 0);
    assert_true(raw >= line->low && raw <= line->high);
    return raw;
}

TEST(a_small_domain_is_walked_whole_with_the_first_axis_slowest) {
    const axis axes[] = {range(q8_8, -2, 1), range((fx_format){3, 0, false}, 7, 7),
                         range(uint32, UINT32_MAX - 2, UINT32_MAX)};
    const domain inputs = plan(axes, 3, usual_sampling);
    assert_true(inputs.exhaustive);
    assert_int_equal(inputs.points, 12);
    uint64_t point = 0;
    for (int64_t x = -2; x <= 1; x++) {
        for (int64_t z = UINT32_MAX - 2; z <= UINT32_MAX; z++, point++) {
            assert_int_equal(raw_at(&inputs, point, 0), x);
            assert_int_equal(raw_at(&inputs, point, 1), 7);
            assert_int_equal(raw_at(&inputs, point, 2), z);
        }
    }
}

TEST(sampling_starts_above_2_to_the_24_points) {
    assert_true(plan((axis[]){range(uint32, 1, 1 << 24)}, 1, usual_sampling).exhaustive);
    assert_false(plan((axis[]){range(uint32, 0, 1 << 24)}, 1, usual_sampling).exhaustive);
    /* The size of these is 2^64, which is 0 in 64 bits. */
    const axis wide[] = {range(uint32, 0, UINT32_MAX), range(uint32, 0, UINT32_MAX)};
    assert_false(plan(wide, 2, usual_sampling).exhaustive);

    domain endless = {.axes = {wide[0], wide[1]}, .axis_count = 2};
    problem error;
    assert_false(domain_plan(&endless, every_point, &error));
    assert_int_equal(error.status, STATUS_INPUT);
}

static unsigned times_tried(const domain *inputs, int64_t x, int64_t y) {
    unsigned times = 0;
    for (uint64_t point = 0; point < inputs->edge_points; point++) {
        times += raw_at(inputs, point, 0) == x && raw_at(inputs, point, 1) == y;
    }
    return times;
}

TEST(each_pair_of_edges_in_range_is_tried_once) {
    const int64_t xs[] = {INT32_MIN, INT32_MIN + 1, -65536,        -1,       0,
                          1,         65536,         INT32_MAX - 1, INT32_MAX};
    const int64_t ys[] = {1, 2, 256, 299, 300};
    const axis axes[] = {range(q16_16, INT32_MIN, INT32_MAX), range(q8_8, 1, 300)};
    const domain inputs = plan(axes, 2, always_sample);
    assert_int_equal(inputs.points, COUNT_OF(xs) * COUNT_OF(ys) + SAMPLE);
    for (size_t i = 0; i < COUNT_OF(xs) * COUNT_OF(ys); i++) {
        assert_int_equal(times_tried(&inputs, xs[i % COUNT_OF(xs)], ys[i / COUNT_OF(xs)]), 1);
    }
}

TEST(eight_axes_have_fewer_edges_than_samples) {
    axis axes[MOST_INPUTS];
    for (size_t i = 0; i < MOST_INPUTS; i++) {
        axes[i] = range(q8_8, INT16_MIN, INT16_MAX);
    }
    const domain inputs = plan(axes, MOST_INPUTS, usual_sampling);
    assert_in_range(inputs.edge_points, 1 << MOST_INPUTS, usual_sampling.sample_points);
}

/* Each cell expects 256 points, with a deviation of 16. An axis that followed another, or ignored
 * its high or low bits, would leave cells empty. */
TEST(the_sample_of_narrow_axes_is_even_and_independent) {
    const axis whole = range(q8_8, INT16_MIN, INT16_MAX);
    const domain inputs = plan((axis[]){whole, whole, whole}, 3, always_sample);
    unsigned by_high_bits[256] = {0};
    unsigned by_low_bits[256] = {0};
    unsigned by_next_point[256] = {0};
    for (uint64_t point = inputs.edge_points; point < inputs.points; point++) {
        const uint16_t x = (uint16_t)raw_at(&inputs, point, 0);
        const uint16_t y = (uint16_t)raw_at(&inputs, point, 1);
        const uint16_t z = (uint16_t)raw_at(&inputs, point, 2);
        by_high_bits[x >> 12 << 4 | y >> 12]++;
        by_low_bits[(y & 15) << 4 | (z & 15)]++;
        by_next_point[x >> 12 << 4 | (uint16_t)raw_at(&inputs, point - 1, 1) >> 12]++;
    }
    for (size_t cell = 0; cell < 256; cell++) {
        assert_in_range(by_high_bits[cell], 256 - 80, 256 + 80);
        assert_in_range(by_low_bits[cell], 256 - 80, 256 + 80);
        assert_in_range(by_next_point[cell], 256 - 80, 256 + 80);
    }
}

TEST(the_sample_of_a_wide_axis_meets_every_magnitude_of_each_sign) {
    const domain inputs = plan((axis[]){range(q16_16, INT32_MIN, INT32_MAX)}, 1, always_sample);
    unsigned counts[2][33] = {{0}};
    for (uint64_t point = inputs.edge_points; point < inputs.points; point++) {
        const int64_t raw = raw_at(&inputs, point, 0);
        counts[raw < 0][raw == 0 ? 0 : 64 - __builtin_clzll((uint64_t)llabs(raw))]++;
    }
    for (size_t bits = 1; bits <= 31; bits++) {
        assert_in_range(counts[0][bits], SAMPLE / 256, SAMPLE / 4);
        assert_in_range(counts[1][bits], SAMPLE / 256, SAMPLE / 4);
    }
}

TEST(a_sample_stays_in_any_range_and_reaches_both_halves) {
    uint64_t seed = 11;
    for (int trial = 0; trial < 300; trial++) {
        const fx_format format = {(uint8_t)(2 + trial % 31), 1, trial % 2 == 0};
        const int64_t a = fx_raw(format, fx_from_raw(format, (int64_t)next_random(&seed)));
        const int64_t b = fx_raw(format, fx_from_raw(format, (int64_t)next_random(&seed)));
        const axis line = range(format, a < b ? a : b, a < b ? b : a);
        const domain inputs = plan(&line, 1, (sampling){0, 400});
        unsigned upper = 0;
        for (uint64_t point = inputs.edge_points; point < inputs.points; point++) {
            upper += 2 * raw_at(&inputs, point, 0) > a + b;
        }
        if (a != b) {
            assert_in_range(upper, 20, 380);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_small_domain_is_walked_whole_with_the_first_axis_slowest),
        cmocka_unit_test(sampling_starts_above_2_to_the_24_points),
        cmocka_unit_test(each_pair_of_edges_in_range_is_tried_once),
        cmocka_unit_test(eight_axes_have_fewer_edges_than_samples),
        cmocka_unit_test(the_sample_of_narrow_axes_is_even_and_independent),
        cmocka_unit_test(the_sample_of_a_wide_axis_meets_every_magnitude_of_each_sign),
        cmocka_unit_test(a_sample_stays_in_any_range_and_reaches_both_halves),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
