#include "cli/sim/guard.h"

#include <stdlib.h>

#include "cli/sim/opcodes.h"
#include "cli/sim/step.h"

static const uint32_t no_address = UINT32_MAX;

struct guard {
    const sim_part *part;
    uint32_t code_end;
    uint32_t stack_floor;

    uint32_t address;     /* of the instruction in hand */
    uint32_t entry_stack; /* SP after the CALL that started the run */
    uint32_t lowest_stack;
    uint32_t stray_return; /* the first RET that did not go back to a call */
    opcode_risk half_set;  /* the half of SP that waits for the other, or RISK_NONE */

    uint8_t risks[]; /* an opcode_risk for each word of code */
};

guard *guard_open(const sim_part *part, const sim_image *image, uint16_t stack_floor) {
    const uint32_t words = (image->flash_size - image->data_size) / 2;
    guard *watch = calloc(1, sizeof *watch + words);
    if (watch != NULL) {
        *watch = (guard){.part = part, .code_end = 2 * words, .stack_floor = stack_floor};
        for (uint32_t i = 0; i < words; i++) {
            watch->risks[i] = (uint8_t)risk_of(sim_fetch(image->flash + 2 * i, 2), part);
        }
    }
    return watch;
}

static bool fail_unbalanced(uint32_t address, problem *error) {
    return FAIL(error, STATUS_FAULT, "returned at address 0x%04x with an unbalanced stack",
                address);
}

/* `stack` is what SP is about to become. */
static bool check_stack(guard *watch, int32_t stack, problem *error) {
    watch->half_set = RISK_NONE;
    if (stack + 1 < (int32_t)watch->stack_floor) {
        return FAIL(error, STATUS_FAULT,
                    "overflowed the stack at address 0x%04x: there are %u bytes for it",
                    watch->address, watch->part->ram_end + 1 - watch->stack_floor);
    }
    if (stack > watch->part->ram_end) {
        return FAIL(error, STATUS_FAULT,
                    "left the stack unbalanced at address 0x%04x: SP went past the end of RAM",
                    watch->address);
    }
    watch->lowest_stack =
        (uint32_t)stack < watch->lowest_stack ? (uint32_t)stack : watch->lowest_stack;
    return true;
}

/* SP is written a half at a time, in either order, and means nothing in between. A half that is
 * written twice running was a whole change the first time. */
static bool check_new_stack(guard *watch, opcode_risk half, int32_t stack, uint8_t byte,
                            problem *error) {
    if (watch->half_set != RISK_NONE && watch->half_set != half) {
        const int32_t changed =
            half == RISK_SET_SPL ? (stack & 0xff00) | byte : byte << 8 | (stack & 0xff);
        return check_stack(watch, changed, error);
    }
    if (watch->half_set == half && !check_stack(watch, stack, error)) {
        return false;
    }
    watch->half_set = half;
    return true;
}

static bool follows_call(const guard *watch, uint32_t address) {
    return address >= 2 && address <= watch->code_end &&
           (watch->risks[address / 2 - 1] == RISK_CALL ||
            (address >= 4 && watch->risks[address / 2 - 2] == RISK_CALL));
}

/* PUSH and RET make a legitimate jump, so a stray return is only blamed for a fault that follows.
 */
static bool check_return(guard *watch, const avr_t *avr, uint32_t stack, problem *error) {
    watch->half_set = RISK_NONE;
    if (stack == watch->entry_stack) {
        return true;
    }
    if (stack + avr->address_size > watch->entry_stack) {
        return fail_unbalanced(watch->address, error);
    }
    uint32_t target = 0;
    for (uint32_t i = 1; i <= avr->address_size; i++) {
        target = target << 8 | avr->data[stack + i];
    }
    if (watch->stray_return == no_address && !follows_call(watch, 2 * target)) {
        watch->stray_return = watch->address;
    }
    return true;
}

/* The I/O registers are plain memory here. The CPU's registers have data addresses too, from 0, but
 * a null pointer is taken for a mistake. */
