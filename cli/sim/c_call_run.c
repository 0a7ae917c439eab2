/* Puts a planned call's words in their places, runs it, and takes the result back. */
#include <inttypes.h>

#include "cli/common/formats.h"
#include "cli/common/word_text.h"
#include "cli/sim/c_call.h"

typedef struct {
    int64_t lowest;
    int64_t highest;
} integer_range;

/* Only what a word can hold matters, so a type of 64 bits counts as one of 56. */
static integer_range range_of_type(c_type type) {
    if (type.kind == C_BOOL) {
        return (integer_range){0, 1};
    }
    const int64_t values = INT64_C(1) << (type.size < 7 ? 8 * type.size : 56);
    return type.is_signed ? (integer_range){-values / 2, values / 2 - 1}
                          : (integer_range){0, values - 1};
}

static void store_integer(uint8_t *bytes, unsigned size, int64_t value) {
    for (unsigned i = 0; i < size; i++, value >>= 8) {
        bytes[i] = (uint8_t)value;
    }
}

static int64_t fetch_integer(const uint8_t *bytes, c_type type) {
    uint64_t value = type.is_signed && bytes[type.size - 1] >= 0x80 ? UINT64_MAX : 0;
    for (unsigned i = type.size; i > 0; i--) {
        value = value << 8 | bytes[i - 1];
    }
    return (int64_t)value;
}

static bool check_operand(const c_call *call, unsigned index, int64_t value, problem *error) {
    const integer_range range = range_of_type(call->arguments[index].type);
    if (value >= range.lowest && value <= range.highest) {
        return true;
    }
    problem_set(error, STATUS_ARITHMETIC,
                "cannot be called: the word %" PRId64 " does not fit parameter %u of %s", value,
                index + 1, call->function->declared->text);
    return false;
}

static bool pass_operands(sim *chip, const c_call *call, const fx_word *operands, problem *error) {
    uint8_t *memory = sim_memory(chip);
    const unsigned stack = sim_part_of(chip)->ram_end + 1U - call->stacked;
    for (unsigned i = 0; i < call->count; i++) {
        const c_argument *argument = &call->arguments[i];
        const unsigned size = argument->type.size;
        const int64_t value = fx_raw(argument->format, operands[i]);
        if (argument->converts && !check_operand(call, i, value, error)) {
            return false;
        }
        uint8_t *place = memory + argument->place + (argument->on_stack ? stack : 0);
        if (argument->type.by_reference) {
            store_integer(memory + stack + argument->referent, size, value);
            store_integer(place, 2, stack + argument->referent);
        } else {
            store_integer(place, argument->on_stack ? size : size + size % 2, value);
        }
    }
    return true;
}

static bool take_result(sim *chip, const c_call *call, c_result *taken, problem *error) {
    const c_argument *result = &call->result;
    taken->stack_bytes = sim_stack_used(chip);
    const uint8_t *bytes = sim_memory(chip) + result->place;
    if (result->type.by_reference) {
        const uint32_t address = sim_fetch(bytes, 2);
        if (address == 0 || address + result->type.size > sim_part_of(chip)->ram_end + 1U) {
            return FAIL(error, STATUS_FAULT, "returned a reference to 0x%04x, outside RAM",
                        address);
        }
        bytes = sim_memory(chip) + address;
    }
    const int64_t value = result->type.size > 0 ? fetch_integer(bytes, result->type) : 0;
    taken->word = fx_from_raw(result->format, value);
    const bool is_huge = value < 0 && !result->type.is_signed;
    if (!result->converts || (fx_raw(result->format, taken->word) == value && !is_huge)) {
        return true;
    }
    taken->overflowed = true;
    const bool is_negative = value < 0 && !is_huge;
    return FAIL(error, STATUS_ARITHMETIC,
                "returned %s%" PRIu64 ", which does not fit a word of %s: it is %s",
                is_negative ? "-" : "", is_negative ? 0 - (uint64_t)value : (uint64_t)value,
                name_of_format(result->format).text, call->function->declared->text);
}

/* Puts the function and its operands before what the message says went wrong. */
static bool fail_in_call(const c_call *call, const fx_word *operands, problem *error) {
    const problem cause = *error;
    problem_set(error, cause.status, "%s(", call->function->code.name);
    for (unsigned i = 0; i < call->count; i++) {
        problem_append(error, "%s%s", i > 0 ? ", " : "",
                       hex_of(call->arguments[i].format, operands[i]).text);
    }
    problem_append(error, ") %s", cause.message);
    return false;
}

bool c_call_run(sim *chip, const c_call *call, const fx_word *operands, c_result *result,
                problem *error) {
    result->overflowed = false;
    sim_seed_registers(chip);
    if (!pass_operands(chip, call, operands, error) ||
        !sim_call_stacked(chip, call->function->code.address, call->stacked, &result->cycles,
                          error) ||
        !take_result(chip, call, result, error)) {
        return fail_in_call(call, operands, error);
    }
    return true;
}
