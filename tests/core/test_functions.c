/* The functions against MPFR. `make test` lets the C library's doubles answer for an input that is
 * far from a tie and from 0, and so has time for every input; `make exhaustive` asks MPFR alone. */
#include <math.h>

#include "tests/core/operations.h"

static const double doubt = 1e-6; /* in LSB: far more than a double's error up to 16 bits */

static double roughly(reference_op op, const fx_mode *mode, double x, double y) {
    const double radians_per_unit = mode->radians ? 1 : M_PI / 180;
    switch (op) {
    case REF_SQRT:
        return sqrt(x);
    case REF_HYPOT:
        return sqrt(x * x + y * y);
    case REF_SIN:
        return sin(x * radians_per_unit);
    case REF_COS:
        return cos(x * radians_per_unit);
    case REF_ATAN2:
        return atan2(x, y) / radians_per_unit;
    case REF_EXP2:
        return exp2(fmin(fmax(x, -18), 18));
    case REF_EXP:
        return exp(fmin(fmax(x, -13), 13));
    default:
        return op == REF_LOG2 ? log2(x) : log(x);
    }
}

static fx_result screened(reference_op op, const fx_mode *mode, fx_word a, fx_word b) {
    const fx_format format = mode->format;
    const double one = 1 << format.fraction_bits;
    const double lsb = one * roughly(op, mode, (double)integer_of(format, a) / one,
                                     (double)integer_of(format, b) / one);
    const double whole = floor(lsb + 0.5);
    if (!isfinite(lsb) || fabs(lsb) < doubt || fabs(lsb - whole) > 0.5 - doubt) {
        return reference(op, mode, a, b);
    }
    const double lowest = format.is_signed ? -(1 << (format.width - 1)) : 0;
    const double held = fmin(fmax(whole, lowest), lowest + last_word(format));
    return (fx_result){(fx_word)(int32_t)held & last_word(format), held != whole ? FX_OVERFLOW
                                                                   : whole == 0  ? FX_UNDERFLOW
                                                                                 : 0};
}

/* The rounding and overflow modes go round, as they must make no difference. */
static void check_every_input(reference_op op, fx_format format) {
    fx_result (*const answer)(reference_op, const fx_mode *, fx_word, fx_word) =
        is_exhaustive() ? reference : screened;
    const fx_word inputs = 1U << (operations[op].unary != NULL ? 1 : 2) * format.width;
    const fx_word stride = input_stride();
    for (unsigned unit = 0; unit <= has_angle(op); unit++) {
        for (fx_word input = 0; input < inputs; input += stride) {
            const fx_mode mode = numbered_mode(format, unit * MODES + input % 251 % MODES);
            const fx_word a = input & last_word(format);
            const fx_word b = input >> format.width;
            expect_core(op, &mode, a, b, answer(op, &mode, a, b));
        }
    }
}

TEST(every_input_up_to_16_bits) {
    EVERY_FORMAT(format, 16) {
        for (reference_op op = REF_SQRT; op <= REF_LOG; op++) {
            if (operations[op].unary != NULL || format.width <= 8) {
                check_every_input(op, format);
            }
        }
    }
}

/* Above 16 bits an estimate may be taken for a tie, but only if it is this close to one. */
static bool may_differ(reference_op op, const fx_mode *mode, fx_word a, fx_word b) {
    const double lsb = reference_function_lsb(op, mode, a, b);
    const double from_tie = fabs(lsb - floor(lsb) - 0.5);
    return mode->format.width > 16 && op > REF_HYPOT && from_tie > 0 && from_tie < 0x1p-15;
}

TEST(seeded_operands_in_any_format) {
    uint64_t seed = 1;
    for (int i = 0; i < (is_exhaustive() ? 1000000 : 40000); i++) {
        const fx_mode mode = random_mode(&seed, 9);
        for (reference_op op = REF_SQRT; op <= REF_LOG; op++) {
            const fx_word a = random_word(&seed, mode.format);
            const fx_word b = random_word(&seed, mode.format);
            const fx_result got = apply(&operations[op], &mode, a, b);
            const fx_result wanted = reference(op, &mode, a, b);
            if (got.word == ((wanted.word + 1) & last_word(mode.format)) ||
                got.flags != wanted.flags) {
                const double error = (double)integer_of(mode.format, got.word) -
                                     reference_function_lsb(op, &mode, a, b);
                if (may_differ(op, &mode, a, b) && (got.word == wanted.word || fabs(error) < 1)) {
                    continue;
                }
            }
            expect_result(operations[op].name, &mode, a, b, got, wanted);
        }
    }
}

static void check_whole(reference_op op, const fx_mode *mode, int64_t whole) {
    const fx_word a =
        (fx_word)((uint64_t)whole << mode->format.fraction_bits) & last_word(mode->format);
    expect_core(op, mode, a, 0, reference(op, mode, a, 0));
}

TEST(exact_values_and_ties_are_right_at_any_width) {
    EVERY_FORMAT(format, FX_MAX_WIDTH) {
        const fx_mode mode = {.format = format};
        for (int64_t i = -34; i <= 34; i++) {
            const fx_word power = (1U << (i & 31)) & last_word(format);
            check_whole(REF_SIN, &mode, 30 * i);
            check_whole(REF_COS, &mode, 30 * i);
            check_whole(REF_EXP2, &mode, i);
            expect_core(REF_LOG2, &mode, power, 0, reference(REF_LOG2, &mode, power, 0));
        }
    }
}

/* r^2 + r is the last radicand whose root rounds down to r. */
TEST(roots_round_rightly_beside_a_tie) {
    const fx_mode mode = {.format = {32, 32, false}};
    const fx_mode whole_mode = {.format = {32, 0, false}};
    for (fx_word k = 0; k < 65536; k++) {
        const fx_word high = UINT32_MAX - k;
        const fx_word square = k * k;
        expect_core(REF_SQRT, &mode, high, 0, reference(REF_SQRT, &mode, high, 0));
        for (fx_word a = square - 1; a != square + 2; a++) {
            expect_core(REF_HYPOT, &whole_mode, a, k, reference(REF_HYPOT, &whole_mode, a, k));
        }
        expect_core(REF_HYPOT, &mode, UINT32_MAX, 2 * k,
                    reference(REF_HYPOT, &mode, UINT32_MAX, 2 * k));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_input_up_to_16_bits),
        cmocka_unit_test(seeded_operands_in_any_format),
        cmocka_unit_test(exact_values_and_ties_are_right_at_any_width),
        cmocka_unit_test(roots_round_rightly_beside_a_tie),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
