/* The arithmetic against GMP. For the many pairs of the small formats, a definition in plain
 * integers stands in, and is itself held to GMP. */
#include <libfixmath/fix16.h>

#include "tests/core/operations.h"

typedef struct {
    int32_t numerator; /* in LSB */
    int32_t denominator;
} ratio;

static const reference_op pair_ops[] = {REF_ADD, REF_SUB, REF_MUL, REF_DIV,
                                        REF_MIN, REF_MAX, REF_AND, REF_OR};

static ratio plain_value(reference_op op, fx_format format, fx_word a, fx_word b) {
    const int32_t x = (int32_t)integer_of(format, a);
    const int32_t y = (int32_t)integer_of(format, b);
    const int32_t one = 1 << format.fraction_bits;
    switch (op) {
    case REF_ADD:
        return (ratio){x + y, 1};
    case REF_SUB:
        return (ratio){x - y, 1};
    case REF_MUL:
        return (ratio){x * y, one};
    case REF_DIV:
        return (ratio){(y < 0 ? -x : x) * one, abs(y)};
    case REF_MIN:
        return (ratio){x < y ? x : y, 1};
    case REF_MAX:
        return (ratio){x > y ? x : y, 1};
    default:
        return (ratio){op == REF_AND ? x & y : x | y, 1};
    }
}

static int32_t floor_of(int32_t numerator, int32_t denominator) {
    return numerator / denominator - (numerator % denominator < 0);
}

/* The results of every mode, by its number. The divisor is not 0. */
static void plain_results(reference_op op, fx_format format, fx_word a, fx_word b,
                          fx_result results[MODES]) {
    const ratio value = plain_value(op, format, a, b);
    const int32_t down = floor_of(value.numerator, value.denominator);
    const int32_t up = -floor_of(-value.numerator, value.denominator);
    const int32_t half_up =
        floor_of(2 * value.numerator + value.denominator, 2 * value.denominator);
    const int32_t half_down =
        -floor_of(value.denominator - 2 * value.numerator, 2 * value.denominator);
    const int32_t toward_zero = value.numerator < 0 ? up : down;
    const int32_t rounded[ROUNDINGS] = {op == REF_MUL ? down : toward_zero,
                                        down,
                                        up,
                                        toward_zero,
                                        half_up,
                                        value.numerator < 0 ? half_down : half_up,
                                        half_up % 2 == 0 ? half_up : half_down};

    const int32_t lowest = format.is_signed ? -(1 << (format.width - 1)) : 0;
    const int32_t highest = lowest + (int32_t)last_word(format);
    for (int i = 0; i < ROUNDINGS; i++) {
        const int32_t whole = rounded[i];
        const int32_t held = whole < lowest ? lowest : whole > highest ? highest : whole;
        const uint8_t flags = (held != whole ? FX_OVERFLOW : 0) |
                              (whole == 0 && value.numerator != 0 ? FX_UNDERFLOW : 0);
        results[i] = (fx_result){(fx_word)whole & last_word(format), flags};
        results[ROUNDINGS + i] = (fx_result){(fx_word)held & last_word(format), flags};
    }
}

static void check_pair(reference_op op, const fx_mode *modes, fx_word a, fx_word b, bool by_gmp) {
    const bool defined = op != REF_DIV || b != 0;
    fx_result plain[MODES];
    if (defined) {
        plain_results(op, modes->format, a, b, plain);
    }
    for (int i = 0; i < MODES; i++) {
        const fx_result wanted = defined && !by_gmp ? plain[i] : reference(op, &modes[i], a, b);
        if (defined && by_gmp) {
            expect_result("the plain definition", &modes[i], a, b, plain[i], wanted);
        }
        expect_core(op, &modes[i], a, b, wanted);
    }
}

TEST(every_pair_up_to_8_bits_in_every_mode) {
    const unsigned gmp_share = is_exhaustive() ? 1 : 509;
    const fx_word stride = input_stride();
    unsigned pairs = 0;
    EVERY_FORMAT(format, 8) {
        fx_mode modes[MODES];
        for (unsigned i = 0; i < MODES; i++) {
            modes[i] = numbered_mode(format, i);
        }
        for (fx_word pair = 0; pair < 1U << 2 * format.width; pair += stride) {
            const bool by_gmp = format.width <= 4 || pairs++ % gmp_share == 0;
            for (size_t i = 0; i < COUNT_OF(pair_ops); i++) {
                check_pair(pair_ops[i], modes, pair >> format.width, pair & last_word(format),
                           by_gmp);
            }
        }
    }
}

static void check_every_word(reference_op op, const fx_mode *mode, fx_word count) {
    const fx_word stride = input_stride();
    for (fx_word a = 0; a <= last_word(mode->format); a += stride) {
        expect_core(op, mode, a, count, reference(op, mode, a, count));
    }
}

