/* The core as avr-gcc compiles it equals the host's. There int has 16 bits, and machine.h differs.
 */
#include "cli/sim/catalog.h"
#include "tests/core/mixed.h"
#include "tests/support/generic.h"

typedef struct {
    const sim_routine *routine;
    sim *chip;
} function_on_chip;

/* The first is the smallest that the simulator has. */
static const char *const one_part_of_each_family[] = {"atmega168", "atmega1284p", "atmega2560"};

static function_on_chip open_function(const char *name, const char *part_name) {
    const sim_part *part;
    problem error;
    assert_true(sim_find_part(part_name, &part, &error));
    const sim_routine *routine = catalog_find(name, part);
    assert_non_null(routine);
    sim *chip = sim_open(part, routine->image, &error);
    assert_non_null(chip);
    return (function_on_chip){routine, chip};
}

static void expect_on_chip(function_on_chip function, const fx_mode *mode, fx_word a, fx_word b,
                           fx_result wanted) {
    generic_answer got;
    problem error;
    if (!call_generic(function.chip, function.routine, mode, a, b, &got, &error)) {
        fail_msg("%s %s", function.routine->name, error.message);
    }
    expect_result(function.routine->name, mode, a, b, got.result, wanted);
}

static int calls(int in_make_test) {
    return is_exhaustive() ? 30 * in_make_test : in_make_test;
}

TEST(every_operation_on_each_family) {
    uint64_t seed = 1;
    for (size_t family = 0; family < COUNT_OF(one_part_of_each_family); family++) {
        for (reference_op op = 0; op <= REF_LOG; op++) {
            if (operations[op].name == NULL) {
                continue;
            }
            const function_on_chip function =
                open_function(operations[op].name, one_part_of_each_family[family]);
            for (int i = 0; i < calls(op < REF_SIN ? 4000 : 1500); i++) {
                const fx_mode mode = random_mode(&seed, FX_MIN_WIDTH);
                const fx_word a = random_word(&seed, mode.format);
                const fx_word b = random_second(&seed, op, mode.format);
                expect_on_chip(function, &mode, a, b, apply(&operations[op], &mode, a, b));
            }
            sim_close(function.chip);
        }
    }
}

static function_on_chip open_mixed(reference_op op, size_t family) {
    char name[32];
    snprintf(name, sizeof name, "fx_mixed_%s", reference_name(op));
    return open_function(name, one_part_of_each_family[family]);
}

/* Returns the cycles. */
static uint32_t expect_mixed_on_chip(function_on_chip function, const mixed_case *c) {
    generic_answer got;
    problem error;
    if (!call_generic_mixed(function.chip, function.routine, &c->signature, c->words, &got,
                            &error)) {
        fail_msg("%s %s", function.routine->name, error.message);
    }
    expect_mixed(c, got.result, apply_mixed(c));
    return got.cycles;
}

TEST(every_mixed_operation_on_each_family) {
    uint64_t seed = 4;
    for (size_t family = 0; family < COUNT_OF(one_part_of_each_family); family++) {
        for (reference_op op = 0; op <= REF_POW; op++) {
            if (!has_mixed_form(op)) {
                continue;
            }
            const function_on_chip function = open_mixed(op, family);
            for (int i = 0; i < calls(op < REF_SIN ? 2000 : 1000); i++) {
                const mixed_case c = random_case(&seed, op);
                expect_mixed_on_chip(function, &c);
            }
            sim_close(function.chip);
        }
    }
}

