/* A row is one second operand with every first operand. These two functions are compiled for the
 * machine at hand, once for each routine, and loaded by row_library.c. */
#ifndef EXHAUSTIVE_ROW_H
#define EXHAUSTIVE_ROW_H

#include "cli/sim/image.h"
#include "tests/support/definition.h"

enum {
    ROW_LENGTH = 65536,
    /* In place of the cycles of a call that hung, read beyond its image or broke the convention. */
    ROW_FAULT = 0xffff
};

/* Indexed by the first operand, as an unsigned word. */
typedef struct {
    uint16_t words[ROW_LENGTH];
    uint16_t cycles[ROW_LENGTH];
    uint16_t wanted[ROW_LENGTH];
    uint16_t fits[ROW_LENGTH];
} row;

typedef struct {
    uint16_t fitting;     /* where the result fits */
    uint16_t overflowing; /* where it does not; 0 if there is no such pair */
} worst_cycles;

/* Fills in words and cycles. This is the routine's translation. */
typedef void row_runner(const sim_image *image, uint16_t b, row *out);
row_runner run_row;

/* Fills in wanted and fits. Returns whether every word is the wanted one. */
typedef bool row_judge(const definition *rule, int16_t b, row *out, worst_cycles *worst);
row_judge judge_row;

#endif
