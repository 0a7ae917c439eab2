#include "cli/sim/opcodes.h"

#include "cli/sim/bytes.h"

enum {
    X = 26,
    Y = 28,
    Z = 30,
    RAMPZ = 0x5b
};

/* The first row that matches decides. A row with `least_flash_kb` is invalid on a smaller part. */
static const struct {
    uint16_t mask;
    uint16_t bits;
    opcode_risk risk;
    uint32_t least_flash_kb;
} patterns[] = {
    {0xffff, 0x0000, RISK_NONE, 0}, /* nop */
    {0xff00, 0x0000, RISK_INVALID, 0},
    {0xf808, 0xf808, RISK_INVALID, 0}, /* erased flash is one of these */
    {0xfe0f, 0xbe0d, RISK_SET_SPL, 0},
    {0xfe0f, 0xbe0e, RISK_SET_SPH, 0},
    {0xd000, 0x8000, RISK_DATA, 0}, /* ldd, std */
    {0xfe0f, 0x900f, RISK_POP, 0},
    {0xfe0f, 0x920f, RISK_PUSH, 0},
    {0xfe0e, 0x9004, RISK_FLASH_READ, 0},   /* lpm */
    {0xfe0e, 0x9006, RISK_FLASH_READ, 128}, /* elpm */
    {0xfe0c, 0x9204, RISK_INVALID, 0},      /* the XMEGA's xch, las, lac, lat */
    {0xfc07, 0x9003, RISK_INVALID, 0},
    {0xfc0f, 0x9008, RISK_INVALID, 0},
    {0xfc00, 0x9000, RISK_DATA, 0},   /* ld, st, lds, sts */
    {0xffef, 0x9508, RISK_RETURN, 0}, /* ret, reti */
    {0xffff, 0x9588, RISK_SLEEP, 0},
    {0xffff, 0x9598, RISK_NONE, 0},         /* break */
    {0xffff, 0x95a8, RISK_NONE, 0},         /* wdr */
    {0xffff, 0x95c8, RISK_FLASH_READ, 0},   /* lpm to r0 */
    {0xffff, 0x95d8, RISK_FLASH_READ, 128}, /* elpm to r0 */
    {0xffff, 0x95e8, RISK_FLASH_WRITE, 0},  /* spm */
    {0xff0f, 0x9508, RISK_INVALID, 0},
    {0xffff, 0x9409, RISK_NONE, 0},    /* ijmp */
    {0xffff, 0x9419, RISK_NONE, 256},  /* eijmp */
    {0xffff, 0x9509, RISK_CALL, 0},    /* icall */
    {0xffff, 0x9519, RISK_CALL, 256},  /* eicall */
    {0xfe0d, 0x9409, RISK_INVALID, 0}, /* the XMEGA's des among them */
    {0xfe0f, 0x9404, RISK_INVALID, 0},
    {0xfe0e, 0x940e, RISK_CALL, 0}, /* call */
    {0xf000, 0xd000, RISK_CALL, 0}, /* rcall */
};

opcode_risk risk_of(uint32_t opcode, const sim_part *part) {
    for (size_t i = 0; i < sizeof patterns / sizeof *patterns; i++) {
        if ((opcode & patterns[i].mask) == patterns[i].bits) {
            return part->flash_size >= patterns[i].least_flash_kb * 1024 ? patterns[i].risk
                                                                         : RISK_INVALID;
        }
    }
    return RISK_NONE;
}

uint32_t data_address_of(const uint8_t *code, const uint8_t *data) {
    const uint32_t opcode = sim_fetch(code, 2);
    const unsigned y_or_z = (opcode & 8) != 0 ? Y : Z;
    if ((opcode & 0x1000) == 0) {
        const uint32_t offset = (opcode & 7) | (opcode >> 7 & 0x18) | (opcode >> 8 & 0x20);
        return (sim_fetch(data + y_or_z, 2) + offset) & 0xffff;
    }
    if ((opcode & 0xf) == 0) {
        return sim_fetch(code + 2, 2);
    }
    const bool decrements_first = (opcode & 3) == 2;
    return (sim_fetch(data + ((opcode & 0xc) == 0xc ? X : y_or_z), 2) - decrements_first) & 0xffff;
}

bool uses_null_pointer(const uint8_t *code, const uint8_t *data) {
    const uint32_t opcode = sim_fetch(code, 2);
    if ((opcode & 0x1000) == 0) {
        return sim_fetch(data + ((opcode & 8) != 0 ? Y : Z), 2) == 0;
    }
    return (opcode & 0xf) != 0 && data_address_of(code, data) == 0;
}

uint32_t flash_address_of(uint32_t opcode, const uint8_t *data) {
    const bool extended = opcode == 0x95d8 || (opcode & 0xfe0e) == 0x9006;
    return sim_fetch(data + Z, 2) | (extended ? (uint32_t)data[RAMPZ] << 16 : 0);
}
