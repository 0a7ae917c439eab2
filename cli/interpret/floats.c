#include "cli/interpret/floats.h"

#include <stdlib.h>
#include <string.h>

#include "cli/interpret/interpret.h"
#include "cli/sim/catalog.h"

typedef struct {
    const true_values *exact;
    engine *machine;
    footprint *linked;
    uint64_t cycles;
    uint32_t *bits; /* by step; the AVR's float is IEEE 754 single precision, as is the host's */
} float_values;

static uint32_t bits_of(float value) {
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static bool call_routine(float_values *floats, const step *taken, uint32_t *bits, problem *error) {
    static const char *const suffixes[] = {
        [FX_DEGREES] = "_deg", [FX_RADIANS] = "", [FX_TURNS] = "_turn"};
    const operation *op = taken->route.op;
    const bool has_angle = has_trait(op, TRAIT_TAKES_ANGLE | TRAIT_GIVES_ANGLE);
    char routine[32];
    snprintf(routine, sizeof routine, "%s%s", op->float_routine,
             has_angle ? suffixes[taken->route.signature.angle_unit] : "");
    const sim_routine *code = catalog_find(routine, engine_part(floats->machine));
    if (code == NULL) {
        return FAIL(error, STATUS_FAULT, "this build lacks %s", routine);
    }
    sim *chip = engine_chip_for(floats->machine, code->image, error);
    if (chip == NULL) {
        return false;
    }
    uint32_t operands[MOST_OPERANDS];
    for (unsigned i = 0; i < taken->operand_count; i++) {
        operands[i] = floats->bits[taken->operands[i]];
    }
    sim_answer answer;
    if (!sim_call_words(chip, code->address, sizeof(float), operands, taken->operand_count, &answer,
                        error)) {
        return false;
    }
    *bits = answer.value;
    floats->cycles += answer.cycles;
    return footprint_add(floats->linked, routine, error);
}

static bool take_step(void *values, const step *taken, step_id id, problem *error) {
    float_values *floats = values;
    uint32_t *bits = &floats->bits[id];
    if (taken->kind == STEP_COUNT) {
        *bits = taken->constant.word;
        return true;
    }
    if (taken->kind != STEP_OPERATION) {
        *bits = bits_of(mpfr_get_flt(true_value_at(floats->exact, id)->nearest, MPFR_RNDN));
        return true;
    }
    const operation *op = taken->route.op;
    if (op->id == OP_CAST) {
        *bits = floats->bits[taken->operands[0]];
        return true;
    }
    if (op->float_routine == NULL) {
        return FAIL(error, STATUS_INPUT, "%s works on words, not on floats",
                    op->symbol != NULL ? op->symbol : op->name);
    }
    return call_routine(floats, taken, bits, error);
}

bool floats_run(const true_values *exact, engine *machine, float_result *found, footprint *linked,
                problem *error) {
    const program *code = exact->code;
    float_values floats = {exact, machine, linked, 0, calloc(code->steps.count, sizeof(uint32_t))};
    if (floats.bits == NULL) {
        return FAIL_NO_MEMORY(error);
    }
    const bool done = interpret(code, 0, (step_id)code->steps.count, take_step, &floats, error);
    memcpy(&found->value, &floats.bits[program_result(code)], sizeof found->value);
    found->cycles = floats.cycles;
    free(floats.bits);
    return done;
}
