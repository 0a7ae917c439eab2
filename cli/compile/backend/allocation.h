/* Inside the back end: rewrites code on the processor's own registers and a frame on the stack. */
#ifndef BACKEND_ALLOCATION_H
#define BACKEND_ALLOCATION_H

#include "cli/compile/backend/code.h"

typedef struct {
    instruction_list instructions; /* I_LOAD_FRAME and I_STORE_FRAME number its bytes from 0 */
    unsigned frame_size;
    bool uses_frame; /* for itself or for arguments, and so needs Y */
} allocation;

/* False if memory ran out. Free `instructions` either way. */
bool allocate_registers(const code *source, unsigned effort, allocation *result);

static inline bool append_instruction(instruction_list *list, opcode op, unsigned d, unsigned s,
                                      int32_t k) {
    problem ignored;
    return LIST_APPEND(*list, &ignored, (instruction){(uint8_t)op, (reg)d, (reg)s, k});
}

#endif
