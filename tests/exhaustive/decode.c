#include "tests/exhaustive/decode.h"

#include <stdio.h>

#include "cli/sim/sim.h"

typedef enum {
    NO_OPERAND,
    ONE_REGISTER,
    TWO_REGISTERS,
    FROM_R16,     /* two of r16 to r31 */
    UP_TO_R23,    /* two of r16 to r23 */
    TWO_PAIRS,    /* MOVW */
    WITH_BYTE,    /* a register from r16, and a constant */
    PAIR_AND_SIX, /* ADIW and SBIW */
    REGISTER_BIT,
    FLAG,       /* in bits 4 to 6 */
    BRANCH_FLAG /* in bits 0 to 2 */
} operand_form;

typedef struct {
    uint16_t mask;
    uint16_t pattern;
    char macro[16];
    operand_form operands;
    unsigned cycles;
    flow flow;
} opcode;

/* Cycles are those of a megaAVR with a two-byte PC. */
static const opcode opcodes[] = {
    {0xffff, 0x0000, "NOP", NO_OPERAND, 1, FLOW_PLAIN},
    {0xff00, 0x0100, "MOVW", TWO_PAIRS, 1, FLOW_PLAIN},
    {0xff00, 0x0200, "MULS", FROM_R16, 2, FLOW_PLAIN},
    {0xff88, 0x0300, "MULSU", UP_TO_R23, 2, FLOW_PLAIN},
    {0xff88, 0x0308, "FMUL", UP_TO_R23, 2, FLOW_PLAIN},
    {0xff88, 0x0380, "FMULS", UP_TO_R23, 2, FLOW_PLAIN},
    {0xff88, 0x0388, "FMULSU", UP_TO_R23, 2, FLOW_PLAIN},
    {0xfc00, 0x0400, "CPC", TWO_REGISTERS, 1, FLOW_PLAIN},
    {0xfc00, 0x0800, "SBC", TWO_REGISTERS, 1, FLOW_PLAIN},
    {0xfc00, 0x0c00, "ADD", TWO_REGISTERS, 1, FLOW_PLAIN},
    {0xfc00, 0x1000, "IF_EQUAL", TWO_REGISTERS, 1, FLOW_BRANCH},
    {0xfc00, 0x1400, "CP", TWO_REGISTERS, 1, FLOW_PLAIN},
    {0xfc00, 0x1800, "SUB", TWO_REGISTERS, 1, FLOW_PLAIN},
    {0xfc00, 0x1c00, "ADC", TWO_REGISTERS, 1, FLOW_PLAIN},
    {0xfc00, 0x2000, "AND", TWO_REGISTERS, 1, FLOW_PLAIN},
    {0xfc00, 0x2400, "EOR", TWO_REGISTERS, 1, FLOW_PLAIN},
    {0xfc00, 0x2800, "OR", TWO_REGISTERS, 1, FLOW_PLAIN},
    {0xfc00, 0x2c00, "MOV", TWO_REGISTERS, 1, FLOW_PLAIN},
    {0xf000, 0x3000, "CP", WITH_BYTE, 1, FLOW_PLAIN},
    {0xf000, 0x4000, "SBC", WITH_BYTE, 1, FLOW_PLAIN},
    {0xf000, 0x5000, "SUB", WITH_BYTE, 1, FLOW_PLAIN},
    {0xf000, 0x6000, "OR", WITH_BYTE, 1, FLOW_PLAIN},
    {0xf000, 0x7000, "AND", WITH_BYTE, 1, FLOW_PLAIN},
    {0xfe0f, 0x9004, "LPM", ONE_REGISTER, 3, FLOW_MEMORY},
    {0xfe0f, 0x9005, "LPM_AND_STEP", ONE_REGISTER, 3, FLOW_MEMORY},
    {0xfe0f, 0x900f, "POP", ONE_REGISTER, 2, FLOW_MEMORY},
    {0xfe0f, 0x920f, "PUSH", ONE_REGISTER, 2, FLOW_MEMORY},
    {0xfe0f, 0x9400, "COM", ONE_REGISTER, 1, FLOW_PLAIN},
    {0xfe0f, 0x9401, "NEG", ONE_REGISTER, 1, FLOW_PLAIN},
    {0xfe0f, 0x9402, "SWAP", ONE_REGISTER, 1, FLOW_PLAIN},
    {0xfe0f, 0x9403, "INC", ONE_REGISTER, 1, FLOW_PLAIN},
    {0xfe0f, 0x9405, "ASR", ONE_REGISTER, 1, FLOW_PLAIN},
    {0xfe0f, 0x9406, "LSR", ONE_REGISTER, 1, FLOW_PLAIN},
    {0xfe0f, 0x9407, "ROR", ONE_REGISTER, 1, FLOW_PLAIN},
    {0xfe0f, 0x940a, "DEC", ONE_REGISTER, 1, FLOW_PLAIN},
    {0xff8f, 0x9408, "BSET", FLAG, 1, FLOW_PLAIN},
    {0xff8f, 0x9488, "BCLR", FLAG, 1, FLOW_PLAIN},
    {0xffff, 0x9508, "RET", NO_OPERAND, 4, FLOW_RETURN},
    {0xff00, 0x9600, "ADIW", PAIR_AND_SIX, 2, FLOW_PLAIN},
    {0xff00, 0x9700, "SBIW", PAIR_AND_SIX, 2, FLOW_PLAIN},
    {0xfc00, 0x9c00, "MUL", TWO_REGISTERS, 2, FLOW_PLAIN},
    {0xf000, 0xc000, "RJMP", NO_OPERAND, 2, FLOW_JUMP},
    {0xf000, 0xe000, "MOV", WITH_BYTE, 1, FLOW_PLAIN},
    {0xfc00, 0xf000, "IF_SET", BRANCH_FLAG, 1, FLOW_BRANCH},
    {0xfc00, 0xf400, "IF_CLEAR", BRANCH_FLAG, 1, FLOW_BRANCH},
    {0xfe08, 0xf800, "BLD", REGISTER_BIT, 1, FLOW_PLAIN},
    {0xfe08, 0xfa00, "BST", REGISTER_BIT, 1, FLOW_PLAIN},
    {0xfe08, 0xfc00, "IF_BIT_CLEAR", REGISTER_BIT, 1, FLOW_BRANCH},
    {0xfe08, 0xfe00, "IF_BIT_SET", REGISTER_BIT, 1, FLOW_BRANCH},
};

