/* The loops over lanes are plain enough for the compiler to vectorise. A lane that has branched
 * waits at its label, and is left alone until then. */
#include "cli/compile/backend/model.h"

#include <stdlib.h>
#include <string.h>

#include "cli/compile/backend/opcodes.h"
#include "cli/compile/backend/routine.h"

#define EACH_LANE for (int i = 0; i < LANES; i++)

/* A flag is bit 7 of its lane, and `active` is all ones or all zeros. */
typedef struct {
    lanes active;
    lanes carry;
    lanes less;
    lanes last; /* the result that the zero flag describes */
} lane_flags;

bool model_load(model *machine, const code *source, size_t first) {
    problem ignored;
    const size_t count = FIRST_VIRTUAL + source->virtual_count;
    machine->source = source;
    machine->first = first;
    if (!LIST_RESERVE(machine->registers, count, &ignored) ||
        !LIST_RESERVE(machine->waiting, (size_t)source->label_count + 1, &ignored)) {
        return false;
    }
    memset(machine->registers.items, 0, count * sizeof(lanes));
    memset(machine->waiting.items, 0, source->label_count * sizeof(lanes));
    return true;
}

void model_free(model *machine) {
    free(machine->registers.items);
    free(machine->waiting.items);
    *machine = (model){0};
}

void model_set(model *machine, const integer *value, const int64_t *numbers) {
    for (unsigned byte = 0; byte < value->size; byte++) {
        lanes bytes;
        EACH_LANE {
            bytes.lane[i] = (uint8_t)((uint64_t)numbers[i] >> 8 * byte);
        }
        machine->registers.items[value->bytes[byte]] = bytes;
    }
}

void model_get(const model *machine, const integer *value, int64_t *numbers) {
    const lanes top = machine->registers.items[value->bytes[value->size - 1]];
    const int sign = is_signed(value) ? 0x80 : 0;
    EACH_LANE {
        numbers[i] = (top.lane[i] ^ sign) - sign;
    }
    for (unsigned byte = value->size - 1; byte-- > 0;) {
        const lanes bytes = machine->registers.items[value->bytes[byte]];
        EACH_LANE {
            numbers[i] = (int64_t)((uint64_t)numbers[i] << 8 | bytes.lane[i]);
        }
    }
}

static void store(lanes *restrict target, const lanes *restrict value,
                  const lanes *restrict active) {
    EACH_LANE {
        target->lane[i] ^= (target->lane[i] ^ value->lane[i]) & active->lane[i];
    }
}

static lanes all_lanes(int32_t value) {
    lanes same;
    memset(&same, value & 0xff, sizeof same);
    return same;
}

/* What one instruction makes of its operands. `carry` comes in as 0 unless it reads the flag. */
typedef struct {
    lanes d;
    lanes s;
    lanes carry;
    lanes less;
} operands;

static void add(operands *work) {
    EACH_LANE {
        const uint8_t d = work->d.lane[i];
        const uint8_t s = work->s.lane[i];
        const uint8_t sum = (uint8_t)(d + s + (work->carry.lane[i] >> 7));
        work->carry.lane[i] = (uint8_t)((d & s) | ((d | s) & ~sum));
        work->d.lane[i] = sum;
    }
}

static void subtract(operands *work) {
    EACH_LANE {
        const uint8_t d = work->d.lane[i];
        const uint8_t s = work->s.lane[i];
        const uint8_t rest = (uint8_t)(d - s - (work->carry.lane[i] >> 7));
        work->carry.lane[i] = (uint8_t)((~d & s) | ((~d | s) & rest));
        work->less.lane[i] = (uint8_t)(rest ^ ((d ^ s) & (d ^ rest)));
        work->d.lane[i] = rest;
    }
}

static void shift_right(operands *work) {
    EACH_LANE {
        const uint8_t d = work->d.lane[i];
        work->d.lane[i] = (uint8_t)(d >> 1 | (work->carry.lane[i] & 0x80));
        work->carry.lane[i] = (uint8_t)(d << 7);
    }
}

