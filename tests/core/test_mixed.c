/* Every operation in mixed formats, against GMP and MPFR. */
#include "tests/core/mixed.h"
#include "tests/support/definition.h"

static int cases(int in_make_test) {
    return is_exhaustive() ? 40 * in_make_test : in_make_test / (int)input_stride();
}

TEST(seeded_formats_modes_and_words) {
    uint64_t seed = 1;
    for (reference_op op = 0; op <= REF_POW; op++) {
        for (int i = 0; has_mixed_form(op) && i < cases(op < REF_SIN ? 60000 : 20000); i++) {
            const mixed_case c = random_case(&seed, op);
            expect_as_promised(&c);
        }
    }
}

enum {
    EDGES = 8
};

static fx_word edge_word(fx_format format, int number) {
    const fx_word last = last_word(format);
    const fx_word one = (fx_word)(UINT64_C(1) << format.fraction_bits);
    const fx_word words[EDGES] = {0, 1, last, last >> 1, ~(last >> 1), one, 0 - one, one >> 1};
    return words[number] & last;
}

TEST(every_pair_of_edge_words) {
    uint64_t seed = 2;
    for (reference_op op = 0; op <= REF_POW; op++) {
        const int pairs = mixed_operations[op].unary != NULL ? EDGES : EDGES * EDGES;
        for (int i = 0; has_mixed_form(op) && i < cases(600); i++) {
            mixed_case c = random_case(&seed, op);
            for (int pair = 0; pair < pairs; pair++) {
                c.words[0] = edge_word(c.signature.operands[0], pair % EDGES);
                c.words[1] = edge_word(c.signature.operands[1], pair / EDGES);
                expect_as_promised(&c);
            }
        }
    }
}

TEST(every_input_of_sampled_formats) {
    uint64_t seed = 5;
    for (reference_op op = REF_SQRT; op <= REF_POW; op++) {
        for (int i = 0; i < (is_exhaustive() ? 1600 : 100); i++) {
            mixed_case c = random_case(&seed, op);
            const uint8_t width = i % 100 == 0 ? 16 : 8;
            const fx_format format = {width, (uint8_t)(next_random(&seed) % (width + 1U)),
                                      next_random(&seed) & 1};
            c.signature.operands[0] = format;
            c.signature.result = i % 3 == 0 ? format : c.signature.result;
            for (c.words[0] = 0; c.words[0] <= last_word(format); c.words[0] += input_stride()) {
                expect_as_promised(&c);
            }
        }
    }
}

/* Expects the correctly rounded word at any width. */
static void check_exact(reference_op op, fx_format result, uint8_t unit, double a, double b) {
    mixed_case c = {op, {result, {result, result, result}, 0, false, unit}, {0}};
    set_finest(&c, 0, a);
    set_finest(&c, 1, b);
    expect_reference(&c);
}

TEST(exact_angles_and_ties_in_every_format) {
    EVERY_FORMAT(format, FX_MAX_WIDTH) {
        for (int i = -8; i <= 8; i++) {
            for (const reference_op *op = (reference_op[]){REF_SIN, REF_COS, REF_TAN, 0}; *op;
                 op++) {
                check_exact(*op, format, FX_DEGREES, 30 * i, 0);
                check_exact(*op, format, FX_DEGREES, 45 * i, 0);
                check_exact(*op, format, FX_TURNS, i / 8.0, 0);
            }
        }
        for (int i = 0; i < 2 * 9; i++) {
            const uint8_t unit = i < 9 ? FX_DEGREES : FX_TURNS;
            const int halves = i % 9 - 4;
            check_exact(REF_ASIN, format, unit, halves / 2.0, 0);
            check_exact(REF_ACOS, format, unit, halves / 2.0, 0);
            check_exact(REF_ATAN, format, unit, i % 3 - 1, 0);
            check_exact(REF_ATAN2, format, unit, i % 3 - 1, (i - i % 3) % 9 / 3.0 - 1);
        }
    }
}

TEST(exact_powers_and_logarithms_in_every_format) {
    static const double powers[][2] = {
        {4, 1.5},  {0.25, -2.5}, {81, 0.25},         {6.25, 1.5}, {-3, 5},
        {10, 9},   {3, 20},      {65535, 2},         {-2, 31},    {0, 0},
        {-1, 4e9}, {-1, -7},     {0x1p-32, -0.96875}};
    EVERY_FORMAT(format, FX_MAX_WIDTH) {
        const int tie_bits = format.fraction_bits + 1;
        for (size_t i = 0; i < COUNT_OF(powers); i++) {
            check_exact(REF_POW, format, 0, powers[i][0], powers[i][1]);
        }
        for (int halves = -7; halves <= 7; halves += 2) {
            check_exact(REF_POW, format, 0, halves / 2.0, tie_bits);
            check_exact(REF_POW, format, 0, halves * halves / 4.0, tie_bits / 2.0);
            check_exact(REF_SQRT, format, 0, ldexp(halves * halves, -2 * tie_bits), 0);
            check_exact(REF_HYPOT, format, 0, ldexp(3 * halves, -tie_bits),
                        ldexp(4 * halves, -tie_bits));
        }
        for (int i = 0; i <= 9; i++) {
            check_exact(REF_LOG10, format, 0, pow(10, i), 0);
        }
        check_exact(REF_EXP2, format, 0, -tie_bits, 0);
    }
}

