/* Decodes the AVR instructions that a routine with no RAM and no calls can hold. */
#ifndef EXHAUSTIVE_DECODE_H
#define EXHAUSTIVE_DECODE_H

#include "cli/common/problem.h"
#include "cli/sim/image.h"

typedef enum {
    FLOW_PLAIN,  /* touches only registers and flags */
    FLOW_MEMORY, /* reads flash, or uses the stack */
    FLOW_BRANCH, /* or a skip */
    FLOW_JUMP,
    FLOW_RETURN
} flow;

/* All of these are one word long. */
typedef struct {
    flow flow;
    char text[48];   /* a macro of instructions.h: the instruction, or a branch's condition */
    unsigned cycles; /* a branch takes one more when it is taken */
    uint32_t target; /* of a branch or a jump, in bytes */
} instruction;

bool decode(const sim_image *image, uint32_t address, instruction *found, problem *error);

#endif
