/* Seeded properties of the two converters. What is right comes from GMP. */
#include "cli/convert/shortest.h"
#include "tests/convert/running.h"
#include "tests/support/reference.h"

enum {
    FORMATS = 60,
    VALUES = 200
};

static fx_mode random_mode(uint64_t *seed) {
    static const uint8_t usual_widths[] = {8, 16, 32};
    const uint64_t pick = next_random(seed) % 6;
    const uint8_t width = pick < 3 ? usual_widths[pick] : 2 + next_random(seed) % 31;
    return (fx_mode){.format = {width, next_random(seed) % (width + 1), next_random(seed) % 4 != 0},
                     .rounding = next_random(seed) % 7,
                     .saturate = next_random(seed) % 2};
}

/* Small and extreme words as often as any others. */
static fx_word random_word(fx_format format, uint64_t *seed) {
    const fx_word bits = (fx_word)(next_random(seed) >> 32 >> next_random(seed) % 33);
    const fx_word flips[] = {0, UINT32_MAX, fx_lowest(format), fx_highest(format)};
    return (bits ^ flips[next_random(seed) % 4]) & fx_word_mask(format);
}

static outcome run_in(const fx_mode *mode, const char *program, const char *options,
                      const char *bytes, size_t size) {
    char command[256];
    snprintf(command, sizeof command, "%s -q %cfix%d_En%d --round %s --overflow %s %s", program,
             mode->format.is_signed ? 's' : 'u', mode->format.width, mode->format.fraction_bits,
             rounding_names[mode->rounding], mode->saturate ? "saturate" : "wrap", options);
    const outcome got = run_command(command, bytes, size);
    if (got.status != 0 || got.errors[0] != '\0') {
        fail_msg("%s: %s", command, got.errors);
    }
    return got;
}

/* Of digits / 10^places. */
static fx_result right_word(const fx_mode *mode, const mpz_t digits, unsigned places) {
    mpq_t value;
    mpq_init(value);
    mpz_set(mpq_numref(value), digits);
    mpz_ui_pow_ui(mpq_denref(value), 10, places);
    mpq_canonicalize(value);
    const fx_result result = reference_number(mode, value);
    mpq_clear(value);
    return result;
}

static void print_decimal(FILE *text, const mpz_t digits, unsigned places) {
    char all[128];
    const int length = gmp_snprintf(all, sizeof all, "%.*Zd", places + 1, digits);
    fprintf(text, "%.*s%s%s", length - (int)places, all, places > 0 ? "." : "",
            all + length - places);
}

/* The floor of halves / 2 LSB, in units of 10^-places. */
static void set_halves(mpz_t digits, fx_format format, int64_t halves, unsigned places) {
    mpz_ui_pow_ui(digits, 10, places);
    mpz_mul_si(digits, digits, halves);
    mpz_fdiv_q_2exp(digits, digits, format.fraction_bits + 1);
}

TEST(decimals_at_and_beside_every_boundary_round_as_defined) {
    uint64_t seed = 1;
    mpz_t digits;
    mpz_init(digits);
    for (int i = 0; i < 10 * FORMATS; i++) {
        const fx_mode mode = random_mode(&seed);
        char *input;
        char *expected;
        size_t size;
        size_t expected_size;
        FILE *decimals = open_memstream(&input, &size);
        FILE *words = open_memstream(&expected, &expected_size);
        for (int j = 0; j < VALUES; j++) {
            const unsigned places = next_random(&seed) % (j % 4 == 0 ? 45 : 11);
            const int64_t raw = fx_raw(mode.format, random_word(mode.format, &seed));
            set_halves(digits, mode.format, 2 * raw + (int)(next_random(&seed) % 5) - 2, places);
            mpz_add_ui(digits, digits, next_random(&seed) % 2);
            if (j % 8 == 7) {
                gmp_fprintf(decimals, "%Zde-%u", digits, places);
            } else {
                print_decimal(decimals, digits, places);
            }
            fputc('\n', decimals);
            fprintf(words, "0x%0*x\n", (mode.format.width + 3) / 4,
                    right_word(&mode, digits, places).word);
        }
        fclose(decimals);
        fclose(words);
        const outcome got = run_in(&mode, "float2fix", "", input, size);
        assert_string_equal(got.output, expected);
        free_outcome(got);
        free(input);
        free(expected);
    }
    mpz_clear(digits);
}

static char *exact_decimals(fx_format format, int count, uint64_t *seed, size_t *size) {
    char *text;
    FILE *lines = open_memstream(&text, size);
    mpz_t digits;
    mpz_init(digits);
    while (count-- > 0) {
        unsigned places = format.fraction_bits;
        set_halves(digits, format, 2 * fx_raw(format, random_word(format, seed)), places);
        for (; places > 0 && mpz_divisible_ui_p(digits, 10); places--) {
            mpz_divexact_ui(digits, digits, 10);
        }
        print_decimal(lines, digits, places);
        fputc('\n', lines);
    }
    mpz_clear(digits);
    fclose(lines);
    return text;
}

static void check_round_trips(const fx_mode *mode, int count, uint64_t *seed) {
    size_t size;
    char *decimals = exact_decimals(mode->format, count, seed, &size);
    for (word_form form = 0; form < FORM_COUNT; form++) {
        char option[32];
        snprintf(option, sizeof option, "--to %s", form_names[form]);
        const outcome words = run_in(mode, "float2fix", option, decimals, size);
        snprintf(option, sizeof option, "--from %s", form_names[form]);
        const bool must_name = form == FORM_BIN || form == FORM_LE || form == FORM_BE;
        for (int is_named = must_name; is_named <= 1; is_named++) {
            const outcome back =
                run_in(mode, "fix2float", is_named ? option : "", words.output, words.output_size);
            assert_string_equal(back.output, decimals);
            free_outcome(back);
        }
        free_outcome(words);
    }
    free(decimals);
}

