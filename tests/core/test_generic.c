/* The core as avr-gcc compiles it equals the host's. There int has 16 bits, and machine.h differs.
 */
#include "cli/sim/catalog.h"
#include "tests/core/operations.h"
#include "tests/support/generic.h"

typedef struct {
    const sim_routine *routine;
    sim *chip;
} function_on_chip;

static const char *const one_part_of_each_family[] = {"atmega32", "atmega1284p", "atmega2560"};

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
        cmocka_unit_test(conversions_on_each_family),
        cmocka_unit_test(the_classic_twins_on_each_family),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
