/* Inside the simulator: runs code that may misbehave, and stops it before it does.
 * simavr itself would carry on past most faults, or touch the host's memory. */
#ifndef SIM_GUARD_H
#define SIM_GUARD_H

#include "cli/sim/image.h"
#include "cli/sim/parts.h"

struct avr_t;
typedef struct guard guard;

/* The stack may go down to `stack_floor`. NULL if memory ran out; release it with free(). */
guard *guard_open(const sim_part *part, const sim_image *image, uint16_t stack_floor);
/* Runs from avr->pc until it returns to `stop_address`. */
bool guard_run(guard *watch, struct avr_t *avr, uint32_t stop_address, problem *error);

/* Of the last run. */
uint32_t guard_last_address(const guard *watch);
uint32_t guard_stack_used(const guard *watch);

#endif