TEST(every_form_reads_back_in_every_format) {
    uint64_t seed = 2;
    for (int i = 0; i < 3 * FORMATS; i++) {
        const fx_mode mode = random_mode(&seed);
        check_round_trips(&mode, i % 3 == 0 ? 40 : i % 3, &seed);
    }
}

TEST(every_form_reads_back_across_many_buffers) {
    uint64_t seed = 3;
    const fx_mode mode = {.format = {32, 16, true}};
    check_round_trips(&mode, 40000, &seed);
}

static bool converts_back(const fx_mode *mode, fx_word word, const mpz_t digits, unsigned places) {
    const fx_result result = right_word(mode, digits, places);
    return result.word == word && (result.flags & FX_OVERFLOW) == 0;
}

/* By trying the two neighbours at each length in turn, the nearer first. */
static void search_shortest(const fx_mode *mode, fx_word word, FILE *text) {
    const fx_mode whole = {.format = {32, 0, true}, .rounding = FX_ROUND_HALF_EVEN};
    const int64_t raw = fx_raw(mode->format, word);
    mpz_t digits;
    mpq_t exact;
    mpz_init(digits);
    mpq_init(exact);
    for (unsigned places = 0;; places++) {
        set_halves(digits, mode->format, 2 * raw, places);
        mpz_ui_pow_ui(mpq_numref(exact), 10, places);
        mpz_mul_si(mpq_numref(exact), mpq_numref(exact), raw);
        mpz_set_ui(mpq_denref(exact), 1);
        mpq_div_2exp(exact, exact, mode->format.fraction_bits);
        const bool upper_is_nearer =
            (int)(reference_number(&whole, exact).word & 1) != mpz_odd_p(digits);
        const bool lower_will_do = converts_back(mode, word, digits, places);
        mpz_add_ui(digits, digits, 1);
        const bool upper_will_do = converts_back(mode, word, digits, places);
        if (lower_will_do || upper_will_do) {
            mpz_sub_ui(digits, digits, lower_will_do && !(upper_will_do && upper_is_nearer));
            print_decimal(text, digits, places);
            break;
        }
    }
    mpz_clear(digits);
    mpq_clear(exact);
}

TEST(the_shortest_decimal_is_shortest_and_nearest) {
    uint64_t seed = 4;
    for (int i = 0; i < FORMATS * VALUES * 2; i++) {
        const fx_mode mode = random_mode(&seed);
        const fx_word word = random_word(mode.format, &seed);
        char expected[FX_DECIMAL_SIZE];
        char got[FX_DECIMAL_SIZE];
        FILE *text = fmemopen(expected, sizeof expected, "w");
        search_shortest(&mode, word, text);
        fclose(text);
        write_shortest(&mode, word, got);
        assert_string_equal(got, expected);
    }
}

/* Each byte of a text in turn is the last of the first read. */
TEST(it_does_not_matter_where_a_read_ends) {
    static const char *const texts[][3] = {
        {"[", "0.5, ", "1.5e0, /* 7, */ (float)-0.5,\r\n \"0.25\", // 7\n-128]"},
        {"", "0.50 ",
         "1.5e0 /* 7 */ \xe2\x88\x92"
         "0.5\r\n0.25 # 7\n-128"},
        {"", "0.50\n", "1.5\r\n-0.5\n12:00:01 0.25\n\n-128"},
        {"n,y\n", "1,.5\n", "2,1.5\r\n\"3\n\",-0.5\n4,\"0.25\"\n5,-128"},
        {"float k[] = {", "0.5, ", "1.5, /* 7 */ -0.5f,\n0.25, -128};\nchar *s = \"/*{\";"},
        {"k:\n", ".float 0.5\n", ".float 1.5, -0.5 ; 7\n/* 7\n*/ .float 0.25, -128"},
        {"", "v: .5 V\n", "v: 1.5V # 7\n12:00:01 v: -0.5 V\nv: 0.25, -128 V"},
    };
    static const char tail[] = "0x0180\n0xff80\n0x0040\n0x8000\n";
    enum {
        READ_SIZE = 64 * 1024
    };
    char *input = malloc(READ_SIZE + 256);
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        for (size_t before = 0; before < strlen(texts[i][2]);
             before += getenv("SANITIZED") ? 5 : 1) {
            const size_t room = READ_SIZE - before - strlen(texts[i][0]);
            const size_t count = room / strlen(texts[i][1]);
            char *end = stpcpy(input, texts[i][0]);
            end += sprintf(end, "%*s", (int)(room % strlen(texts[i][1])), "");
            for (size_t j = 0; j < count; j++) {
                end = stpcpy(end, texts[i][1]);
            }
            end = stpcpy(end, texts[i][2]);
            const outcome got = run_command(i == 3 ? "float2fix --column y" : "float2fix", input,
                                            (size_t)(end - input));
            assert_string_equal(got.errors, "");
            assert_int_equal(got.output_size, count * strlen("0x0080\n") + strlen(tail));
            assert_string_equal(got.output + got.output_size - strlen(tail), tail);
            free_outcome(got);
        }
    }
    free(input);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(decimals_at_and_beside_every_boundary_round_as_defined),
        cmocka_unit_test(every_form_reads_back_in_every_format),
        cmocka_unit_test(every_form_reads_back_across_many_buffers),
        cmocka_unit_test(the_shortest_decimal_is_shortest_and_nearest),
        cmocka_unit_test(it_does_not_matter_where_a_read_ends),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
