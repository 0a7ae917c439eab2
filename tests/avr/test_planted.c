/* Routines of two 32-bit words can only be sampled. This plants faults in them, one at a time, to
 * show that even a small sample of hard inputs finds them. */
#include <string.h>

#include "cli/sim/catalog.h"
#include "tests/support/inputs.h"
#include "tests/support/testing.h"

enum {
    SAMPLE = 1 << 15,
    NOP = 0x0000
};

typedef struct {
    specification spec;
    sim_image image;
    uint8_t *flash; /* the image's own copy */
    uint32_t entry;
} mutant;

static mutant copy_routine(const char *name) {
    const sim_routine *routine = catalog_find(name, measured_part());
    mutant copy = {.image = *routine->image, .entry = routine->address};
    problem error;
    assert_true(specify_named(name, &copy.spec, &error));
    copy.flash = test_malloc(copy.image.flash_size);
    memcpy(copy.flash, copy.image.flash, copy.image.flash_size);
    copy.image.flash = copy.flash;
    return copy;
}

static bool is_caught(const mutant *routine) {
    problem error;
    sim *chip = sim_open(measured_part(), &routine->image, &error);
    assert_non_null(chip);
    uint64_t seed = 1;
    bool is_wrong = false;
    for (int i = 0; i < SAMPLE && !is_wrong; i++) {
        const operand_pair input = hard_input(&routine->spec, &seed);
        sim_answer answer;
        is_wrong = !call_specified(chip, routine->entry, &routine->spec, input, &answer, &error) ||
                   answer.value != define(&routine->spec, input).word;
    }
    sim_close(chip);
    return is_wrong;
}

static bool is_caught_with(mutant *routine, uint32_t address, uint32_t word) {
    const uint32_t before = sim_fetch(routine->flash + address, 2);
    sim_store(routine->flash + address, 2, word);
    const bool caught = is_caught(routine);
    sim_store(routine->flash + address, 2, before);
    return caught;
}

/* Leaves out each instruction in turn, and returns the share of those faults that is caught. */
static double share_of_omissions(const char *name) {
    mutant routine = copy_routine(name);
    assert_false(is_caught(&routine));
    double caught = 0;
    for (uint32_t address = routine.entry; address < routine.image.flash_size; address += 2) {
        caught += is_caught_with(&routine, address, NOP);
    }
    test_free(routine.flash);
    return 2 * caught / (routine.image.flash_size - routine.entry);
}

TEST(any_instruction_left_out_of_a_product_is_caught) {
    static const char *const names[] = {"q32_0_mul_sat",        "q24_8_mul_round",
                                        "q16_16_mul_round_sat", "q8_24_mul",
                                        "q1_31_mul_round_sat",  "uq0_32_mul_round"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        assert_true(share_of_omissions(names[i]) == 1);
    }
}

/* Some instructions only take a short cut, and the word is right without them. */
TEST(nearly_any_left_out_of_a_quotient_is_caught) {
    assert_true(share_of_omissions("q16_16_div") > 0.95);
}

/* The table comes first in the image, with its estimates in the high bytes. They have some slack,
 * so not every change is a fault. Its generator is what proves it. */
TEST(most_estimates_that_are_off_by_one_are_caught) {
    mutant routine = copy_routine("q16_16_div");
    int planted = 0;
    int caught = 0;
    for (uint32_t address = 0; address < 512; address += 8, planted += 2) {
        const uint32_t entry = sim_fetch(routine.flash + address, 2);
        caught += is_caught_with(&routine, address, entry + 0x100);
        caught += is_caught_with(&routine, address, entry - 0x100);
    }
    test_free(routine.flash);
    assert_true(caught > planted * 0.85);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_instruction_left_out_of_a_product_is_caught),
        cmocka_unit_test(nearly_any_left_out_of_a_quotient_is_caught),
        cmocka_unit_test(most_estimates_that_are_off_by_one_are_caught),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
