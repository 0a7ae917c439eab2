/* A routine with 32 bits of input is tried a row at a time: one value of the high 16 bits, with
 * every value of the low 16. The bits are numbered as numbered_input() has it. */
#ifndef EXHAUSTIVE_ROW_H
#define EXHAUSTIVE_ROW_H

#include "cli/sim/image.h"

enum {
    ROW_LENGTH = 65536,
    /* In place of the cycles of a call that hung, read beyond its image or broke the convention. */
    ROW_FAULT = 0xffff
};

typedef struct {
    uint16_t words[ROW_LENGTH];      /* the result, or the low half of one of 32 bits */
    uint16_t high_words[ROW_LENGTH]; /* the high half, and otherwise not written */
    uint16_t cycles[ROW_LENGTH];
} row;

/* The routine's translation, which row_library.c compiles for the machine at hand. */
typedef void row_runner(const sim_image *image, uint16_t high, row *out);
row_runner run_row;

#endif
