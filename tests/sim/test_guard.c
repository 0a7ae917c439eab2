/* Untrusted code: whatever it does, the call ends in a result or a named fault. */
#include <string.h>

#include "cli/sim/opcodes.h"
#include "cli/sim/sim.h"
#include "tests/support/testing.h"

enum {
    RET = 0x9508,
    PROGRAM_WORDS = 12,
    PROGRAMS = 1500
};

TEST(random_programs_never_harm_the_host) {
    uint64_t seed = 7;
    unsigned returns = 0;
    for (int program = 0; program < PROGRAMS; program++) {
        uint8_t flash[2 * PROGRAM_WORDS];
        for (size_t i = 0; i < PROGRAM_WORDS; i++) {
            /* Half are from the rows of loads, stores and oddities. Branches only go forward. */
            uint32_t word = next_random(&seed) & 0xffff;
            word = next_random(&seed) % 2 == 0 ? 0x9000 | (word & 0x7ff) : word;
            word = (word & 0xf800) == 0xf000 ? word & 0xfdff : word;
            sim_store(flash + 2 * i, 2, i <= (size_t)program % (PROGRAM_WORDS - 1) ? word : RET);
        }
        const sim_image image = {.flash = flash, .flash_size = sizeof flash, .untrusted = true};
        const uint32_t operands[] = {(uint32_t)next_random(&seed), (uint32_t)next_random(&seed)};
        problem error;
        sim_answer answer;
        sim *chip = sim_open(&sim_parts[program % 5], &image, &error);
        assert_non_null(chip);
        if (sim_call_words(chip, 0, 2, operands, 2, &answer, &error)) {
            returns++;
        } else {
            assert_int_equal(error.status, STATUS_FAULT);
            assert_non_null(strstr(error.message, "address 0x"));
        }
        sim_close(chip);
    }
    assert_in_range(returns, 1, PROGRAMS - 1);
}

/* The instruction set manual's unused codes: 255 after NOP; 32 each of 3 loads, 7 stores (four of
 * them the XMEGA's) and 1 one-operand code; 32 at DES; 28 beside IJMP; 8 beside RET; and 1024 bit
 * operations on bits above 7. A part of 32 KB also lacks 65 ELPMs, EIJMP and EICALL. */
TEST(as_many_opcodes_are_invalid_as_the_manual_leaves_out) {
    const unsigned unused = 255 + 32 * (3 + 7 + 1) + 32 + 28 + 8 + 1024;
    unsigned on_largest = 0;
    unsigned on_smallest = 0;
    for (uint32_t opcode = 0; opcode <= 0xffff; opcode++) {
        on_largest += risk_of(opcode, &sim_parts[4]) == RISK_INVALID;
        on_smallest += risk_of(opcode, &sim_parts[0]) == RISK_INVALID;
    }
    assert_int_equal(on_largest, unused);
    assert_int_equal(on_smallest, unused + 65 + 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_programs_never_harm_the_host),
        cmocka_unit_test(as_many_opcodes_are_invalid_as_the_manual_leaves_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