/* Seeded operands seldom give these a result that is both large and in range. */
TEST(large_powers_and_tangents) {
    uint64_t seed = 6;
    for (int i = 0; i < cases(30000); i++) {
        mixed_case c = random_case(&seed, REF_POW);
        const fx_format result = c.signature.result;
        const double bits =
            result.width - result.fraction_bits - ldexp((double)next_random(&seed), -62);
        const double near_one = 1 + ldexp((int8_t)next_random(&seed), -8 - i % 24);
        if (i % 2 == 0) {
            set_finest(&c, 0, near_one);
        }
        const double base = ldexp(c.words[0], -c.signature.operands[0].fraction_bits);
        set_finest(&c, 1, base == 0 || base == 1 ? 1 : bits / log2(base));
        expect_as_promised(&c);

        const double right_angles[] = {
            [FX_DEGREES] = 90, [FX_RADIANS] = M_PI / 2, [FX_TURNS] = 0.25};
        const double angle = atan(exp2(bits)) * 2 / M_PI + (i % 5 - 2) * 2;
        c.op = REF_TAN;
        set_finest(&c, 0, angle * right_angles[c.signature.angle_unit]);
        expect_reference(&c);
    }
}

static void check_neighbours(mixed_case *c, int index, double value) {
    set_finest(c, index, value);
    const fx_word nearest = c->words[index];
    for (c->words[index] = nearest - 8; c->words[index] != nearest + 9; c->words[index]++) {
        expect_as_promised(c);
    }
}

/* An estimate may lie beyond the format's limit when the true value does not. */
TEST(powers_beside_the_limit_of_every_format) {
    EVERY_FORMAT(format, FX_MAX_WIDTH) {
        const int bits = format.width - format.is_signed - format.fraction_bits;
        mixed_case c = {REF_EXP2, {format, {format, format, format}, 0, false, 0}, {0}};
        check_neighbours(&c, 0, bits);
        c.op = REF_EXP;
        check_neighbours(&c, 0, bits * M_LN2);
        c.op = REF_POW;
        for (int eighths = 3; eighths < 30; eighths += 4) {
            set_finest(&c, 0, eighths / 8.0);
            check_neighbours(&c, 1, bits / log2(eighths / 8.0));
        }
    }
}

TEST(equal_formats_give_what_a_mode_gives) {
    uint64_t seed = 3;
    for (reference_op op = 0; op <= REF_LOG; op++) {
        for (int i = 0; has_mixed_form(op) && operations[op].name != NULL && i < cases(100000);
             i++) {
            const fx_mode mode = random_mode(&seed, FX_MIN_WIDTH);
            const fx_word a = random_word(&seed, mode.format);
            const fx_word b = random_word(&seed, mode.format);
            const mixed_case c = {op, reference_signature(&mode), {a, b, 0}};
            expect_mixed(&c, apply_mixed(&c), apply(&operations[op], &mode, a, b));
        }
    }
}

TEST(the_quick_definition_is_the_reference) {
    uint64_t seed = 4;
    for (reference_op op = 0; op <= REF_HYPOT; op++) {
        for (int i = 0; has_mixed_form(op) && i < cases(15000); i++) {
            mixed_case c = random_case(&seed, op);
            if (i % 4 == 0) {
                c.signature.result = c.signature.operands[1] = c.signature.operands[0];
                c.words[1] = random_word(&seed, c.signature.result);
            }
            c.words[2] = 0;
            expect_mixed(&c, definition_result(op, &c.signature, c.words[0], c.words[1]),
                         reference_mixed(op, &c.signature, c.words));
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(seeded_formats_modes_and_words),
        cmocka_unit_test(every_pair_of_edge_words),
        cmocka_unit_test(every_input_of_sampled_formats),
        cmocka_unit_test(exact_angles_and_ties_in_every_format),
        cmocka_unit_test(exact_powers_and_logarithms_in_every_format),
        cmocka_unit_test(large_powers_and_tangents),
        cmocka_unit_test(powers_beside_the_limit_of_every_format),
        cmocka_unit_test(equal_formats_give_what_a_mode_gives),
        cmocka_unit_test(the_quick_definition_is_the_reference),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