static bool check_data(const guard *watch, const avr_t *avr, uint32_t opcode, problem *error) {
    const uint8_t *code = avr->flash + watch->address;
    const uint32_t target = data_address_of(code, avr->data);
    if (target <= watch->part->ram_end &&
        (target >= watch->part->ram_start || !uses_null_pointer(code, avr->data))) {
        return true;
    }
    return FAIL(error, STATUS_FAULT,
                "made a %s 0x%04x, outside RAM (0x%04x to 0x%04x), at address 0x%04x",
                is_store(opcode) ? "store to" : "load from", target, watch->part->ram_start,
                watch->part->ram_end, watch->address);
}

static bool check_instruction(guard *watch, const avr_t *avr, opcode_risk risk, problem *error) {
    const uint32_t opcode = sim_fetch(avr->flash + watch->address, 2);
    const int32_t stack = (int32_t)sim_fetch(avr->data + R_SPL, 2);
    switch (risk) {
    case RISK_DATA:
        return check_data(watch, avr, opcode, error);
    case RISK_PUSH:
        return check_stack(watch, stack, error) && check_stack(watch, stack - 1, error);
    case RISK_CALL:
        return check_stack(watch, stack, error) &&
               check_stack(watch, stack - avr->address_size, error);
    case RISK_POP:
        return check_stack(watch, stack + 1, error);
    case RISK_SET_SPL:
    case RISK_SET_SPH:
        return check_new_stack(watch, risk, stack, avr->data[opcode >> 4 & 0x1f], error);
    case RISK_RETURN:
        return check_return(watch, avr, (uint32_t)stack, error);
    case RISK_FLASH_READ:
        return flash_address_of(opcode, avr->data) < watch->part->flash_size ||
               FAIL(error, STATUS_FAULT, "read 0x%04x, outside flash, at address 0x%04x",
                    flash_address_of(opcode, avr->data), watch->address);
    case RISK_SLEEP:
        return FAIL(error, STATUS_FAULT, "ran sleep at address 0x%04x, and nothing would wake it",
                    watch->address);
    case RISK_FLASH_WRITE:
        return FAIL(error, STATUS_FAULT, "ran spm at address 0x%04x: flash cannot be written here",
                    watch->address);
    default:
        return FAIL(error, STATUS_FAULT, "ran the invalid opcode 0x%04x (%s) at address 0x%04x",
                    opcode, opcode == 0xffff ? "erased flash" : watch->part->name, watch->address);
    }
}

static bool run_to_stop(guard *watch, avr_t *avr, uint32_t stop_address, problem *error) {
    avr_flashaddr_t pc = avr->pc;
    while (pc < watch->code_end) {
        if (avr->cycle >= SIM_CYCLE_LIMIT) {
            return fail_at_cycle_limit(pc, error);
        }
        watch->address = pc;
        const opcode_risk risk = watch->risks[pc / 2];
        if (risk != RISK_NONE && !check_instruction(watch, avr, risk, error)) {
            return false;
        }
        pc = step(avr, pc);
    }
    if (pc == stop_address && watch->risks[watch->address / 2] == RISK_RETURN) {
        return sim_fetch(avr->data + R_SPL, 2) == watch->entry_stack + avr->address_size ||
               fail_unbalanced(watch->address, error);
    }
    return FAIL(error, STATUS_FAULT, "%s into erased flash at 0x%04x, from address 0x%04x",
                pc == watch->address + 2 ? "ran past its end" : "jumped", pc, watch->address);
}

bool guard_run(guard *watch, avr_t *avr, uint32_t stop_address, problem *error) {
    watch->address = avr->pc;
    watch->entry_stack = watch->lowest_stack = sim_fetch(avr->data + R_SPL, 2);
    watch->stray_return = no_address;
    watch->half_set = RISK_NONE;
    if (!check_stack(watch, (int32_t)watch->entry_stack, error)) {
        return false;
    }
    if (run_to_stop(watch, avr, stop_address, error)) {
        return true;
    }
    return watch->stray_return != no_address && fail_unbalanced(watch->stray_return, error);
}

uint32_t guard_last_address(const guard *watch) {
    return watch->address;
}

uint32_t guard_stack_used(const guard *watch) {
    return watch->part->ram_end - watch->lowest_stack;
}
