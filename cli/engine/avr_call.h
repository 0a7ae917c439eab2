/* Hands words to embedded code in the simulator, in the way that its route calls for. */
#ifndef ENGINE_AVR_CALL_H
#define ENGINE_AVR_CALL_H

#include "cli/engine/route.h"
#include "cli/sim/sim.h"

/* The answer's value is a word of the result's format. */
bool call_on_chip(sim *chip, const route *way, const fx_word *operands, sim_answer *answer,
                  problem *error);

#endif
