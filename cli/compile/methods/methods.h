/* Inside the builder: the method for each kind of node, a file for each family. */
#ifndef METHODS_METHODS_H
#define METHODS_METHODS_H

#include "cli/compile/methods/builder.h"

/* By whichever of the methods below the plan chooses. */
node_method build_by_method;

node_method build_sum, build_curve, build_quotient, build_choice, build_floor, build_log2,
    build_sqrt, build_abs, build_with_sign, build_exp2, build_pow, build_cos, build_atan2,
    build_by_routine;

/* Gives the builder the routines that a function of that name may call. */
void list_routines(builder *state, const char *function);

/* A sum that is no node, with `owner`'s plan. `range` holds its value. */
bool build_linear(builder *state, node_index owner, const linear *sum, interval range,
                  demand wanted, fixed *result);
/* Rounds a sum, whose coefficients are in the wanted unit, of operands that have made `error`. */
bool round_sum(builder *state, sum_request *sum, interval error, interval range, demand wanted,
               fixed *result);
/* The method's result in a finer unit, rounded to the wanted one. */
bool build_finer(builder *state, node_method *way, node_index id, demand wanted, fixed *result);

/* A quotient's divisor, and the shares of the quotient's error. */
typedef struct {
    fixed value;
    double nearest;            /* the least that its magnitude can be */
    double passed;             /* what its error does to the quotient */
    double dividend_allowance; /* what is left for the dividend's error */
} built_divisor;

/* `allowance` is for what the errors of both operands do to the quotient, node `id`. */
bool build_divisor(builder *state, node_index id, double allowance, built_divisor *divisor);
/* What they do to it, once the dividend's is known. */
interval error_of_quotient(const built_divisor *divisor, interval dividend_error);

/* A kernel at variable = argument * argument_unit. `values` holds what it gives there. */
bool build_kernel(builder *state, node_index owner, kernel_id kernel, const integer *argument,
                  precise argument_unit, interval values, demand wanted, fixed *result);
/* Drops the low bytes that are worth less than `limit`, and returns how many. */
unsigned drop_bytes(builder *state, integer *value, double limit);

/* A comment: the node's name, what it is, `how`, and its unit. */
void note_node(builder *state, node_index id, precise unit, const char *how);

#endif
