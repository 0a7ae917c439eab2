/* From code on virtual registers to a function that keeps avr-gcc's convention. */
#ifndef BACKEND_FINISH_H
#define BACKEND_FINISH_H

#include "cli/compile/backend/code.h"

/* All zero is an empty one, and one may be filled again and again. */
typedef struct {
    instruction_list instructions;
    unsigned cycles;      /* of the longest path on an ATmega328P, with CALL and RET */
    unsigned flash_bytes; /* with the tables */
    unsigned stack_bytes; /* at most, without the return address */
} finished_code;

/* Drops what is not needed, chooses registers, saves those that must be, and keeps on the stack
 * what does not fit them. `effort` is how many other choices of registers to try: 0 is fair, and
 * 300 thorough. False if the code has `failed`, or memory ran out. */
bool finish_code(const code *source, unsigned effort, finished_code *finished);
void finished_code_free(finished_code *finished);

#endif
