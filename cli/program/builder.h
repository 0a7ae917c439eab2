/* Inside the lowering: adds steps to a program. Each function gives the step that has the value, or
 * NO_STEP on failure. */
#ifndef PROGRAM_BUILDER_H
#define PROGRAM_BUILDER_H

#include "cli/program/program.h"

typedef struct {
    program *code;
    const engine_config *config;
    problem *error;
    span place; /* of the steps that are added next */
} builder;

/* A step with no operands. The caller fills in the rest. */
step_id add_leaf(builder *build, step_kind kind, fx_format format);
/* `kind` is STEP_DECIMAL, STEP_PI or STEP_E. */
step_id add_decimal(builder *build, step_kind kind, const fx_decimal *decimal, fx_format format);
/* Adds nothing if the value has that format already. */
step_id add_cast(builder *build, step_id value, fx_format format);
/* If no assembler serves these formats, it may add exact casts that let some do so. */
step_id add_operation_step(builder *build, const operation *op, const step_id *operands,
                           fx_format format);
step_id add_loaded_call(builder *build, const operation *op, const step_id *operands,
                        unsigned operand_count, fx_format format);
/* The cosine and then the sine, from one call where the library has such a routine. */
bool add_sine_and_cosine(builder *build, step_id angle, const fx_format formats[2],
                         step_id both[2]);

static inline step *step_at(const builder *build, step_id id) {
    return &build->code->steps.items[id];
}

#endif
