/* Seeded properties of the readers. Each input is built around whole numbers that the test has
 * chosen, and read as 16.0, so that the right output is those very numbers. */
#include "tests/convert/running.h"

enum {
    ROUNDS = 400,
    LINES = 6
};

typedef struct {
    uint64_t seed;
    FILE *input, *wanted;
    char *input_text, *wanted_text;
    size_t input_size, wanted_size;
} sample;

#define PICK(test, choices) ((choices)[next_random(&(test)->seed) % COUNT_OF(choices)])

static bool one_in(sample *test, unsigned count) {
    return next_random(&test->seed) % count == 0;
}

static void start_sample(sample *test) {
    test->input = open_memstream(&test->input_text, &test->input_size);
    test->wanted = open_memstream(&test->wanted_text, &test->wanted_size);
}

/* Writes the line with a new value at each '@', which is then wanted. */
static void put_values(sample *test, const char *line) {
    for (; *line != '\0'; line++) {
        if (*line != '@') {
            fputc(*line, test->input);
            continue;
        }
        const int value = (int)(next_random(&test->seed) % 1999) - 999;
        fprintf(test->input, "%d", value);
        fprintf(test->wanted, "%d\n", value);
    }
}

static outcome run_sample(sample *test, const char *options) {
    char command[128];
    snprintf(command, sizeof command, "%s -q 16.0 %s",
             one_in(test, 2) ? "fix2float" : "float2fix --to raw", options);
    fclose(test->input);
    fclose(test->wanted);
    return run_command(command, test->input_text, test->input_size);
}

static void finish_sample(sample *test, outcome got, bool holds) {
    if (!holds) {
        fail_msg("%s\ngave %d:\n%s%s", test->input_text, got.status, got.output, got.errors);
    }
    free_outcome(got);
    free(test->input_text);
    free(test->wanted_text);
}

static void expect_wanted(sample *test, const char *options, bool may_note) {
    const outcome got = run_sample(test, options);
    finish_sample(test, got,
                  got.status == 0 && strcmp(got.output, test->wanted_text) == 0 &&
                      (may_note || got.errors[0] == '\0'));
}

TEST(a_comment_changes_nothing) {
    static const char *const texts[] = {"7",
                                        "0.5",
                                        "1,5;2,5",
                                        "gain = 3",
                                        "ramp: 4",
                                        "ff80 0x1234",
                                        "int16_t ramp[] = {1, 2};",
                                        "[1 2 3]",
                                        "{\"a\": 1}",
                                        "ramp: .word 5",
                                        "@10",
                                        "it's",
                                        "a \" alone",
                                        "DEPTH = 4;",
                                        "12:00:01 -> 9",
                                        "Columns 1 through 2",
                                        "1.0e+02 *",
                                        "nan",
                                        "4.7k",
                                        "radix = 16;",
                                        "}",
                                        "b ="};
    static const struct {
        const char *options;
        const char *marks[4]; /* the opening and the closing, with a '|' between */
        const char *lines[5];
    } forms[] = {
        {"", {"# |", "% |", "// |", "/* | */"}, {"@", "@", "@"}},
        {"", {"# |", "% |", "// |", "/* | */"}, {"@, @, @, @,", "@"}},
        {"", {"# |", "// |", "/* | */", "# |"}, {"12:00:01 v: @", "12:00:02 v: @"}},
        {"", {"# |", "% |", "// |", "/* | */"}, {"b = [@, @,", "@, @]"}},
        {"", {"% |", "% |", "# |", "/* |\n*/"}, {"b =", "  @  @", "  @  @"}},
        {"--column y", {"# |", "% |", "// |", "/* | */"}, {"n,y,z", "1,@,0", "2,@,0"}},
        {"--column 2", {"# |", "% |", "// |", "/* | */"}, {"1 @ 0", "2 @ 0"}},
        {"", {"// |", "/* | */", "/* |\n*/", "//|"}, {"int16_t ramp[3] = {", "@, @,", "@", "};"}},
        {"", {"; |", ";|", "// |", "/* | */"}, {"ramp:", " .dw @, @", " .dw @"}},
        {"", {"; |", ";|", "; |", "; |"}, {"radix = 10;", "coefdata = @, @;"}},
    };
    sample test = {.seed = 1};
    for (int round = 0; round < 4 * ROUNDS; round++) {
        const size_t form = (size_t)round % COUNT_OF(forms);
        start_sample(&test);
        for (const char *const *line = forms[form].lines; *line != NULL;) {
            const bool has_values = one_in(&test, 2);
            const char *marks = PICK(&test, forms[form].marks);
            const int opening = (int)strcspn(marks, "|");
            /* In a table, a comment after a heading could be part of that heading. */
            const bool may_comment = !has_values || strcmp(*line, "n,y,z") != 0;
            put_values(&test, has_values ? *line++ : "");
            if (may_comment && one_in(&test, 2)) {
                fprintf(test.input, " %.*s%s%s", opening, marks, PICK(&test, texts),
                        marks + opening + 1);
            }
            fputc('\n', test.input);
        }
        expect_wanted(&test, forms[form].options, false);
    }
}

