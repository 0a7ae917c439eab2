/* The Cornell page's methods: each routine equals its twin, and each twin keeps the page's promise.
 */
#include <math.h>
#include <stdlib.h>

#include "core/fixcore.h"
#include "tests/support/rig.h"
#include "tests/support/testing.h"

#define EVERY_WORD(a) for (int32_t a = INT16_MIN; (a) <= INT16_MAX; (a)++)

static const fx_mode mode = {.format = {16, 8, true}};

static fx_word word(int32_t integer) {
    return (uint16_t)integer;
}

static int16_t integer(fx_result result) {
    return (int16_t)result.word;
}

static void expect_twin(rig *routine, int32_t a, int32_t b, fx_result twin) {
    assert_int_equal(rig_call(routine, (operand_pair){word(a), word(b)}).word, twin.word);
}

TEST(the_reciprocal_is_within_1_percent_or_one_and_a_half_lsb) {
    rig *routine = rig_open("fix8_recip_newton", sim_parts);
    EVERY_WORD(a) {
        const fx_result twin = fx_recip_newton(&mode, word(a));
        expect_twin(routine, a, 0, twin);
        if (abs(a) > 1) {
            const double truth = 65536.0 / a;
            assert_true(fabs(integer(twin) - truth) <= fmax(1.5, fabs(truth) / 100));
            assert_int_equal(twin.flags, 0);
        } else {
            assert_int_equal(integer(twin), a < 0 ? INT16_MIN : INT16_MAX);
            assert_int_equal(twin.flags, a == 0 ? FX_UNDEFINED : FX_OVERFLOW);
        }
    }
    rig_close(routine);
}

static void check_quotient(rig *routine, int32_t a, int32_t b) {
    const fx_result twin = fx_div_newton(&mode, word(a), word(b));
    expect_twin(routine, a, b, twin);
    if (b == 0) {
        assert_int_equal(integer(twin), a == 0 ? 0 : a < 0 ? INT16_MIN : INT16_MAX);
        assert_int_equal(twin.flags, FX_UNDEFINED);
        return;
    }
    const double product = floor(a / 256.0 * integer(fx_recip_newton(&mode, word(b))));
    const bool overflows = product < INT16_MIN || product > INT16_MAX || (abs(b) == 1 && a != 0);
    assert_int_equal(twin.word, word((int32_t)product));
    assert_int_equal(twin.flags & FX_OVERFLOW, overflows);
}

TEST(the_quotient_is_the_numerator_times_the_reciprocal) {
    static const int16_t edges[] = {INT16_MIN, -256, -1, 0, 1, 255, INT16_MAX};
    rig *routine = rig_open("fix8_div_newton", sim_parts);
    uint64_t seed = 3;
    EVERY_WORD(a) {
        check_quotient(routine, edges[next_random(&seed) % COUNT_OF(edges)], a);
        check_quotient(routine, 256, a);
        check_quotient(routine, random_operand(&seed), a);
        for (int32_t tiny = -1; tiny <= 1; tiny++) {
            check_quotient(routine, a, tiny);
        }
    }
    rig_close(routine);
}

TEST(the_root_is_rounded_down) {
    rig *routine = rig_open("fix8_sqrt_bitwise", sim_parts);
    EVERY_WORD(a) {
        const fx_result twin = fx_sqrt_bitwise(&mode, word(a));
        expect_twin(routine, a, 0, twin);
        assert_int_equal(integer(twin), a < 0 ? 0 : (int)sqrt(a * 256.0));
        assert_int_equal(twin.flags, a < 0 ? FX_DOMAIN : 0);
    }
    rig_close(routine);
}

/* The page's recurrence in doubles, with its angles worked out afresh. */
static rig_answer cordic_as_defined(int32_t target) {
    double x = floor(0.607 * 256);
    double y = 0;
    double reached = 0;
    for (int step = 0; step < 12; step++) {
        const double direction = target > reached ? 1 : -1;
        const double dx = floor(ldexp(y, -step));
        y += direction * floor(ldexp(x, -step));
        x -= direction * dx;
        reached += direction * floor(atan(ldexp(1, -step)) / atan(1) * 45 * 256);
    }
    return (rig_answer){.word = word((int32_t)y), .cosine = word((int32_t)x)};
}

TEST(cordic_gives_the_words_of_the_page) {
    rig *routine = rig_open("fix8_sincos_cordic", sim_parts);
    EVERY_WORD(angle) {
        const rig_answer wanted = cordic_as_defined(angle);
        const rig_answer got = rig_call(routine, (operand_pair){word(angle), 0});
        const fx_result sine = fx_sin_cordic(&mode, word(angle));
        const fx_result cosine = fx_cos_cordic(&mode, word(angle));
        assert_int_equal(got.word, wanted.word);
        assert_int_equal(got.cosine, wanted.cosine);
        assert_int_equal(sine.word, wanted.word);
        assert_int_equal(cosine.word, wanted.cosine);
        assert_int_equal(sine.flags, abs(angle) > 90 * 256 ? FX_DOMAIN : 0);
        assert_int_equal(cosine.flags, sine.flags);
    }
    rig_close(routine);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_reciprocal_is_within_1_percent_or_one_and_a_half_lsb),
        cmocka_unit_test(the_quotient_is_the_numerator_times_the_reciprocal),
        cmocka_unit_test(the_root_is_rounded_down),
        cmocka_unit_test(cordic_gives_the_words_of_the_page),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
