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

/* `formats` is an fx_mode or an fx_signature. */
static inline bool call_with_formats(sim *chip, const sim_routine *function, const void *formats,
                                     size_t size, const fx_word words[FX_MAX_OPERANDS],
                                     generic_answer *answer, problem *error) {
    const uint16_t formats_address = sim_spare_ram(chip);
    uint8_t *memory = sim_memory(chip);
    memcpy(memory + formats_address, formats, size);
    sim_store(memory + 24, 2, formats_address);
    sim_store(memory + 20, 4, words[0]);
    sim_store(memory + 16, 4, words[1]);
    sim_store(memory + 12, 4, words[2]);
    const bool returned = sim_call(chip, function->address, &answer->cycles, error);
    answer->result = (fx_result){sim_fetch(memory + 18, 4), memory[22]};
    return returned;
}

static inline bool call_generic(sim *chip, const sim_routine *function, const fx_mode *mode,
                                fx_word a, fx_word b, generic_answer *answer, problem *error) {
    return call_with_formats(chip, function, mode, sizeof *mode, (fx_word[]){a, b, 0}, answer,
                             error);
}

static inline bool call_generic_mixed(sim *chip, const sim_routine *function,
                                      const fx_signature *signature,
                                      const fx_word words[FX_MAX_OPERANDS], generic_answer *answer,
                                      problem *error) {
    return call_with_formats(chip, function, signature, sizeof *signature, words, answer, error);
}

#endif
