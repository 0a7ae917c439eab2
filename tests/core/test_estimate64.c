/* Also shows that fx_atan2 is correctly rounded up to 16 bits, which has too many pairs to try.
 *
 * An estimate that keeps its bound rounds rightly, unless the true angle is within twice that bound
 * of a tie. The pairs nearest to a tie are the neighbours of its tangent among the fractions of
 * 16-bit terms, which the continued fraction gives. So each tie is looked at, and not each pair.
 * Negative angles mirror positive ones, and a narrower format has only some of these pairs. */
#include "core/estimate64.h"

#include "tests/core/estimate_bounds.h"

typedef unsigned __int128 uint128;

typedef struct {
    uint64_t rise;
    uint64_t run;
} slope;

enum {
    TANGENT_BITS = 100
};

/* The nearest slopes on either side of rise / run whose terms are at most `limit`. */
static void find_neighbours(uint128 rise, uint128 run, uint64_t limit, slope neighbours[2]) {
    slope before = {0, 1};
    slope last = {1, 0};
    for (bool cut = false; !cut;) {
        const uint64_t rise_room = last.rise == 0 ? limit : (limit - before.rise) / last.rise;
        const uint64_t run_room = last.run == 0 ? limit : (limit - before.run) / last.run;
        const uint64_t room = rise_room < run_room ? rise_room : run_room;
        cut = run == 0 || rise / run > room;
        const uint64_t term = cut ? room : (uint64_t)(rise / run);
        const slope next = {before.rise + term * last.rise, before.run + term * last.run};
        const uint128 rest = rise - term * run;
        before = last;
        last = next;
        rise = run;
        run = rest;
    }
    neighbours[0] = before;
    neighbours[1] = last;
}

static uint128 scaled_size(const mpfr_t value) {
    MPFR_DECL_INIT(part, 128);
    mpfr_abs(part, value, MPFR_RNDN);
    mpfr_mul_2si(part, part, TANGENT_BITS - 64, MPFR_RNDN);
    const uint64_t high = mpfr_get_ui(part, MPFR_RNDZ);
    mpfr_frac(part, part, MPFR_RNDN);
    mpfr_mul_2si(part, part, 64, MPFR_RNDN);
    return (uint128)high << 64 | mpfr_get_ui(part, MPFR_RNDZ);
}

/* In the mode's unit. The sine of an angle is less than the angle. */
static double distance(const fx_mode *mode, slope pair, uint128 sine, uint128 cosine) {
    const uint128 up = pair.rise * cosine;
    const uint128 down = pair.run * sine;
    const double radians = ldexp((double)(up > down ? up - down : down - up), -TANGENT_BITS) /
                           hypot((double)pair.rise, (double)pair.run);
    return mode->radians ? radians : radians * 180 / M_PI;
}

static void check_tie(fx_mode mode, const mpfr_t radians, double margin) {
    MPFR_DECL_INIT(sine, 128);
    MPFR_DECL_INIT(cosine, 128);
    mpfr_sin_cos(sine, cosine, radians, MPFR_RNDN);
    const uint128 rise = scaled_size(sine);
    const uint128 run = scaled_size(cosine);
    const bool leftward = mpfr_sgn(cosine) < 0;
    slope nearest[2];
    find_neighbours(rise, run, UINT16_MAX, nearest);
    for (int side = 0; side < 2; side++) {
        assert_true(distance(&mode, nearest[side], rise, run) > margin);
    }

    /* Try the hardest pairs as well. */
    mode.format.is_signed = leftward;
    find_neighbours(rise, run, leftward ? INT16_MAX : UINT16_MAX, nearest);
    for (int side = 0; side < 2; side++) {
        const fx_word y = (fx_word)nearest[side].rise;
        const fx_word x = (uint16_t)(leftward ? 0 - nearest[side].run : nearest[side].run);
        expect_core(REF_ATAN2, &mode, y, x, reference(REF_ATAN2, &mode, y, x));
    }
}

static void check_ties(const fx_mode *mode, long stride) {
    MPFR_DECL_INIT(pi, 128);
    MPFR_DECL_INIT(tie, 128);
    mpfr_const_pi(pi, MPFR_RNDN);
    estimate any;
    angle_of(1, 2, false, reference_signature(mode).angle_unit, &any);
    const double margin = ldexp(2 * any.error, any.whole_bits - REAL_BITS);
    for (long word = 0; word <= UINT16_MAX; word += stride) {
        mpfr_set_si_2exp(tie, 2 * word + 1, -1 - mode->format.fraction_bits, MPFR_RNDN);
        if (!mode->radians) {
            mpfr_mul(tie, tie, pi, MPFR_RNDN);
            mpfr_div_ui(tie, tie, 180, MPFR_RNDN);
        }
        if (mpfr_greater_p(tie, pi)) {
            return;
        }
        check_tie(*mode, tie, margin);
    }
}

TEST(no_16_bit_pair_is_too_near_a_tie_of_atan2) {
    for (uint8_t fraction_bits = 0; fraction_bits <= 16; fraction_bits++) {
        for (int radians = 0; radians < 2; radians++) {
            const fx_mode mode = {.format = {16, fraction_bits, false}, .radians = radians};
            check_ties(&mode, is_exhaustive() ? 1 : 17);
        }
    }
}

TEST(the_neighbours_are_those_that_trying_every_slope_finds) {
    enum {
        LIMIT = 40
    };
    uint64_t seed = 2;
    for (int i = 0; i < 2000; i++) {
        const uint64_t rise = next_random(&seed) >> (16 + i % 8);
        const uint64_t run = next_random(&seed) >> (16 + i / 8 % 8);
        slope found[2];
        find_neighbours(rise, run, LIMIT, found);
        const int low = found[0].rise * run < found[0].run * rise ? 0 : 1;
        const slope below = found[low];
        const slope above = found[1 - low];
        assert_true(below.rise * run < below.run * rise && above.rise * run > above.run * rise);
        assert_true(below.rise <= LIMIT && below.run <= LIMIT && above.rise <= LIMIT &&
                    above.run <= LIMIT);
        for (uint64_t y = 0; y <= LIMIT; y++) {
            for (uint64_t x = 0; x <= LIMIT; x++) {
                assert_false(y * below.run > x * below.rise && y * above.run < x * above.rise);
            }
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(estimates_keep_within_their_bounds),
        cmocka_unit_test(no_16_bit_pair_is_too_near_a_tie_of_atan2),
        cmocka_unit_test(the_neighbours_are_those_that_trying_every_slope_finds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
