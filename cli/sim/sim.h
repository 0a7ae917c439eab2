/* A simulated AVR that calls routines as avr-gcc's code would, and counts their cycles.
 * It is the bare processor, with no peripherals. Each thread needs its own. */
#ifndef SIM_SIM_H
#define SIM_SIM_H

#include "cli/sim/bytes.h"
#include "cli/sim/image.h"
#include "cli/sim/parts.h"

typedef struct sim sim;

/* Fails with STATUS_INPUT if the code or its data does not fit the part. */
bool sim_check_fit(const sim_part *part, const sim_image *image, problem *error);
/* NULL on failure. .data and .bss are set up and the static constructors run, once. What they
 * leave then lasts from call to call. */
sim *sim_open(const sim_part *part, const sim_image *image, problem *error);
void sim_close(sim *chip);

/* Puts .data, .bss and the heap back as they were when the simulator was opened. */
void sim_reset_statics(sim *chip);
const sim_part *sim_part_of(const sim *chip);
/* The address of the first byte of RAM after .data and .bss. */
uint16_t sim_spare_ram(const sim *chip);
/* The most stack that the last call used, its return address included. 0 for a trusted image. */
uint32_t sim_stack_used(const sim *chip);

/* The data space: r0 to r31, the I/O registers, then RAM. */
uint8_t *sim_memory(sim *chip);
/* The status register's I flag. */
bool sim_interrupts_enabled(const sim *chip);
void sim_enable_interrupts(sim *chip, bool enabled);
/* What CALL takes on this part, and RET too. */
uint32_t sim_call_cycles(const sim *chip);

/* Calls the code at `address` with the registers as they stand. The cycles include CALL and RET.
 * Fails with STATUS_FAULT if it crashes, reaches the cycle limit, or does not leave the call-saved
 * registers, r1 and SP as it found them. */
bool sim_call(sim *chip, uint32_t address, uint32_t *cycles, problem *error);
/* The same, when the caller has put `stacked` bytes of arguments at the end of RAM. */
bool sim_call_stacked(sim *chip, uint32_t address, unsigned stacked, uint32_t *cycles,
                      problem *error);
/* Gives the registers and flags fixed, arbitrary values, so that code which reads what it never set
 * does not depend on the calls before it. */
void sim_seed_registers(sim *chip);

typedef struct {
    uint32_t value;
    uint32_t cycles;
} sim_answer;

/* The same for a function whose operands (up to four) and result each have `size` bytes, 1 to 4. */
bool sim_call_words(sim *chip, uint32_t address, unsigned size, const uint32_t *operands,
                    unsigned count, sim_answer *answer, problem *error);

#endif
