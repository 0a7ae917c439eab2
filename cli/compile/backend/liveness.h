/* Inside the back end: which instructions matter, and where each register holds a value. */
#ifndef BACKEND_LIVENESS_H
#define BACKEND_LIVENESS_H

#include "cli/compile/backend/opcodes.h"

/* Instruction i reads at moment 2i, and writes at moment 2i + 1. */
typedef struct {
    int first; /* -1 if the register is not used */
    int last;
    unsigned uses;
    uint32_t allowed; /* a bit for each of the processor's registers */
} lifetime;

/* Each of these is false if memory ran out. */

/* Removes what has no effect on the result or on memory. */
bool drop_dead_code(instruction_list *list, unsigned register_count, unsigned label_count);
/* Makes one register of two, where a move ends the one and starts the other. */
bool coalesce_moves(instruction_list *list, unsigned register_count);
/* For each moment, the processor's registers that the instructions name and that are in use. */
bool find_busy(const instruction_list *list, unsigned label_count, uint32_t *busy);

void find_lifetimes(const instruction_list *list, unsigned register_count, lifetime *lives);

static inline bool names_d(const instruction *at) {
    return opcode_has(at, READS_D | WRITES_D);
}

#endif
