/* Inside the back end: what each instruction reads, writes and costs. */
#ifndef BACKEND_OPCODES_H
#define BACKEND_OPCODES_H

#include "cli/compile/backend/code.h"

enum {
    READS_D = 1 << 0,
    WRITES_D = 1 << 1,
    READS_S = 1 << 2,
    READS_CARRY = 1 << 3,
    WRITES_CARRY = 1 << 4,
    WRITES_ZERO = 1 << 5, /* and the sign flags */
    READS_ZERO = 1 << 6,
    WRITES_PRODUCT = 1 << 7,
    READS_POINTER = 1 << 8,
    HAS_CONSTANT = 1 << 9,
    BRANCHES = 1 << 10,
    ALWAYS_KEPT = 1 << 11,
    NEEDS_UPPER = 1 << 12, /* r16 to r31 */
    NEEDS_MIDDLE = 1 << 13 /* r16 to r23 */
};

typedef struct {
    const char *mnemonic;
    unsigned traits;
    unsigned cycles; /* of a branch, if it is not taken */
} opcode_facts;

extern const opcode_facts opcode_table[OPCODE_COUNT];

static inline bool opcode_has(const instruction *at, unsigned traits) {
    return (opcode_table[at->op].traits & traits) != 0;
}

static inline bool calls_routine(const instruction *at) {
    return at->op == I_CALL || at->op == I_TAIL_CALL;
}

static inline bool is_virtual(reg number) {
    return number >= FIRST_VIRTUAL;
}

#endif