static void put_code(sample *test, const char *const *pieces, size_t count) {
    for (uint64_t lines = next_random(&test->seed) % 12; lines > 0; lines--) {
        fprintf(test->input, "%s\n", pieces[next_random(&test->seed) % count]);
    }
}

TEST(a_table_in_c_survives_any_code_around_it) {
    static const char *const code[] = {
        "#include <avr/io.h>", "#define SIZE (1 << 3)",
        "#define TWICE(x) do { x *= 2; \\\n } while (0)", "#if defined(A) && (B > 2)", "#else",
        "#endif", "#error don't", "#pragma once", "void led(void) { PORTB |= (1 << 3); }",
        "int main(void)\n{", "if (a[0] == 1) {", "} else {", "}",
        "for (i = 0; i < 10; i++) sum += ramp[i] % 7;", "ramp[2] = 5;", "int ramp_size = 3;",
        "extern const int16_t ramp[6];", "puts(\"ramp[] = {1}; /* \\\" \");",
        "putchar('\"'); putchar('{');", "switch (x) { case 1: y = -1; break; default: ; }",
        "enum { A = 1, B };", "struct s { int a : 3; };", "const char *names[] = {\"a\", \"1\"};",
        "uint8_t buffer[16] = {0};", "float gain = 0.5f * x;", "x = y ? 1 : 2;",
        "again: goto again;", "ISR(TIMER0_vect)\n{ ticks++; }", "DECLARE_THING(a, 3)",
        "asm volatile(\".word 5\");", "auto f = [&](int a) { return -a; };", "call({1, 2});",
        "template <int N> struct T { static const int v = N; };",
        /* The last two are tables too. */
        "const int16_t other[] = {2 * K, 3 * K};", "point p = {.x = 1, .y = 2};"};
    static const char *const tables[] = {
        "const int16_t ramp[] = {@, @, @};\n",
        "static const int16_t ramp[2][2] PROGMEM =\n{{@, @},\n {@, @}};\n",
        "FLASH_TABLE(int16_t) ramp [3] = {\n@, @, (int16_t)@,\n};\n",
        "constexpr std::array<int, 2> ramp{@, @};\n",
        "short\nramp[N] __attribute__((aligned(2))) = {@};\n"};
    sample test = {.seed = 2};
    for (int round = 0; round < 2 * ROUNDS; round++) {
        const bool is_named = round % 2 == 0;
        const size_t pieces = COUNT_OF(code) - (is_named ? 0 : 2);
        start_sample(&test);
        put_code(&test, code, pieces);
        put_values(&test, PICK(&test, tables));
        put_code(&test, code, pieces);
        expect_wanted(&test, is_named ? "--column ramp" : "", !is_named);
    }
}

