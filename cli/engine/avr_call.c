#include "cli/engine/avr_call.h"

#include <string.h>

#include "cli/common/formats.h"

/* avr-gcc hands out registers downward from r25, an even number to each argument. */
enum {
    ARGUMENTS_END = 26,
    GENERIC_RESULT_REGISTER = 18 /* an fx_result has five bytes, and takes eight registers */
};

typedef struct {
    uint8_t *registers;
    unsigned lowest_used;
} argument_registers;

static inline void pass(argument_registers *arguments, unsigned size, uint32_t value) {
    arguments->lowest_used -= (size + 1) & ~1U;
    sim_store(arguments->registers + arguments->lowest_used, size, value);
}

/* A word travels in the smallest of 8, 16 and 32 bits that holds it, extended as C would. */
static inline void pass_word(argument_registers *arguments, fx_format format, fx_word word) {
    if (format.width == 16) {
        pass(arguments, 2, word);
    } else if (format.width == 32) {
        pass(arguments, 4, word);
    } else {
        pass(arguments, bytes_in_word(format), (uint32_t)fx_raw(format, word));
    }
}

static bool call_generic(sim *chip, const route *way, const fx_word *operands, sim_answer *answer,
                         problem *error) {
    argument_registers arguments = {sim_memory(chip), ARGUMENTS_END};
    uint8_t *modes = arguments.registers + sim_spare_ram(chip);
    if (way->core.unary != NULL) {
        memcpy(modes, &way->mode, sizeof way->mode);
    } else {
        memcpy(modes, &way->signature, sizeof way->signature);
    }
    pass(&arguments, 2, sim_spare_ram(chip));
    for (unsigned i = 0; i < way->op->operand_count; i++) {
        pass(&arguments, sizeof(fx_word), operands[i]);
    }
    const bool returned = sim_call(chip, way->code->address, &answer->cycles, error);
    answer->value = sim_fetch(arguments.registers + GENERIC_RESULT_REGISTER, sizeof(fx_word));
    return returned;
}

static bool call_pair(sim *chip, const route *way, fx_word angle, sim_answer *answer,
                      problem *error) {
    argument_registers arguments = {sim_memory(chip), ARGUMENTS_END};
    const unsigned size = bytes_in_word(way->signature.result);
    const uint32_t sine = sim_spare_ram(chip);
    const uint32_t cosine = sine + size;
    pass_word(&arguments, way->signature.operands[0], angle);
    pass(&arguments, 2, sine);
    pass(&arguments, 2, cosine);
    const bool returned = sim_call(chip, way->code->address, &answer->cycles, error);
    answer->value = sim_fetch(arguments.registers + (way->op->id == OP_SIN ? sine : cosine), size);
    answer->cycles = way->is_paid_for ? 0 : answer->cycles;
    return returned;
}

static bool call_with_words(sim *chip, const route *way, const fx_word *operands,
                            sim_answer *answer, problem *error) {
    argument_registers arguments = {sim_memory(chip), ARGUMENTS_END};
    const fx_format *formats = way->signature.operands;
    const unsigned count = way->op->operand_count;
    if (way->kind == ROUTE_RECIPROCAL) {
        pass(&arguments, bytes_in_word(formats[0]), UINT32_C(1) << formats[0].fraction_bits);
    }
    for (unsigned i = 0; i < count; i++) {
        const unsigned which = way->routine.swaps_operands ? count - 1 - i : i;
        pass_word(&arguments, formats[which], operands[which]);
    }
    const bool returned = sim_call(chip, way->code->address, &answer->cycles, error);
    const unsigned size = bytes_in_word(way->signature.result);
    const uint8_t *end = arguments.registers + ARGUMENTS_END;
    answer->value = size == 4 ? sim_fetch(end - 4, 4) : sim_fetch(end - 2, 2);
    answer->value &= size == 1 ? UINT8_MAX : UINT32_MAX;
    if (way->kind == ROUTE_INLINE) {
        answer->cycles -= 2 * sim_call_cycles(chip);
    }
    return returned;
}

bool call_on_chip(sim *chip, const route *way, const fx_word *operands, sim_answer *answer,
                  problem *error) {
    if (way->kind == ROUTE_GENERIC) {
        return call_generic(chip, way, operands, answer, error);
    }
    if (way->kind == ROUTE_PAIR) {
        return call_pair(chip, way, operands[0], answer, error);
    }
    return call_with_words(chip, way, operands, answer, error);
}
