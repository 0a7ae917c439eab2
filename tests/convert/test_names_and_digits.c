/* The names of formats, and underscores between digits. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "cli/common/formats.h"
#include "cli/common/numbers.h"

/* avr-gcc's types are as its __FRACT_FBIT__, __ACCUM_IBIT__ and like macros have them. */
static void names_have_their_formats(void **state) {
    (void)state;
    static const struct {
        const char *name;
        const char *format;
        format_guess guess;
    } cases[] = {
        {"int8", "8.0", GUESSED_NOTHING},
        {"int32_t", "32.0", GUESSED_NOTHING},
        {"uint16_t", "UQ16.0", GUESSED_NOTHING},
        {"short _Fract", "1.7", GUESSED_NOTHING},
        {"_Fract", "1.15", GUESSED_NOTHING},
        {"signed long fract", "1.31", GUESSED_NOTHING},
        {"unsigned short _Fract", "UQ0.8", GUESSED_NOTHING},
        {"unsigned _Fract", "UQ0.16", GUESSED_NOTHING},
        {"short _Accum", "9.7", GUESSED_NOTHING},
        {"_Accum", "17.15", GUESSED_NOTHING},
        {"short unsigned _Accum", "UQ8.8", GUESSED_NOTHING},
        {"unsigned _Accum", "UQ16.16", GUESSED_NOTHING},
        {"Q7", "1.7", GUESSED_NOTHING},
        {"Q15", "1.15", GUESSED_NOTHING},
        {"Q31", "1.31", GUESSED_NOTHING},
        {"UQ8", "UQ0.8", GUESSED_NOTHING},
        {"UQ16", "UQ0.16", GUESSED_NOTHING},
        {"Q0", "16.0", GUESSED_WIDTH},
        {"Q8", "8.8", GUESSED_WIDTH},
        {"Q14", "2.14", GUESSED_WIDTH},
        {"Q16", "16.16", GUESSED_WIDTH},
        {"Q30", "2.30", GUESSED_WIDTH},
        {"UQ15", "UQ1.15", GUESSED_WIDTH},
        {"Q7.8", "8.8", GUESSED_SIGN_BIT},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        fx_format format;
        format_guess guess;
        problem error;
        assert_true(parse_format(cases[i].name, strlen(cases[i].name), &format, &guess, &error));
        assert_string_equal(name_of_format(format).text, cases[i].format);
        assert_int_equal(guess, cases[i].guess);
    }
}

static void other_names_are_refused(void **state) {
    (void)state;
    static const char *const names[] = {"int",         "int12",       "int64_t", "Q33",  "short",
                                        "long _Accum", "_Sat _Fract", "_Fracts", "Q15(", ""};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        fx_format format;
        format_guess guess;
        problem error;
        assert_false(parse_format(names[i], strlen(names[i]), &format, &guess, &error));
        assert_int_equal(error.status, STATUS_INPUT);
    }
}

static void underscores_stand_between_digits(void **state) {
    (void)state;
    static const struct {
        const char *text;
        size_t length;
        int32_t in_halves;
    } cases[] = {{"1_000.5+1_0", 7, 2001}, {"-1_0", 4, -20}, {"0.2_5e0_1", 9, 5},
                 {"1__0", 1, 2},           {"1_", 1, 2},     {"1_.5", 1, 2},
                 {"1._5", 2, 2},           {"1_0e", 3, 20}};
    const fx_mode halves = {.format = {.width = 32, .fraction_bits = 1, .is_signed = true}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char digits[16];
        fx_decimal decimal;
        assert_int_equal(scan_decimal(cases[i].text, strlen(cases[i].text), digits, &decimal),
                         cases[i].length);
        assert_int_equal((int32_t)fx_from_decimal(&halves, &decimal).word, cases[i].in_halves);
    }
    raw_number raw;
    assert_int_equal(scan_raw_digits("0001_1000_2", 11, 2, &raw), 9);
    assert_int_equal(raw.magnitude, 0x18);
    assert_int_equal(scan_raw_digits("_1", 2, 16, &raw), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(names_have_their_formats),
        cmocka_unit_test(other_names_are_refused),
        cmocka_unit_test(underscores_stand_between_digits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
