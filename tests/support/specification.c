#include "tests/support/specification.h"

#include <string.h>

#include "tests/support/definition.h"

bool specify(const routine_row *row, specification *spec) {
    *spec = (specification){.row = row, .is_sincos = strcmp(row->operation, "sincos") == 0};
    spec->signature = (fx_signature){
        .result = row->result,
        .operands = {row->operands[0], row->operands[row->operand_count - 1], row->result},
        .rounding = row->rounding == ANY_MODE ? FX_ROUND_DEFAULT : row->rounding,
        .saturate = row->saturate == true,
        .angle_unit = row->angle_unit == ANY_MODE ? FX_RADIANS : row->angle_unit};
    return row->set != ROUTINES_MACRO &&
           reference_find(spec->is_sincos ? "sin" : row->operation, &spec->op);
}

bool specify_named(const char *name, specification *spec, problem *error) {
    const routine_row *row = find_routine_row(name);
    if (row == NULL || !specify(row, spec)) {
        return FAIL(error, STATUS_INPUT, "%s is no numeric routine of the manifest", name);
    }
    return true;
}

bool next_specification(size_t *next, specification *spec) {
    while (*next < routine_row_count) {
        const routine_row *row = &routine_rows[(*next)++];
        if (!row->is_alias && specify(row, spec)) {
            return true;
        }
    }
    return false;
}

unsigned input_bits(const specification *spec) {
    return spec->row->operands[0].width + spec->row->operands[1].width;
}

operand_pair numbered_input(const specification *spec, uint32_t number) {
    const fx_format first = spec->row->operands[0];
    return (operand_pair){number & fx_word_mask(first), (fx_word)((uint64_t)number >> first.width)};
}

defined_result define(const specification *spec, operand_pair input) {
    const fx_result result = definition_result(spec->op, &spec->signature, input.a, input.b);
    return (defined_result){result.word,
                            (result.flags & (FX_OVERFLOW | FX_UNDEFINED | FX_DOMAIN)) == 0};
}

bool is_right(const specification *spec, operand_pair input, defined_result wanted, fx_word word) {
    if (word == wanted.word) {
        return true;
    }
    if (!spec->row->is_faithful || !wanted.fits) {
        return false;
    }
    mpfr_t error;
    mpfr_init2(error, 256);
    reference_value(spec->op, &spec->signature, input.a, input.b, error);
    mpfr_mul_2ui(error, error, spec->row->result.fraction_bits, MPFR_RNDN);
    mpfr_sub_d(error, error, (double)fx_raw(spec->row->result, word), MPFR_RNDN);
    const bool is_near = mpfr_cmpabs_ui(error, 1) < 0;
    mpfr_clear(error);
    return is_near;
}

/* avr-gcc fills registers down from r25, and each argument starts at an even one. */
static unsigned place_below(unsigned place, fx_format format) {
    return place - (format.width == 32 ? 4 : 2);
}

bool call_specified(sim *chip, uint32_t address, const specification *spec, operand_pair input,
                    sim_answer *answer, problem *error) {
    const routine_row *row = spec->row;
    uint8_t *memory = sim_memory(chip);
    const unsigned first = place_below(26, row->operands[0]);
    sim_store(memory + first, row->operands[0].width / 8U, input.a);
    if (spec->is_sincos) {
        sim_store(memory + first - 2, 2, SINE_ADDRESS);
        sim_store(memory + first - 4, 2, COSINE_ADDRESS);
    } else if (row->operand_count == 2) {
        sim_store(memory + place_below(first, row->operands[1]), row->operands[1].width / 8U,
                  input.b);
    }
    const bool returned = sim_call(chip, address, &answer->cycles, error);
    answer->value =
        sim_fetch(memory + (spec->is_sincos ? SINE_ADDRESS : place_below(26, row->result)),
                  row->result.width / 8U);
    return returned;
}

const sim_part *measured_part(void) {
    const sim_part *part = sim_parts;
    problem unused;
    sim_find_part("atmega328p", &part, &unused);
    return part;
}