/* Ties, and near ties from test_ties.c. Their cycles show that they reach the wide step. */
static const struct {
    reference_op op;
    fx_angle_unit unit;
    fx_format result;
    fx_format operand;
    fx_word words[2];
} hard_cases[] = {
    {REF_SIN, FX_DEGREES, {8, 0, true}, {16, 8, true}, {0xe200}},
    {REF_SIN, FX_RADIANS, {16, 16, false}, {32, 32, false}, {0x00008000}},
    {REF_SIN, FX_RADIANS, {16, 15, true}, {32, 15, false}, {0x520b450d}},
    {REF_COS, FX_RADIANS, {16, 16, false}, {32, 32, false}, {0x6e4cc00f}},
    {REF_TAN, FX_RADIANS, {16, 15, false}, {32, 15, false}, {0x69062987}},
    {REF_TAN, FX_DEGREES, {32, 0, true}, {32, 24, true}, {0xa6000001}},
    {REF_ASIN, FX_TURNS, {8, 1, true}, {8, 0, true}, {0xff}},
    {REF_ACOS, FX_TURNS, {8, 0, true}, {8, 0, true}, {0xff}},
    {REF_ATAN2, FX_TURNS, {8, 2, true}, {32, 0, true}, {0x7fffffff, 0x80000001}},
    {REF_EXP, FX_DEGREES, {16, 16, false}, {32, 32, true}, {0xd0139876}},
    {REF_LOG2, FX_DEGREES, {16, 16, false}, {32, 31, false}, {0x931568a7}},
    {REF_LOG, FX_DEGREES, {16, 13, false}, {32, 25, false}, {0xdaaa6c5f}},
    {REF_LOG10, FX_DEGREES, {16, 10, false}, {32, 1, false}, {0xaaa2eead}},
};

TEST(the_wide_step_on_each_family) {
    for (size_t family = 0; family < COUNT_OF(one_part_of_each_family); family++) {
        for (size_t i = 0; i < COUNT_OF(hard_cases); i++) {
            const fx_format operand = hard_cases[i].operand;
            const mixed_case c = {
                hard_cases[i].op,
                {hard_cases[i].result, {operand, operand, operand}, 0, false, hard_cases[i].unit},
                {hard_cases[i].words[0], hard_cases[i].words[1], 0}};
            const function_on_chip function = open_mixed(c.op, family);
            expect_reference(&c);
            /* fixcore(3) gives the upper figure. */
            assert_in_range(expect_mixed_on_chip(function, &c), 50000, 2000000);
            sim_close(function.chip);
        }
    }
}

TEST(conversions_on_each_family) {
    uint64_t seed = 2;
    for (size_t family = 0; family < COUNT_OF(one_part_of_each_family); family++) {
        const function_on_chip function =
            open_function("fx_convert", one_part_of_each_family[family]);
        for (int i = 0; i < calls(4000); i++) {
            const fx_mode mode = random_mode(&seed, FX_MIN_WIDTH);
            const fx_format from = random_mode(&seed, FX_MIN_WIDTH).format;
            const fx_word word = random_word(&seed, from);
            expect_on_chip(function, &mode, sim_fetch((const uint8_t *)&from, sizeof from), word,
                           fx_convert(&mode, from, word));
        }
        sim_close(function.chip);
    }
}

TEST(the_classic_twins_on_each_family) {
    static const operation twins[] = {UNARY(fx_recip_newton), BINARY(fx_div_newton),
                                      UNARY(fx_sqrt_bitwise), UNARY(fx_sin_cordic),
                                      UNARY(fx_cos_cordic)};
    const fx_mode mode = {.format = {16, 8, true}};
    uint64_t seed = 3;
    for (size_t family = 0; family < COUNT_OF(one_part_of_each_family); family++) {
        for (const operation *twin = twins; twin < twins + COUNT_OF(twins); twin++) {
            const function_on_chip function =
                open_function(twin->name, one_part_of_each_family[family]);
            for (int i = 0; i < calls(1000); i++) {
                const fx_word a = random_word(&seed, mode.format);
                const fx_word b = random_word(&seed, mode.format);
                expect_on_chip(function, &mode, a, b, apply(twin, &mode, a, b));
            }
            sim_close(function.chip);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_operation_on_each_family),
        cmocka_unit_test(every_mixed_operation_on_each_family),
        cmocka_unit_test(the_wide_step_on_each_family),
        cmocka_unit_test(conversions_on_each_family),
        cmocka_unit_test(the_classic_twins_on_each_family),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