TEST(every_single_operand_and_shift_up_to_8_bits_in_every_mode) {
    EVERY_FORMAT(format, 8) {
        for (unsigned number = 0; number < MODES; number++) {
            const fx_mode mode = numbered_mode(format, number);
            for (reference_op op = 0; op <= REF_SHR; op++) {
                const fx_word counts =
                    is_shift(op) ? format.width + 2U : operations[op].unary != NULL;
                for (fx_word count = 0; count < counts; count++) {
                    check_every_word(op, &mode, count);
                }
            }
        }
    }
}

TEST(seeded_operands_above_8_bits) {
    uint64_t seed = 1;
    for (int i = 0; i < (is_exhaustive() ? 1000000 : 50000); i++) {
        const fx_mode mode = random_mode(&seed, 9);
        for (reference_op op = 0; op <= REF_SHR; op++) {
            const fx_word a = random_word(&seed, mode.format);
            const fx_word b = random_second(&seed, op, mode.format);
            expect_core(op, &mode, a, b, reference(op, &mode, a, b));
        }
    }
}

TEST(a_count_of_any_size_is_a_long_shift) {
    static const fx_word counts[] = {256, 257, 65536, UINT32_MAX};
    uint64_t seed = 2;
    for (size_t i = 0; i < 2000; i++) {
        const fx_mode mode = random_mode(&seed, FX_MIN_WIDTH);
        const fx_word a = random_word(&seed, mode.format);
        expect_core(REF_SHL, &mode, a, counts[i % 4], reference(REF_SHL, &mode, a, 100));
        expect_core(REF_SHR, &mode, a, counts[i % 4], reference(REF_SHR, &mode, a, 100));
    }
}

TEST(a_word_converts_as_its_value_would) {
    uint64_t seed = 3;
    mpq_t value;
    mpq_init(value);
    for (int i = 0; i < 300000; i++) {
        const fx_format from = random_mode(&seed, FX_MIN_WIDTH).format;
        const fx_mode mode = random_mode(&seed, FX_MIN_WIDTH);
        const fx_word word = random_word(&seed, from);
        mpq_set_si(value, integer_of(from, word), 1);
        mpq_div_2exp(value, value, from.fraction_bits);
        expect_result("fx_convert", &mode, word, from.fraction_bits, fx_convert(&mode, from, word),
                      reference_number(&mode, value));
    }
    mpq_clear(value);
}

TEST(formats_know_their_limits) {
    EVERY_FORMAT(format, FX_MAX_WIDTH) {
        const int64_t lowest = format.is_signed ? -(INT64_C(1) << (format.width - 1)) : 0;
        assert_true(fx_format_is_valid(format));
        assert_int_equal(fx_word_mask(format), last_word(format));
        assert_int_equal(fx_raw(format, fx_lowest(format)), lowest);
        assert_int_equal(fx_raw(format, fx_highest(format)), lowest + last_word(format));
        assert_int_equal(integer_of(format, fx_from_raw(format, lowest + 1)), lowest + 1);
        assert_int_equal(fx_from_raw(format, lowest - 1), fx_highest(format));
    }
    assert_false(fx_format_is_valid((fx_format){1, 0, true}));
    assert_false(fx_format_is_valid((fx_format){33, 8, true}));
    assert_false(fx_format_is_valid((fx_format){8, 9, false}));
}

TEST(products_in_16_16_equal_those_of_libfixmath) {
    const fx_mode mode = {{32, 16, true}, FX_ROUND_HALF_AWAY, false, false};
    uint64_t seed = 4;
    int compared = 0;
    for (int i = 0; i < 2000000; i++) {
        const fx_word a = random_word(&seed, mode.format);
        const fx_word b = random_word(&seed, mode.format);
        const fx_result product = fx_mul(&mode, a, b);
        /* It has a word of its own for overflow. */
        if (!(product.flags & FX_OVERFLOW)) {
            assert_int_equal(product.word, (fx_word)fix16_mul((fix16_t)a, (fix16_t)b));
            compared++;
        }
    }
    assert_true(compared > 1000000);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_pair_up_to_8_bits_in_every_mode),
        cmocka_unit_test(every_single_operand_and_shift_up_to_8_bits_in_every_mode),
        cmocka_unit_test(seeded_operands_above_8_bits),
        cmocka_unit_test(a_count_of_any_size_is_a_long_shift),
        cmocka_unit_test(a_word_converts_as_its_value_would),
        cmocka_unit_test(formats_know_their_limits),
        cmocka_unit_test(products_in_16_16_equal_those_of_libfixmath),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
