/* Decimal text to words and back, against GMP. */
#include <stdio.h>
#include <string.h>

#include "tests/core/operations.h"

enum {
    TEXT_SIZE = 4400
};

static fx_result parse(const fx_mode *mode, const char *text) {
    fx_decimal decimal;
    assert_int_equal(fx_scan_decimal(text, strlen(text), &decimal), strlen(text));
    return fx_from_decimal(mode, &decimal);
}

static void read_by_gmp(mpq_t value, const char *text) {
    char digits[TEXT_SIZE];
    char *end = digits;
    long exponent = 0;
    for (bool in_fraction = false; *text != '\0' && *text != 'e'; text++) {
        if (*text == '.') {
            in_fraction = true;
        } else {
            *end++ = *text;
            exponent -= in_fraction;
        }
    }
    *end = '\0';
    exponent += *text == 'e' ? strtol(text + 1, NULL, 10) : 0;
    assert_int_equal(mpz_set_str(mpq_numref(value), digits, 10), 0);
    mpz_ui_pow_ui(mpq_denref(value), 10, (unsigned long)labs(exponent));
    if (exponent > 0) {
        mpz_mul(mpq_numref(value), mpq_numref(value), mpq_denref(value));
        mpz_set_ui(mpq_denref(value), 1);
    }
    mpq_canonicalize(value);
}

/* `same` is a decimal that must give the same word, and that GMP has time for. */
static void check_like(const fx_mode *mode, const char *text, const char *same) {
    mpq_t value;
    mpq_init(value);
    read_by_gmp(value, same);
    const fx_result wanted = reference_number(mode, value);
    mpq_clear(value);
    expect_result(text, mode, 0, 0, parse(mode, text), wanted);
}

static char *put_digits(char *end, size_t count, uint64_t *seed) {
    const uint64_t style = next_random(seed) % 4;
    for (size_t i = 0; i < count; i++) {
        const uint64_t noise = next_random(seed);
        *end++ = (char)('0' + (style < 2 && noise >> 58 != 0 ? 9 * style : noise % 10));
    }
    return end;
}

TEST(seeded_decimals_of_any_length) {
    uint64_t seed = 1;
    for (int i = 0; i < 100000; i++) {
        const fx_mode mode = random_mode(&seed, FX_MIN_WIDTH);
        const size_t longest = i % 200 == 0 ? 2048 : i % 4 == 0 ? 45 : 7;
        const size_t whole_digits = next_random(&seed) % longest;
        char text[TEXT_SIZE] = "-";
        char *end = put_digits(text + next_random(&seed) % 2, whole_digits, &seed);
        *end = '.';
        end = put_digits(end + 1, (whole_digits == 0) + next_random(&seed) % longest, &seed);
        *end = '\0';
        if (i % 3 == 0) {
            sprintf(end, "e%d", (int)(next_random(&seed) % 50) - 25 - (int)whole_digits);
        }
        check_like(&mode, text, text);
    }
}

/* Words and ties, and what is a hair to either side of them. */
TEST(the_last_of_many_digits_decides_a_tie) {
    uint64_t seed = 2;
    mpz_t digits;
    mpz_init(digits);
    for (int i = 0; i < 60000; i++) {
        const fx_mode mode = random_mode(&seed, FX_MIN_WIDTH);
        const int64_t halves =
            2 * integer_of(mode.format, random_word(&seed, mode.format)) + i % 3 - 1;
        const unsigned places = mode.format.fraction_bits + 2U + (i % 100 == 0 ? 4000 : i % 40);
        mpz_ui_pow_ui(digits, 10, places);
        mpz_mul_si(digits, digits, halves);
        mpz_tdiv_q_2exp(digits, digits, mode.format.fraction_bits + 1U);
        mpz_sub_ui(digits, digits, 1);
        for (int side = -1; side <= 1; side++) {
            char text[TEXT_SIZE];
            gmp_snprintf(text, sizeof text, "%Zde-%u", digits, places);
            check_like(&mode, text, text);
            mpz_add_ui(digits, digits, 1);
        }
    }
    mpz_clear(digits);
}

TEST(a_huge_exponent_acts_as_a_large_one) {
    static const char *const alike[][2] = {{"1e999999999999999999999", "1e100"},
                                           {"-7.5e4294967296", "-7.5e100"},
                                           {"3e-999999999999999999999", "3e-100"},
                                           {"-.3e-2147483649", "-.3e-100"},
                                           {"0e999999999999", "0"},
                                           {"-0.0e-999999999999", "0"},
                                           {"+1.5E+0000000000000000001", "15"}};
    EVERY_FORMAT(format, FX_MAX_WIDTH) {
        for (unsigned number = 0; number < MODES * COUNT_OF(alike); number++) {
            const fx_mode mode = numbered_mode(format, number);
            check_like(&mode, alike[number / MODES][0], alike[number / MODES][1]);
        }
    }
}

TEST(a_scan_stops_where_the_decimal_does) {
    static const struct {
        const char *text;
        size_t length;
    } cases[] = {{"", 0},      {"-", 0},   {".", 0},  {"e5", 0},  {"-.e1", 0},
                 {"2.", 2},    {".5x", 2}, {"1e", 1}, {"1e+", 1}, {"1e-2.5", 4},
                 {"1.2.3", 3}, {"1,5", 1}, {"--1", 0}};
    fx_decimal decimal;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_int_equal(fx_scan_decimal(cases[i].text, strlen(cases[i].text), &decimal),
                         cases[i].length);
    }
    assert_int_equal(fx_scan_decimal("1234", 2, &decimal), 2);
}

static void check_round_trip(fx_format format, fx_word word) {
    char text[FX_DECIMAL_SIZE];
    const size_t length = fx_to_decimal(format, word, text);
    assert_int_equal(length, strlen(text));
    assert_true(strchr(text, '.') == NULL || strchr("0.", text[length - 1]) == NULL);

    mpq_t value;
    mpq_init(value);
    read_by_gmp(value, text);
    mpq_mul_2exp(value, value, format.fraction_bits);
    assert_int_equal(mpq_cmp_si(value, integer_of(format, word), 1), 0);
    mpq_clear(value);
    for (unsigned number = 0; number < MODES; number++) {
        const fx_mode mode = numbered_mode(format, number);
        expect_result(text, &mode, word, 0, parse(&mode, text), (fx_result){word, 0});
    }
}

TEST(a_word_prints_exactly_and_reads_back_in_every_format_and_mode) {
    const unsigned widest_in_full = is_exhaustive() ? 16 : 10;
    uint64_t seed = 3;
    EVERY_FORMAT(format, FX_MAX_WIDTH) {
        const bool in_full = format.width <= widest_in_full;
        for (fx_word i = 0; i <= (in_full ? last_word(format) : 100); i++) {
            check_round_trip(format, in_full ? i : random_word(&seed, format));
        }
        check_round_trip(format, last_word(format));
        check_round_trip(format, last_word(format) / 2);
        check_round_trip(format, last_word(format) / 2 + 1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(seeded_decimals_of_any_length),
        cmocka_unit_test(the_last_of_many_digits_decides_a_tie),
        cmocka_unit_test(a_huge_exponent_acts_as_a_large_one),
        cmocka_unit_test(a_scan_stops_where_the_decimal_does),
        cmocka_unit_test(a_word_prints_exactly_and_reads_back_in_every_format_and_mode),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
