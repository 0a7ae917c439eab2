/* Inside the simulator: one instruction of simavr, mended. */
#ifndef SIM_STEP_H
#define SIM_STEP_H

#include <simavr/sim_avr.h>
#include <simavr/sim_core.h>

#include "cli/common/problem.h"
#include "cli/sim/bytes.h"

enum {
    SIM_CYCLE_LIMIT = 10 * 1000 * 1000 /* for one call */
};

/* simavr 1.6 takes an ADIW or SBIW whose constant ends in 12 to 15 for a two-word instruction, and
 * so skips a word too many. A mended library never moves the PC by 6 over one. */
static inline bool skipped_too_far(const uint8_t *code) {
    if ((code[3] & 0xfe) != 0x96 || (code[2] & 0x0c) != 0x0c) {
        return false;
    }
    const uint32_t skip = sim_fetch(code, 2);
    return (skip & 0xfc00) == 0x1000 || (skip & 0xfc00) == 0xfc00 || (skip & 0xfd00) == 0x9900;
}

/* Runs the instruction at `pc`, which is avr->pc, and returns the address of the next. */
static inline avr_flashaddr_t step(avr_t *avr, avr_flashaddr_t pc) {
    avr_flashaddr_t next = avr_run_one(avr);
    if (next == pc + 6 && skipped_too_far(avr->flash + pc)) {
        next -= 2;
        avr->cycle--;
    }
    avr->pc = next;
    return next;
}

static inline bool fail_at_cycle_limit(avr_flashaddr_t pc, problem *error) {
    return FAIL(
        error, STATUS_FAULT,
        "was still running at address 0x%04x after the limit of %d cycles: an endless loop?", pc,
        SIM_CYCLE_LIMIT);
}

#endif
