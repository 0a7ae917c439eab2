/* Applies an operation to words: in the core, on the simulated AVR, or in both. One per thread. */
#ifndef ENGINE_ENGINE_H
#define ENGINE_ENGINE_H

#include "cli/engine/config.h"
#include "cli/language/operations.h"
#include "cli/sim/sim.h"

/* Beside the core's flags: the cycles are those of the core as compiled for the AVR. */
enum {
    FLAG_GENERIC = 0x80
};

typedef struct {
    fx_word word;
    unsigned flags;
    uint32_t cycles;
    uint32_t stack_bytes; /* of a loaded function, else 0 */
    const char *routine;  /* NULL if only the core ran */
} outcome;

typedef struct engine engine;

/* NULL on failure. Simulators start when they are first needed. */
engine *engine_open(const engine_config *config, problem *error);
void engine_close(engine *machine);
/* Loaded code keeps its state, unless the part changes. */
void engine_configure(engine *machine, const engine_config *config);
/* Closes every simulator. Call it before an image that one may hold is freed. */
void engine_unload(engine *machine);
void engine_reset_loaded(engine *machine);

/* Fails with STATUS_ARITHMETIC where there is no result, and STATUS_FAULT if the AVR code
 * misbehaves or the two engines differ. */
bool engine_apply(engine *machine, const operation *op, const fx_word *operands, unsigned count,
                  outcome *result, problem *error);

/* The simulator that holds an image. NULL on failure. */
sim *engine_chip_for(engine *machine, const sim_image *image, problem *error);

#endif
