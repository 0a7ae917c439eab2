#include "cli/compile/backend/routine.h"

#include <stdio.h>
#include <string.h>

#include "cli/compile/backend/random.h"
#include "cli/routines/sources.h"
#include "cli/sim/catalog.h"
#include "cli/sim/sim.h"

enum {
    MEASURED_CALLS = 2000
};

bool can_copy_routine(const routine_row *row, const char *function) {
    char entry[sizeof row->name + 2];
    char symbol[128];
    snprintf(entry, sizeof entry, "\f%s\n", row->name);
    /* The assembler has one name space for the function and for the routines' own symbols. */
    snprintf(symbol, sizeof symbol, ".set %s,", function);
    return strstr(routine_sources, entry) != NULL && strstr(routine_sources, symbol) == NULL &&
           strstr(function, "fixavr_") == NULL;
}

fx_result routine_result(const routine_row *row, const fx_word *operands) {
    const fx_mode mode = {.format = row->result, .rounding = FX_ROUND_ZERO};
    return row->operand_count == 2 ? fx_div(&mode, operands[0], operands[1])
                                   : fx_sqrt(&mode, operands[0]);
}

/* The slow paths for overflow are left out, as no input in range takes them. */
bool measure_routine(const routine_row *row, called_routine *measured) {
    problem ignored;
    const sim_routine *linked = catalog_find(row->name, sim_parts);
    sim *chip = linked == NULL ? NULL : sim_open(sim_parts, linked->image, &ignored);
    bool is_measured = chip != NULL;
    uint64_t seed = 0;
    *measured =
        (called_routine){.row = row, .flash_bytes = is_measured ? linked->image->flash_size : 0};
    for (unsigned call = 0; call < MEASURED_CALLS && is_measured; call++) {
        fx_word words[2];
        for (unsigned i = 0; i < 2; i++) {
            const int64_t size = random_below(&seed, UINT32_MAX) >> random_below(&seed, 32);
            words[i] = fx_from_raw(row->result, random_below(&seed, 2) == 0 ? size : -size);
        }
        sim_answer answer = {0};
        is_measured = (routine_result(row, words).flags & ~(unsigned)FX_UNDERFLOW) != 0 ||
                      sim_call_words(chip, linked->address, row->result.width / 8U, words,
                                     row->operand_count, &answer, &ignored);
        measured->cycles = answer.cycles > measured->cycles ? answer.cycles : measured->cycles;
    }
    sim_close(chip);
    return is_measured;
}

reg operand_register(const routine_row *row, unsigned operand) {
    return (reg)(AFTER_ARGUMENTS - (operand + 1) * (row->result.width / 8U));
}

integer call_routine(code *out, const called_routine *routine, const integer *operands) {
    const routine_row *row = routine->row;
    const interval words = words_of_format(row->result);
    integer wide[2];
    for (unsigned i = 0; i < row->operand_count; i++) {
        wide[i] = integer_widen(out, &operands[i], words);
    }
    for (unsigned i = 0; i < row->operand_count; i++) {
        for (unsigned byte = 0; byte < wide[i].size; byte++) {
            emit(out, I_MOV, (reg)(operand_register(row, i) + byte), wide[i].bytes[byte]);
        }
    }
    if (out->r1_is_dirty) {
        emit_unary(out, I_CLR, PRODUCT_HIGH);
    }
    out->routine = *routine;
    /* RCALL takes a cycle less than the CALL that was measured. */
    emit_constant(out, I_CALL, operand_register(row, row->operand_count - 1U),
                  (int32_t)routine->cycles - 1);
    const integer result = new_integer(out, words);
    for (unsigned byte = 0; byte < result.size; byte++) {
        emit(out, I_MOV, result.bytes[byte], (reg)(operand_register(row, 0) + byte));
    }
    return result;
}