TEST(a_table_in_assembler_survives_any_code_around_it) {
    static const char *const code[] = {
        ".include \"m328pdef.inc\"", "#include <avr/io.h>", ".equ MASK = (1<<3)", ".def temp = r16",
        ".org 0x100", "  ldi r30, low(ramp * 2) ; it's", "loop: dec r16", "1: brne 1b",
        "  ldd r0, Z+2", ".if MASK > 2", ".else", ".endif", "#ifdef FAST", "#endif",
        "text: .db \"ramp: 1; 2\", 0", ".macro pair\n .dw @0, @1\n.endm",
        ".dseg\nbuffer: .byte 16\n.cseg", "gap: .space 8", "  mov r0, #5",
        ".section .text,\"ax\",@progbits",
        /* The last is a table too. */
        "vectors: .dw reset, reset + 1"};
    static const char *const tables[] = {"ramp: .word @, @\n", "ramp:\n .dw @, @\n\n .DW @\n",
                                         "ramp:\n .dc.w @\n", "ramp dw @, @\n"};
    sample test = {.seed = 3};
    for (int round = 0; round < 2 * ROUNDS; round++) {
        const bool is_named = round % 2 == 0;
        start_sample(&test);
        put_code(&test, code, COUNT_OF(code) - !is_named);
        put_values(&test, PICK(&test, tables));
        fputs(" ret\n", test.input);
        put_code(&test, code, COUNT_OF(code) - !is_named);
        expect_wanted(&test, is_named ? "--column ramp" : "", !is_named);
    }
}

TEST(a_matrix_is_read_in_row_order_whatever_it_holds) {
    static const char *const matrices[] = {"[[@, @], [@, @], [@, @]]\n",
                                           "m = [@ @; @ @; @ @];\n",
                                           "array([[@, @],\n       [@, @],\n       [@, @]])\n",
                                           "int m[3][2] = {{@, @}, {@, @}, {@, @}};\n",
                                           "m =\n  @  @\n  @  @\n  @  @\n",
                                           "[@, @]\n[@, @]\n[@, @]\n"};
    sample test = {.seed = 4};
    for (int round = 0; round < ROUNDS; round++) {
        start_sample(&test);
        put_values(&test, PICK(&test, matrices));
        expect_wanted(&test, "", false);
    }
}

/* Lines of all kinds are mixed. Each number is one of its own, so it can be looked for. */
TEST(every_number_is_output_or_its_line_is_named) {
    static const char *const lines[] = {"@",
                                        "@, @",
                                        "v: @",
                                        "v=@ V",
                                        "w: @",
                                        "Level is @",
                                        "@V",
                                        "@ deg Z",
                                        ">> @",
                                        "gain = @",
                                        "b = [@, @]",
                                        "[@ @]",
                                        "{\"v\": @}",
                                        "retry in @ s",
                                        "12:00:01 -> @",
                                        "[INFO] v: @",
                                        "v: @ (@)",
                                        "v: @ /@",
                                        "name: pump, v: @",
                                        "x = f(@)",
                                        "int k[] = {@, @};",
                                        "int n = @;",
                                        "#define N @",
                                        "t: .word @",
                                        " ldi r16, @",
                                        "@ sensors found",
                                        "z,@",
                                        "v: @ ok @",
                                        "(@, @)",
                                        "b =",
                                        "text",
                                        ""};
    sample test = {.seed = 5};
    int accepted = 0;
    for (int round = 0; round < 8 * ROUNDS; round++) {
        const char *usual = PICK(&test, lines);
        int count = 0;
        start_sample(&test);
        for (int line = 1; line <= LINES; line++) {
            for (const char *at = one_in(&test, 4) ? PICK(&test, lines) : usual; *at != '\0';
                 at++) {
                if (*at != '@') {
                    fputc(*at, test.input);
                    continue;
                }
                const int value = 100 * line + count++; /* the hundreds tell the line */
                fprintf(test.input, "%d", value);
                fprintf(test.wanted, "%d ", value);
            }
            fputc('\n', test.input);
        }
        const outcome got = run_sample(&test, one_in(&test, 3) ? "--all" : "");
        bool holds = got.status == 0 || (got.status == 2 && got.output_size == 0);
        accepted += got.status == 0;
        for (const char *at = test.wanted_text; got.status == 0 && *at != '\0';
             at += strlen("123 ")) {
            const char number[] = {at[0], at[1], at[2], '\n', '\0'};
            const char place[] = {'>', ':', at[0], ':', '\0'};
            holds &= strstr(got.output, number) != NULL || strstr(got.errors, place) != NULL;
        }
        finish_sample(&test, got, holds);
    }
    assert_true(accepted > 2 * ROUNDS);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_comment_changes_nothing),
        cmocka_unit_test(a_table_in_c_survives_any_code_around_it),
        cmocka_unit_test(a_table_in_assembler_survives_any_code_around_it),
        cmocka_unit_test(a_matrix_is_read_in_row_order_whatever_it_holds),
        cmocka_unit_test(every_number_is_output_or_its_line_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
