#include "tests/support/rig.h"

#include <stdlib.h>

#include "cli/sim/catalog.h"
#include "tests/support/budgets.h"
#include "tests/support/testing.h"

enum {
    IO_START = 0x20,
    STACK_POINTER = 0x5d, /* two bytes, and then SREG */
    STATUS_REGISTER = 0x5f,
    STACK_BYTES = 32,
    BUDGET_CALL_CYCLES = 4
};

struct rig {
    const sim_routine *routine;
    specification spec;
    const sim_part *part;
    sim *chip;
    budget allowed;
    uint64_t seed;
};

static uint8_t pattern_at(uint32_t address) {
    return (uint8_t)(address * 0x9d + 0x47);
}

rig *rig_open_linked(const sim_routine *routine, const sim_part *part) {
    problem error;
    rig *bench = test_calloc(1, sizeof *bench);
    bench->routine = routine;
    bench->part = part;
    bench->chip = sim_open(part, routine->image, &error);
    if (bench->chip == NULL || !specify_named(routine->name, &bench->spec, &error) ||
        !budget_find(routine->name, &bench->allowed, &error)) {
        fail_msg("%s", error.message);
    }
    uint8_t *memory = sim_memory(bench->chip);
    for (uint32_t address = IO_START; address <= part->ram_end; address++) {
        memory[address] = pattern_at(address);
    }
    return bench;
}

rig *rig_open(const char *name, const sim_part *part) {
    const sim_routine *routine = catalog_find(name, part);
    if (routine == NULL) {
        fail_msg("%s is not in the catalog", name);
        abort(); /* cmocka does not declare that fail_msg never returns */
    }
    rig *bench = rig_open_linked(routine, part);
    assert_int_equal(routine->image->data_size + routine->image->bss_size, 0);
    if (routine->image->flash_size > bench->allowed.flash) {
        fail_msg("%s takes %u bytes, over its budget of %u", name, routine->image->flash_size,
                 bench->allowed.flash);
    }
    return bench;
}

void rig_close(rig *bench) {
    const uint8_t *memory = sim_memory(bench->chip);
    for (uint32_t address = IO_START; address + STACK_BYTES <= bench->part->ram_end; address++) {
        if (memory[address] != pattern_at(address) &&
            (address < STACK_POINTER || address > STATUS_REGISTER)) {
            fail_msg("%s wrote to address 0x%04x", bench->routine->name, address);
        }
    }
    sim_close(bench->chip);
    test_free(bench);
}

/* Returns the state in which it leaves the I flag. */
static bool scramble(rig *bench) {
    uint8_t *registers = sim_memory(bench->chip);
    const uint64_t noise = next_random(&bench->seed);
    const bool interrupts = noise >> 63;
    registers[0] = (uint8_t)(noise >> 32);
    sim_store(registers + 18, 4, (uint32_t)noise);
    sim_store(registers + 22, 4, (uint32_t)(noise >> 12));
    sim_store(registers + 26, 2, (uint32_t)(noise >> 40));
    sim_store(registers + 30, 2, (uint32_t)(noise >> 24));
    sim_enable_interrupts(bench->chip, interrupts);
    return interrupts;
}

static void check_cycles(const rig *bench, operand_pair input, uint32_t cycles, uint32_t limit) {
    /* The budgets are for a two-byte PC. */
    if (cycles > limit && sim_call_cycles(bench->chip) == BUDGET_CALL_CYCLES) {
        fail_msg("%s(0x%04x, 0x%04x) takes %u cycles, over its budget of %u", bench->routine->name,
                 input.a, input.b, cycles, limit);
    }
}

static fx_word take_word(uint8_t *memory, uint32_t address) {
    const fx_word word = sim_fetch(memory + address, 2);
    memory[address] = pattern_at(address);
    memory[address + 1] = pattern_at(address + 1);
    return word;
}

rig_answer rig_call(rig *bench, operand_pair input) {
    const bool interrupts = scramble(bench);
    sim_answer answer;
    problem error;
    if (!call_specified(bench->chip, bench->routine->address, &bench->spec, input, &answer,
                        &error)) {
        fail_msg("%s(0x%04x, 0x%04x) on the %s %s", bench->routine->name, input.a, input.b,
                 bench->part->name, error.message);
    }
    if (sim_interrupts_enabled(bench->chip) != interrupts) {
        fail_msg("%s changed the I flag", bench->routine->name);
    }
    const worst_cycles limits = bench->allowed.cycles;
    check_cycles(bench, input, answer.cycles,
                 limits.fitting > limits.overflowing ? limits.fitting : limits.overflowing);
    if (!bench->spec.is_sincos) {
        return (rig_answer){answer.value, 0, answer.cycles};
    }
    uint8_t *memory = sim_memory(bench->chip);
    return (rig_answer){take_word(memory, SINE_ADDRESS), take_word(memory, COSINE_ADDRESS),
                        answer.cycles};
}

static bool check_word(const rig *bench, const specification *spec, operand_pair input,
                       fx_word word) {
    const defined_result wanted = define(spec, input);
    if (!is_right(spec, input, wanted, word)) {
        fail_msg("%s(0x%04x, 0x%04x) on the %s is 0x%04x, not 0x%04x", bench->routine->name,
                 input.a, input.b, bench->part->name, word, wanted.word);
    }
    return wanted.fits;
}

void rig_check(rig *bench, operand_pair input) {
    const rig_answer answer = rig_call(bench, input);
    const bool fits = check_word(bench, &bench->spec, input, answer.word);
    check_cycles(bench, input, answer.cycles,
                 fits ? bench->allowed.cycles.fitting : bench->allowed.cycles.overflowing);
    if (bench->spec.is_sincos) {
        specification cosine = bench->spec;
        cosine.op = REF_COS;
        check_word(bench, &cosine, input, answer.cosine);
    }
}
