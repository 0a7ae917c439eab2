/* Applies an operation to words, as its route says: in the core, on the simulated AVR, or in both.
 * An engine holds the simulators, so each thread needs its own. */
#ifndef ENGINE_ENGINE_H
#define ENGINE_ENGINE_H

#include "cli/engine/route.h"
#include "cli/sim/sim.h"

/* Beside the core's flags: the cycles are those of the core as compiled for the AVR. */
enum {
    FLAG_GENERIC = 0x80
};

typedef struct {
    fx_word word;
    uint8_t flags;
    uint16_t stack_bytes; /* of a loaded function, else 0 */
    uint64_t cycles;
} word_result;

typedef struct engine engine;

/* NULL on failure. Simulators start when they are first needed. */
engine *engine_open(const sim_part *part, problem *error);
void engine_close(engine *machine);
const sim_part *engine_part(const engine *machine);
/* Loaded code keeps its state, unless the part changes. */
void engine_set_part(engine *machine, const sim_part *part);
/* Closes every simulator. Call it before an image that one may hold is freed. */
void engine_unload(engine *machine);
void engine_reset_loaded(engine *machine);

/* Fails with STATUS_ARITHMETIC where there is no result, and the flags then say why. Fails with
 * STATUS_FAULT if the AVR code misbehaves or the two engines differ. */
bool engine_apply(engine *machine, const route *way, const fx_word *operands, word_result *result,
                  problem *error);

/* The simulator that holds an image. NULL on failure. */
sim *engine_chip_for(engine *machine, const sim_image *image, problem *error);

#endif
