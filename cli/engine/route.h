/* An operation with its formats and modes fixed, and the code that will carry it out. */
#ifndef ENGINE_ROUTE_H
#define ENGINE_ROUTE_H

#include "cli/engine/config.h"
#include "cli/language/operations.h"
#include "cli/sim/c_call.h"

typedef enum {
    ROUTE_CORE,       /* nothing runs on the chip */
    ROUTE_CALL,       /* a routine that takes words and returns one */
    ROUTE_RECIPROCAL, /* a divide, with 1.0 before the operand */
    ROUTE_PAIR,       /* it takes an angle, and pointers for the sine and the cosine */
    ROUTE_INLINE,     /* it counts without CALL and RET */
    ROUTE_GENERIC,    /* the core, compiled for the AVR */
    ROUTE_LOADED      /* a user's function */
} route_kind;

typedef struct {
    const operation *op;
    route_kind kind;
    fx_signature signature;
    fx_mode mode;       /* the same, for `core` */
    core_function core; /* NULL if the operation's mixed function is to be used */
    bool is_one_format;
    bool stops_on_overflow;
    bool compares_engines;
    bool is_paid_for; /* the cosine of SinCos: firmware makes one call, and the sine counts it */
    const sim_routine *code;
    routine_choice routine;    /* unless it is generic or loaded */
    const c_call *loaded_call; /* if it is loaded */
} route;

typedef struct {
    const operation *op;
    fx_format operands[FX_MAX_OPERANDS];
    fx_format result;
    bool is_half_of_pair; /* of SinCos */
    uint32_t shift_count;
} route_request;

/* Fails with STATUS_INPUT if the routine set does not exist for the format of -q. */
bool check_routine_set(const engine_config *config, problem *error);
/* Fails with STATUS_INPUT if the routine set lacks the operation or cannot follow the modes. */
bool find_route(const engine_config *config, const route_request *request, route *found,
                problem *error);
/* For operands and a result that all have the format of -q. */
route_request one_format_request(const engine_config *config, const operation *op);

/* "fix8_mul", "inline" or "fx_sin"; NULL if nothing runs on the chip. */
const char *route_name(const route *way);

static inline fx_result call_core(const route *way, const fx_word *words) {
    const operation *op = way->op;
    if (way->core.unary != NULL) {
        return op->operand_count == 2 ? way->core.binary(&way->mode, words[0], words[1])
                                      : way->core.unary(&way->mode, words[0]);
    }
    if (op->operand_count == 1) {
        return op->mixed.unary(&way->signature, words[0]);
    }
    return op->operand_count == 2
               ? op->mixed.binary(&way->signature, words[0], words[1])
               : op->mixed.ternary(&way->signature, words[0], words[1], words[2]);
}

#endif