/* Leaves the low byte in d and the high byte in s. */
static void multiply(operands *work, opcode op) {
    const int d_sign = op == I_MUL ? 0 : 0x80;
    const int s_sign = op == I_MULS ? 0x80 : 0;
    EACH_LANE {
        const uint16_t product = (uint16_t)((int16_t)((work->d.lane[i] ^ d_sign) - d_sign) *
                                            (int16_t)((work->s.lane[i] ^ s_sign) - s_sign));
        work->d.lane[i] = (uint8_t)product;
        work->s.lane[i] = work->carry.lane[i] = (uint8_t)(product >> 8);
    }
}

static void combine_bits(operands *work, opcode op) {
    const uint8_t if_both = op == I_EOR ? 0 : 0xff;
    const uint8_t if_one = op == I_AND || op == I_ANDI ? 0 : 0xff;
    EACH_LANE {
        work->d.lane[i] = (uint8_t)((work->d.lane[i] & work->s.lane[i] & if_both) |
                                    ((work->d.lane[i] ^ work->s.lane[i]) & if_one));
    }
}

static void read_flash(model *machine, operands *work, const lanes *active) {
    lanes *pointer = &machine->registers.items[Z_LOW];
    EACH_LANE {
        const unsigned address = pointer[0].lane[i] | (unsigned)pointer[1].lane[i] << 8;
        const unsigned next = address + (active->lane[i] & 1U);
        work->d.lane[i] =
            address < machine->source->data.count ? machine->source->data.items[address] : 0;
        pointer[0].lane[i] = (uint8_t)next;
        pointer[1].lane[i] = (uint8_t)(next >> 8);
    }
}

static void compute(model *machine, const instruction *at, operands *work, const lanes *active) {
    switch (at->op) {
    case I_MOV:
    case I_LDI:
    case I_CLR:
        work->d = work->s;
        break;
    case I_LSL:
    case I_ROL:
        work->s = work->d;
        add(work);
        break;
    case I_INC:
    case I_DEC:
        work->s = all_lanes(at->op == I_INC ? 1 : 0xff);
        add(work);
        break;
    case I_ADD:
    case I_ADC:
        add(work);
        break;
    case I_NEG:
    case I_COM:
        work->s = work->d;
        work->d = all_lanes(0);
        work->carry = all_lanes(at->op == I_COM ? 0x80 : 0);
        subtract(work);
        break;
    case I_SPREAD_CARRY:
        work->d = work->s;
        subtract(work);
        break;
    case I_ADD_TABLE_LOW:
    case I_ADD_TABLE_HIGH:
        work->s = all_lanes((int32_t)((0x10000 - machine->source->tables.items[at->k].start) >>
                                      (at->op == I_ADD_TABLE_LOW ? 0 : 8)));
        subtract(work);
        break;
    case I_AND:
    case I_ANDI:
    case I_OR:
    case I_ORI:
    case I_EOR:
        combine_bits(work, at->op);
        break;
    case I_ASR:
    case I_LSR:
    case I_ROR:
        work->carry = at->op == I_ASR ? work->d : work->carry;
        shift_right(work);
        break;
    case I_SWAP:
        EACH_LANE {
            work->d.lane[i] = (uint8_t)(work->d.lane[i] << 4 | work->d.lane[i] >> 4);
        }
        break;
    case I_MUL:
    case I_MULS:
    case I_MULSU:
        multiply(work, at->op);
        break;
    case I_LPM:
        read_flash(machine, work, active);
        break;
    default:
        subtract(work);
    }
}

