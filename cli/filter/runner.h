/* A filter's function, built from its text and running in the simulator over a state of its own. */
#ifndef FILTER_RUNNER_H
#define FILTER_RUNNER_H

#include "cli/filter/job.h"
#include "cli/load/generated.h"
#include "cli/sim/c_call.h"

/* All zero is a closed one. It must not be moved while it is open. */
typedef struct {
    elf_image *program;
    sim *chip;
    loaded_function function;
    c_call call;
    const filter_job *job;
    uint16_t state_address;
    unsigned state_bytes;
} filter_runner;

/* The source defines `out_t f(void *state, in_t x)`. The state is zeroed, lies at an odd address
 * across the end of a page of 256 bytes if there is room, and has other values on either side.
 * Close it after a failure too. */
bool runner_open(filter_runner *runner, const filter_job *job, const generated_source *source,
                 unsigned state_bytes, problem *error);
void runner_close(filter_runner *runner);

/* One sample, as whole numbers of LSB. */
bool runner_step(filter_runner *runner, long input, long *output, uint32_t *cycles, problem *error);
/* Whether the RAM on either side of the state is as it was. */
bool runner_kept_to_state(const filter_runner *runner);

#endif
