#include "cli/evaluate/in_float.h"

#include <stdlib.h>
#include <string.h>

#include "cli/sim/catalog.h"

typedef struct {
    const truth *exact;
    engine *machine;
    const sim_part *part;
    footprint *linked;
    uint64_t cycles;
    uint32_t *bits; /* by node; the AVR's float is IEEE 754 single precision, as is the host's */
} float_run;

static uint32_t bits_of(float value) {
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static bool apply(float_run *run, const operation *op, const uint32_t *operands, unsigned count,
                  uint32_t *bits, problem *error) {
    if (op->float_routine == NULL) {
        return FAIL(error, STATUS_INPUT, "%s works on words, not on floats",
                    op->symbol != NULL ? op->symbol : op->name);
    }
    const bool in_degrees =
        (op->traits & (OP_TAKES_ANGLE | OP_GIVES_ANGLE)) != 0 && !run->exact->mode.radians;
    char routine[32];
    snprintf(routine, sizeof routine, "%s%s", op->float_routine, in_degrees ? "_deg" : "");
    const sim_routine *code = catalog_find(routine, run->part);
    if (code == NULL) {
        return FAIL(error, STATUS_FAULT, "this build lacks %s", routine);
    }
    sim *chip = engine_chip_for(run->machine, code->image, error);
    sim_answer answer;
    if (chip == NULL ||
        !sim_call_words(chip, code->address, sizeof(float), operands, count, &answer, error)) {
        return false;
    }
    *bits = answer.value;
    run->cycles += answer.cycles;
    return footprint_add(run->linked, routine, error);
}

static bool evaluate_node(float_run *run, node_id id, problem *error) {
    const node *source = &run->exact->tree->nodes.items[id];
    uint32_t *bits = &run->bits[id];
    uint32_t operands[MOST_OPERANDS];
    switch (source->kind) {
    case NODE_COUNT:
        *bits = source->count;
        return true;
    case NODE_COPY:
        *bits = run->bits[source->operands[0]];
        return true;
    case NODE_OPERATION:
        for (uint32_t i = 0; i < source->operand_count; i++) {
            operands[i] = run->bits[source->operands[i]];
        }
        return apply(run, source->op, operands, source->operand_count, bits, error);
    case NODE_POWER:
        *bits = source->count > 0 ? run->bits[source->operands[0]] : bits_of(1);
        for (uint32_t factors = 1; factors < source->count; factors++) {
            if (!apply(run, source->op, (uint32_t[]){*bits, run->bits[source->operands[0]]}, 2,
                       bits, error)) {
                return false;
            }
        }
        return true;
    default:
        *bits = bits_of(mpfr_get_flt(truth_at(run->exact, id)->nearest, MPFR_RNDN));
        return true;
    }
}

bool evaluate_in_float(const truth *exact, engine *machine, const sim_part *part,
                       float_result *found, footprint *linked, problem *error) {
    const node_id root = last_statement(exact->tree)->root;
    float_run run = {exact, machine, part, linked, 0, calloc(root + 1, sizeof(uint32_t))};
    bool done = run.bits != NULL || FAIL_NO_MEMORY(error);
    for (node_id id = 0; done && id <= root; id++) {
        done = evaluate_node(&run, id, error);
    }
    if (done) {
        memcpy(&found->value, &run.bits[root], sizeof found->value);
        found->cycles = run.cycles;
    }
    free(run.bits);
    return done;
}
