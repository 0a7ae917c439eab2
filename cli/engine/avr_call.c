#include "cli/engine/avr_call.h"

#include <string.h>

#include "cli/common/formats.h"

/* Where avr-gcc puts the parts of `fx_result fx_NAME(const fx_mode *, fx_word a, fx_word b)`. */
enum {
    MODE_REGISTER = 24,
    A_REGISTER = 20,
    B_REGISTER = 16,
    RESULT_REGISTER = 18
};

static bool call_generic(sim *chip, const route *way, const fx_mode *mode, const fx_word *operands,
                         unsigned count, sim_answer *answer, problem *error) {
    uint8_t *memory = sim_memory(chip);
    memcpy(memory + sim_spare_ram(chip), mode, sizeof *mode);
    sim_store(memory + MODE_REGISTER, 2, sim_spare_ram(chip));
    sim_store(memory + A_REGISTER, 4, operands[0]);
    sim_store(memory + B_REGISTER, 4, operands[count - 1]);
    const bool returned = sim_call(chip, way->code->address, &answer->cycles, error);
    answer->value = sim_fetch(memory + RESULT_REGISTER, 4);
    return returned;
}

static bool call_pair(sim *chip, const route *way, const operation *op, fx_word angle,
                      sim_answer *answer, problem *error) {
    const bool wants_second = (op->traits & OP_SECOND_OF_PAIR) != 0;
    const uint32_t first = sim_spare_ram(chip);
    const uint32_t operands[] = {angle, first, first + 2};
    const bool returned = sim_call_words(chip, way->code->address, 2, operands, 3, answer, error);
    answer->value = sim_fetch(sim_memory(chip) + operands[1 + wants_second], 2);
    if (wants_second && (op->traits & OP_PAIRED) != 0) {
        answer->cycles = 0; /* firmware makes one call, which the sine has paid for */
    }
    return returned;
}

/* A word travels in the smallest of 8, 16 and 32 bits that holds it, extended as C would. */
static bool call_with_words(sim *chip, const route *way, fx_format format, const fx_word *operands,
                            unsigned count, sim_answer *answer, problem *error) {
    if (format.width == 16) {
        return sim_call_words(chip, way->code->address, 2, operands, count, answer, error);
    }
    const unsigned size = bytes_in_word(format);
    uint32_t extended[MOST_OPERANDS];
    for (unsigned i = 0; i < count; i++) {
        extended[i] = (uint32_t)fx_raw(format, operands[i]);
    }
    const bool returned =
        sim_call_words(chip, way->code->address, size, extended, count, answer, error);
    answer->value &= fx_word_mask(format);
    return returned;
}

bool call_route(sim *chip, const route *way, const operation *op, const fx_mode *mode,
                const fx_word *operands, unsigned count, sim_answer *answer, problem *error) {
    switch (way->kind) {
    case ROUTE_GENERIC:
        return call_generic(chip, way, mode, operands, count, answer, error);
    case ROUTE_PAIR:
        return call_pair(chip, way, op, operands[0], answer, error);
    case ROUTE_RECIPROCAL:
        return call_with_words(chip, way, mode->format,
                               (fx_word[]){1U << mode->format.fraction_bits, operands[0]}, 2,
                               answer, error);
    default:
        break;
    }
    const bool returned = call_with_words(chip, way, mode->format, operands, count, answer, error);
    if (way->kind == ROUTE_INLINE) {
        answer->cycles -= 2 * sim_call_cycles(chip);
    }
    return returned;
}
