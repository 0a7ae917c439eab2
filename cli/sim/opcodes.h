/* Inside the simulator: which AVR instructions can do harm, and what they touch. */
#ifndef SIM_OPCODES_H
#define SIM_OPCODES_H

#include "cli/sim/parts.h"

typedef enum {
    RISK_NONE,
    RISK_INVALID, /* on this part */
    RISK_SLEEP,
    RISK_FLASH_WRITE,
    RISK_FLASH_READ,
    RISK_DATA, /* a load or store */
    RISK_PUSH,
    RISK_CALL,
    RISK_POP,
    RISK_RETURN,
    RISK_SET_SPL, /* OUT to a half of the stack pointer */
    RISK_SET_SPH
} opcode_risk;

opcode_risk risk_of(uint32_t opcode, const sim_part *part);

/* For RISK_DATA and RISK_FLASH_READ: the address, from the code and the data space. */
uint32_t data_address_of(const uint8_t *code, const uint8_t *data);
uint32_t flash_address_of(uint32_t opcode, const uint8_t *data);
/* For RISK_DATA: whether X, Y or Z gives the address, and is null. */
bool uses_null_pointer(const uint8_t *code, const uint8_t *data);

static inline bool is_store(uint32_t opcode) {
    return (opcode & 0x0200) != 0;
}

#endif
