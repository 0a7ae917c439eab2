/* A test rig for one assembler routine. Whatever breaks the library's promises fails the running
 * cmocka test: the calling convention, the I flag, RAM beyond the stack, or the routine's budget.
 *
 *     rig *root = rig_open("fix8_sqrt", part);
 *     rig_check(root, (operand_pair){0x0400});
 *     rig_close(root); */
#ifndef SUPPORT_RIG_H
#define SUPPORT_RIG_H

#include "tests/support/specification.h"

typedef struct rig rig;

/* The routine as the catalog has it, linked alone. Checks its flash. */
rig *rig_open(const char *name, const sim_part *part);
/* A routine of any other image. */
rig *rig_open_linked(const sim_routine *routine, const sim_part *part);
/* Checks that RAM is as it was. */
void rig_close(rig *bench);

typedef struct {
    fx_word word; /* or the sine, of a sincos */
    fx_word cosine;
    uint32_t cycles;
} rig_answer;

/* The I flag and the scratch registers vary from call to call. */
rig_answer rig_call(rig *bench, operand_pair input);
/* The same, and holds the answer to the definition. */
void rig_check(rig *bench, operand_pair input);

#endif
