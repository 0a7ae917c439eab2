/* Hands words to a routine in the simulator, in the way that its route calls for. */
#ifndef ENGINE_AVR_CALL_H
#define ENGINE_AVR_CALL_H

#include "cli/engine/route.h"
#include "cli/sim/sim.h"

/* The answer's value is a word of the mode's format. */
bool call_route(sim *chip, const route *way, const operation *op, const fx_mode *mode,
                const fx_word *operands, unsigned count, sim_answer *answer, problem *error);

#endif
