/* A test rig for one assembler routine. Whatever breaks the library's promises fails the running
 * cmocka test: the calling convention, the I flag, RAM beyond the stack, or the routine's budget.
 *
 *     rig *root = rig_open("fix8_sqrt", part);
 *     rig_expect(root, 0x0400, 0, 0x0200, true);
 *     rig_close(root);
 *
 * `fits` says whether the true result fits the word, and so which cycle budget holds.
 * tests/avr/test_placement.c runs every routine that has a budget at other link addresses. */
#ifndef SUPPORT_RIG_H
#define SUPPORT_RIG_H

#include "cli/sim/sim.h"

typedef struct rig rig;

typedef struct {
    int16_t sine;
    int16_t cosine;
} rig_pair;

/* The routine as the catalog has it, linked alone. Checks its flash. */
rig *rig_open(const char *name, const sim_part *part);
/* A routine of any other image. */
rig *rig_open_linked(const sim_routine *routine, const sim_part *part);
/* Checks that RAM is as it was. */
void rig_close(rig *bench);

/* A routine of one operand ignores b. The I flag and the scratch registers vary from call to call.
 */
int16_t rig_call(rig *bench, int16_t a, int16_t b, bool fits);
void rig_expect(rig *bench, int16_t a, int16_t b, int16_t expected, bool fits);
/* For void f(angle, &sine, &cosine). */
rig_pair rig_call_sincos(rig *bench, int16_t angle);

uint32_t rig_last_cycles(const rig *bench);
/* The most so far, among the calls whose result fitted, or among the others. */
uint32_t rig_worst_cycles(const rig *bench, bool fits);

#endif
