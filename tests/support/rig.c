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
    BUDGET_CALL_CYCLES = 4,
    /* Each straddles a 256-byte boundary, so that a pointer must carry. */
    SINE_ADDRESS = 0x04ff,
    COSINE_ADDRESS = 0x02ff
};

struct rig {
    const sim_routine *routine;
    const sim_part *part;
    sim *chip;
    budget allowed;
    uint64_t seed;
    uint32_t last_cycles;
    uint32_t worst_cycles[2]; /* by `fits` */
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
    if (bench->chip == NULL || !budget_find(routine->name, &bench->allowed, &error)) {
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
    sim_store(registers + 26, 2, (uint32_t)(noise >> 40));
    sim_store(registers + 30, 2, (uint32_t)(noise >> 24));
    sim_enable_interrupts(bench->chip, interrupts);
    return interrupts;
}

static void count_cycles(rig *bench, const uint32_t *operands, uint32_t cycles, bool fits) {
    const uint32_t limit = fits ? bench->allowed.cycles : bench->allowed.overflow_cycles;
    /* The budgets are for a two-byte PC. */
    if (cycles > limit && sim_call_cycles(bench->chip) == BUDGET_CALL_CYCLES) {
        fail_msg("%s(0x%04x, 0x%04x) takes %u cycles, over its budget of %u", bench->routine->name,
                 operands[0], operands[1], cycles, limit);
    }
    bench->last_cycles = cycles;
    if (cycles > bench->worst_cycles[fits]) {
        bench->worst_cycles[fits] = cycles;
    }
}

static int16_t call(rig *bench, const uint32_t *operands, unsigned count, bool fits) {
    const bool interrupts = scramble(bench);
    sim_answer answer;
    problem error;
    if (!sim_call_words(bench->chip, bench->routine->address, 2, operands, count, &answer,
                        &error)) {
        fail_msg("%s(0x%04x, 0x%04x) on the %s %s", bench->routine->name, operands[0], operands[1],
                 bench->part->name, error.message);
    }
    if (sim_interrupts_enabled(bench->chip) != interrupts) {
        fail_msg("%s changed the I flag", bench->routine->name);
    }
    count_cycles(bench, operands, answer.cycles, fits);
    return (int16_t)answer.value;
}

int16_t rig_call(rig *bench, int16_t a, int16_t b, bool fits) {
    const uint32_t operands[] = {(uint16_t)a, (uint16_t)b};
    return call(bench, operands, COUNT_OF(operands), fits);
}

void rig_expect(rig *bench, int16_t a, int16_t b, int16_t expected, bool fits) {
    const int16_t word = rig_call(bench, a, b, fits);
    if (word != expected) {
        fail_msg("%s(0x%04x, 0x%04x) on the %s is 0x%04x, not 0x%04x", bench->routine->name,
                 (uint16_t)a, (uint16_t)b, bench->part->name, (uint16_t)word, (uint16_t)expected);
    }
}

static int16_t take_word(uint8_t *memory, uint32_t address) {
    const int16_t word = (int16_t)sim_fetch(memory + address, 2);
    memory[address] = pattern_at(address);
    memory[address + 1] = pattern_at(address + 1);
    return word;
}

rig_pair rig_call_sincos(rig *bench, int16_t angle) {
    const uint32_t operands[] = {(uint16_t)angle, SINE_ADDRESS, COSINE_ADDRESS};
    call(bench, operands, COUNT_OF(operands), true);
    uint8_t *memory = sim_memory(bench->chip);
    return (rig_pair){take_word(memory, SINE_ADDRESS), take_word(memory, COSINE_ADDRESS)};
}

uint32_t rig_last_cycles(const rig *bench) {
    return bench->last_cycles;
}

uint32_t rig_worst_cycles(const rig *bench, bool fits) {
    return bench->worst_cycles[fits];
}
