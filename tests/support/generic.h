/* Calls a function of the core in the `generic` image, as avr-gcc's code would. */
#ifndef SUPPORT_GENERIC_H
#define SUPPORT_GENERIC_H

#include <string.h>

#include "cli/sim/sim.h"
#include "core/fixcore.h"

typedef struct {
    fx_result result;
    uint32_t cycles;
} generic_answer;

static inline bool call_generic(sim *chip, const sim_routine *function, const fx_mode *mode,
                                fx_word a, fx_word b, generic_answer *answer, problem *error) {
    const uint16_t mode_address = 0x1f0; /* below the image's own data */
    uint8_t *memory = sim_memory(chip);
    memcpy(memory + mode_address, mode, sizeof *mode);
    sim_store(memory + 24, 2, mode_address);
    sim_store(memory + 20, 4, a);
    sim_store(memory + 16, 4, b);
    const bool returned = sim_call(chip, function->address, &answer->cycles, error);
    answer->result = (fx_result){sim_fetch(memory + 18, 4), memory[22]};
    return returned;
}

#endif
