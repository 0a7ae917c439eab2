/* The simulator, on hand-assembled code whose cycles come from the AVR instruction set manual. */
#include <string.h>

#include "cli/sim/sim.h"
#include "tests/support/testing.h"

enum {
    RET = 0x9508,
    LOOP_FOREVER = 0xcfff,
    ADIW_R24 = 0x9600,
    SBIW_R24 = 0x9700
};

static problem error;

static bool run_code(const sim_part *part, const uint16_t *code, size_t words, uint32_t operand,
                     sim_answer *answer) {
    uint8_t flash[32];
    for (size_t i = 0; i < words; i++) {
        sim_store(flash + 2 * i, 2, code[i]);
    }
    const sim_image image = {.flash = flash, .flash_size = (uint32_t)(2 * words)};
    sim *chip = sim_open(part, &image, &error);
    assert_non_null(chip);
    const bool returned = sim_call_words(chip, 0, 2, &operand, 1, answer, &error);
    sim_close(chip);
    return returned;
}

TEST(call_and_return_count_on_every_part) {
    const uint16_t code[] = {ADIW_R24 | 1, RET};
    for (const sim_part *part = sim_parts; part->name != NULL; part++) {
        sim_answer answer;
        assert_true(run_code(part, code, COUNT_OF(code), 0x12ff, &answer));
        assert_int_equal(answer.value, 0x1300);
        assert_int_equal(answer.cycles, strcmp(part->name, "atmega2560") == 0 ? 12 : 10);
    }
}

TEST(a_skip_over_adiw_or_sbiw_skips_one_word) {
    /* Taken: cpse r1,r1; sbrc r1,0; sbrs r24,0; sbic 0,0 */
    const uint16_t skips[] = {0x1011, 0xfc10, 0xff80, 0x9900};
    for (size_t i = 0; i < COUNT_OF(skips); i++) {
        for (uint16_t constant = 0; constant < 32; constant++) {
            const uint16_t skipped = (constant < 16 ? ADIW_R24 : SBIW_R24) | (constant & 15);
            const uint16_t code[] = {skips[i], skipped, ADIW_R24 | 1, RET};
            sim_answer answer;
            assert_true(run_code(sim_parts, code, COUNT_OF(code), 101, &answer));
            assert_int_equal(answer.value, 102);
            assert_int_equal(answer.cycles, 4 + 2 + 2 + 4);
        }
    }
}

TEST(a_skip_over_a_two_word_instruction_skips_both) {
    const uint16_t code[] = {0x1011, 0x9180 /* lds r24 */, 0x960c, RET};
    sim_answer answer;
    assert_true(run_code(sim_parts, code, COUNT_OF(code), 7, &answer));
    assert_int_equal(answer.value, 7);
    assert_int_equal(answer.cycles, 4 + 3 + 4);
}

static void assert_fault(uint16_t instruction, const char *cause) {
    const uint16_t code[] = {instruction, RET};
    sim_answer answer;
    assert_false(run_code(sim_parts, code, COUNT_OF(code), 0, &answer));
    assert_int_equal(error.status, STATUS_FAULT);
    assert_non_null(strstr(error.message, cause));
}

TEST(an_endless_loop_meets_the_cycle_limit) {
    assert_fault(LOOP_FOREVER, "limit");
}

TEST(a_clobbered_register_is_named) {
    assert_fault(0x2700 /* clr r16 */, "r16");
    assert_fault(0x27dd /* clr r29 */, "r29");
    assert_fault(0x9413 /* inc r1 */, "r1");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(call_and_return_count_on_every_part),
        cmocka_unit_test(a_skip_over_adiw_or_sbiw_skips_one_word),
        cmocka_unit_test(a_skip_over_a_two_word_instruction_skips_both),
        cmocka_unit_test(an_endless_loop_meets_the_cycle_limit),
        cmocka_unit_test(a_clobbered_register_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