static unsigned field(unsigned word, unsigned lowest, unsigned bits) {
    return word >> lowest & ((1U << bits) - 1);
}

static int signed_field(unsigned word, unsigned lowest, unsigned bits) {
    const int sign = 1 << (bits - 1);
    return ((int)field(word, lowest, bits) ^ sign) - sign;
}

/* False for the H and I flags, which instructions.h does not have. */
static bool write_operands(operand_form form, unsigned word, char *text, size_t size) {
    const unsigned d = field(word, 4, 5);
    const unsigned high_nibble = field(word, 4, 4);
    const unsigned low_nibble = field(word, 0, 4);
    const unsigned pair = 24 + 2 * field(word, 4, 2);
    const char flag = "CZNVS-T-"[field(word, form == FLAG ? 4 : 0, 3)];
    switch (form) {
    case NO_OPERAND:
        *text = '\0';
        break;
    case ONE_REGISTER:
        snprintf(text, size, "r%u", d);
        break;
    case TWO_REGISTERS:
        snprintf(text, size, "r%u, r%u", d, field(word, 9, 1) << 4 | low_nibble);
        break;
    case FROM_R16:
        snprintf(text, size, "r%u, r%u", 16 + high_nibble, 16 + low_nibble);
        break;
    case UP_TO_R23:
        snprintf(text, size, "r%u, r%u", 16 + high_nibble % 8, 16 + low_nibble % 8);
        break;
    case TWO_PAIRS:
        snprintf(text, size, "r%u, r%u, r%u, r%u", 2 * high_nibble, 2 * high_nibble + 1,
                 2 * low_nibble, 2 * low_nibble + 1);
        break;
    case WITH_BYTE:
        snprintf(text, size, "r%u, EACH(%u)", 16 + high_nibble,
                 field(word, 8, 4) << 4 | low_nibble);
        break;
    case PAIR_AND_SIX:
        snprintf(text, size, "r%u, r%u, %u", pair, pair + 1, field(word, 6, 2) << 4 | low_nibble);
        break;
    case REGISTER_BIT:
        snprintf(text, size, "r%u, %u", d, field(word, 0, 3));
        break;
    default:
        snprintf(text, size, "%c", flag);
        return flag != '-';
    }
    return true;
}

/* In words, from the next instruction. A skip passes over one. */
static int distance(const opcode *kind, unsigned word) {
    if (kind->flow == FLOW_JUMP) {
        return signed_field(word, 0, 12);
    }
    return kind->operands == BRANCH_FLAG ? signed_field(word, 3, 7) : 1;
}

bool decode(const sim_image *image, uint32_t address, instruction *found, problem *error) {
    if (address >= image->flash_size - 1) {
        return FAIL(error, STATUS_INPUT, "runs out of its image, at 0x%04x", address);
    }
    const unsigned word = sim_fetch(image->flash + address, 2);
    for (const opcode *kind = opcodes; kind < opcodes + sizeof opcodes / sizeof *kind; kind++) {
        char operands[32];
        if ((word & kind->mask) == kind->pattern &&
            write_operands(kind->operands, word, operands, sizeof operands)) {
            found->flow = kind->flow;
            found->cycles = kind->cycles;
            found->target = address + 2 + 2 * (uint32_t)distance(kind, word);
            snprintf(found->text, sizeof found->text, "%s(%s)", kind->macro, operands);
            return true;
        }
    }
    return FAIL(error, STATUS_INPUT,
                "has the instruction 0x%04x at 0x%04x, which tests/exhaustive/decode.c lacks", word,
                address);
}