static void execute(model *machine, const instruction *at, lane_flags *flags) {
    lanes *registers = machine->registers.items;
    operands work;
    work.d = registers[at->d];
    work.s = opcode_has(at, READS_S) ? registers[at->s] : all_lanes(at->k);
    work.carry = opcode_has(at, READS_CARRY) ? flags->carry : all_lanes(0);
    work.less = flags->less;
    compute(machine, at, &work, &flags->active);
    if (opcode_has(at, WRITES_PRODUCT)) {
        store(&registers[PRODUCT_LOW], &work.d, &flags->active);
        store(&registers[PRODUCT_HIGH], &work.s, &flags->active);
    } else if (opcode_has(at, WRITES_D)) {
        store(&registers[at->d], &work.d, &flags->active);
    }
    if (opcode_has(at, WRITES_CARRY)) {
        store(&flags->carry, &work.carry, &flags->active);
    }
    /* These two are only ever tested by the very next instruction. */
    if (opcode_has(at + 1, READS_ZERO)) {
        flags->less = work.less;
        flags->last = work.d;
    }
}

/* Moves the lanes that take the branch to its label. True if there are any. */
static bool branch(model *machine, const instruction *at, lane_flags *flags) {
    const opcode op = at->op;
    const bool tests_zero = op == I_BREQ || op == I_BRNE || op == I_REPEAT;
    lanes tested = flags->less;
    uint8_t bits = op == I_JUMP ? 0 : 0x80;
    if (op == I_IF_BIT_CLEAR || op == I_IF_BIT_SET) {
        tested = machine->registers.items[at->d];
        bits = (uint8_t)(1U << at->s);
    } else if (tests_zero) {
        tested = flags->last;
        bits = 0xff;
    } else if (op == I_BRCC || op == I_BRCS) {
        tested = flags->carry;
    }
    const bool if_set =
        op == I_BRCS || op == I_BRNE || op == I_REPEAT || op == I_BRLT || op == I_IF_BIT_SET;
    const uint8_t flip = if_set ? 0 : 0xff;
    lanes waiting = machine->waiting.items[at->k];
    uint8_t any = 0;
    EACH_LANE {
        const uint8_t is_set = (tested.lane[i] & bits) != 0 ? 0xff : 0;
        const uint8_t taken = (is_set ^ flip) & flags->active.lane[i];
        waiting.lane[i] |= taken;
        any |= taken;
    }
    /* Every lane that is in a counted loop goes round together. */
    if (op != I_REPEAT) {
        EACH_LANE {
            flags->active.lane[i] &= (uint8_t)~waiting.lane[i];
        }
        machine->waiting.items[at->k] = waiting;
    }
    return any != 0;
}

static void run_routine(model *machine) {
    const routine_row *row = machine->source->routine.row;
    const unsigned size = row->result.width / 8U;
    lanes *registers = machine->registers.items;
    EACH_LANE {
        fx_word words[2] = {0};
        for (unsigned byte = 0; byte < size * row->operand_count; byte++) {
            const fx_word part =
                registers[operand_register(row, byte / size) + byte % size].lane[i];
            words[byte / size] |= part << 8 * (byte % size);
        }
        const fx_word result = routine_result(row, words).word;
        for (unsigned byte = 0; byte < size; byte++) {
            registers[operand_register(row, 0) + byte].lane[i] = (uint8_t)(result >> 8 * byte);
        }
    }
}

void model_run(model *machine) {
    const instruction *at = machine->source->instructions.items + machine->first;
    const instruction *end =
        machine->source->instructions.items + machine->source->instructions.count;
    lane_flags flags = {.active = all_lanes(0xff)};
    machine->registers.items[PRODUCT_HIGH] = all_lanes(0);
    for (; at < end && at->op != I_RET; at++) {
        if (at->op == I_LABEL) {
            const lanes waiting = machine->waiting.items[at->k];
            EACH_LANE {
                flags.active.lane[i] |= waiting.lane[i];
            }
            machine->waiting.items[at->k] = all_lanes(0);
        } else if (opcode_has(at, BRANCHES)) {
            const int32_t label = at->k;
            const bool repeats = branch(machine, at, &flags) && at->op == I_REPEAT;
            while (repeats && (at->op != I_LABEL || at->k != label)) {
                at--;
            }
        } else if (at->op == I_CALL) {
            run_routine(machine);
        } else if (at->op != I_NOTE) {
            execute(machine, at, &flags);
        }
    }
}
