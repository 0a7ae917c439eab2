/* Which code serves an operation, in the chosen format and modes. Routines are found by name, so
 * one that is added to the library is used with no change here. */
#ifndef ENGINE_ROUTE_H
#define ENGINE_ROUTE_H

#include "cli/engine/config.h"
#include "cli/language/operations.h"

typedef enum {
    ROUTE_CALL,       /* takes words and returns one */
    ROUTE_RECIPROCAL, /* the same, with 1.0 before the operand */
    ROUTE_PAIR,       /* takes an angle, and pointers for the sine and the cosine */
    ROUTE_INLINE,     /* counts without CALL and RET */
    ROUTE_GENERIC     /* the core, compiled for the AVR */
} route_kind;

typedef struct {
    route_kind kind;
    const sim_routine *code;
} route;

/* Fails with STATUS_INPUT if the routine set does not exist for this format. */
bool check_routine_set(const engine_config *config, problem *error);
/* The core's function for an operation. Fails if the routine set cannot follow the modes. */
bool find_twin(const engine_config *config, const operation *op, core_function *twin,
               problem *error);
/* `count` is a shift's. Fails with STATUS_INPUT if the routine set has no such operation. */
bool find_route(const engine_config *config, const operation *op, uint32_t count, route *found,
                problem *error);

/* The formats that the library's fixN_ routines take. */
static inline bool is_library_format(fx_format format) {
    return format.width == 16 && format.is_signed && format.fraction_bits < 16;
}

static inline const char *route_name(const route *way) {
    return way->kind == ROUTE_INLINE ? "inline" : way->code->name;
}

#endif
