/* AVR instructions on lanes, as the macros that translate.c writes. A register holds a byte in
 * each lane, and a flag 0 or 1. They are local variables, so the compiler drops what is never read.
 *
 * The lanes share one program counter. Where a branch parts them, those that take it drop out of
 * `live`, and run_row calls them again from the start.
 *
 * The translation defines OPERAND_WIDTH and RESULT_WIDTH, each 16 or 32. */
#ifndef EXHAUSTIVE_INSTRUCTIONS_H
#define EXHAUSTIVE_INSTRUCTIONS_H

#include <string.h>

#include "tests/exhaustive/lanes.h"
#include "tests/exhaustive/row.h"

enum {
    CALL_CYCLES = 4,
    MOST_JUMPS_BACK = 100, /* so few that the count of cycles cannot wrap */
    STACK_SIZE = 32
};

typedef struct {
    lanes word;
    lanes high_word;
    lanes cycles;
} answers;

/* clang-format off */
#define SAVED_REGISTERS(X) X(r2) X(r3) X(r4) X(r5) X(r6) X(r7) X(r8) X(r9) X(r10) X(r11) X(r12) \
    X(r13) X(r14) X(r15) X(r16) X(r17) X(r28) X(r29)
#define SCRATCH_REGISTERS(X) X(r0) X(r18) X(r19) X(r20) X(r21) X(r26) X(r27) X(r30) X(r31)
#define FLAGS(X) X(C) X(Z) X(N) X(V) X(S) X(T)
#define WHOLE_STATE(X) SAVED_REGISTERS(X) SCRATCH_REGISTERS(X) FLAGS(X) \
    X(r1) X(r22) X(r23) X(r24) X(r25) X(cycles)

#if OPERAND_WIDTH == 32
#define OPERANDS lanes r22 = low & 255, r23 = low >> 8, r24 = EACH(high & 255), r25 = EACH(high >> 8)
#else
#define OPERANDS lanes r24 = low & 255, r25 = low >> 8, r22 = EACH(high & 255), r23 = EACH(high >> 8)
#endif

/* What the caller leaves undefined varies with the operands. */
#define NOISY_BYTE(r) lanes r = (noise * (uint16_t)(0x9e37 * (2 * __COUNTER__ + 1))) >> 8;
#define NOISY_FLAG(f) NOISY_BYTE(f) f &= 1;
#define REMEMBER(r) const lanes r##_at_entry = r;
#define CHANGED(r) | (r ^ r##_at_entry)
#define ENTER \
    const lanes noise = low + (uint16_t)(high * 0x6b5); \
    SAVED_REGISTERS(NOISY_BYTE) SCRATCH_REGISTERS(NOISY_BYTE) FLAGS(NOISY_FLAG) \
    SAVED_REGISTERS(REMEMBER) \
    OPERANDS; \
    lanes r1 = EACH(0); \
    lanes cycles = EACH(CALL_CYCLES); \
    lanes stack[STACK_SIZE]; \
    unsigned depth = 0; \
    unsigned jumps_back = 0

#define FAULT_IF(broken) if (broken) { out->cycles = EACH(ROW_FAULT); return live; }
#define RET() { \
    FAULT_IF(depth != 0) \
    out->word = RESULT_WIDTH == 32 ? r23 << 8 | r22 : r25 << 8 | r24; \
    out->high_word = r25 << 8 | r24; \
    out->cycles = cycles | (lanes)((r1 SAVED_REGISTERS(CHANGED)) != 0); \
    return live; }

/* Control. A condition is nonzero in the lanes that branch or skip. */
#define IF_SET(flag) (flag)
#define IF_CLEAR(flag) ((flag) ^ 1)
#define IF_BIT_SET(r, bit) ((r) >> (bit) & 1)
#define IF_BIT_CLEAR(r, bit) (IF_BIT_SET(r, bit) ^ 1)
#define IF_EQUAL(d, r) ((lanes)((d) == (r)) & 1)
#define BRANCH(condition, extra_cycles, jump) { \
    const lane_set taken = nonzero_lanes(condition) & live; \
    if (taken == live) { cycles += (extra_cycles); jump; } \
    live &= ~taken; }
#define FORWARD(label) goto label
#define BACK(label) { FAULT_IF(++jumps_back > MOST_JUMPS_BACK) goto label; }

/* A branch over a few plain instructions: all lanes run them, and those that branch undo them. */
#define COPY(r) const lanes r##_before = r;
#define UNDO(r) r = pick(skipping, r##_before, r);
#define SKIPPABLE(condition) { const lanes skipping = -(condition); WHOLE_STATE(COPY)
#define END_SKIPPABLE(extra_cycles) WHOLE_STATE(UNDO) cycles += skipping & (extra_cycles); }

/* Arithmetic and logic */
#define IS_ZERO(x) IF_EQUAL(x, 0)
#define SET_RESULT(d, value, overflow) { \
    const lanes result = (value) & 255; \
    V = (overflow); d = result; N = result >> 7; S = N ^ V; Z = IS_ZERO(result); }
#define SUM(d, r, carry) { \
    const lanes sum = d + (r) + (carry); \
    C = sum >> 8; SET_RESULT(d, sum, IF_BIT_SET((d ^ sum) & ((r) ^ sum), 7)) }
#define DIFFERENCE(d, x, y, borrow) { \
    const lanes difference = (x) - (y) - (borrow); \
    C = difference >> 15; \
    SET_RESULT(d, difference, IF_BIT_SET(((x) ^ (y)) & ((x) ^ difference), 7)) }
#define CHAINED_DIFFERENCE(d, x, y) { const lanes was_zero = Z; DIFFERENCE(d, x, y, C) Z &= was_zero; }
#define SHIFT_RIGHT(d, top) { \
    const lanes shifted = (top) | d >> 1; \
    C = d & 1; SET_RESULT(d, shifted, shifted >> 7 ^ C) }

#define ADD(d, r) SUM(d, r, 0)
#define ADC(d, r) SUM(d, r, C)
#define SUB(d, r) DIFFERENCE(d, d, r, 0)
#define SBC(d, r) CHAINED_DIFFERENCE(d, d, r)
#define CP(d, r) { lanes unused; DIFFERENCE(unused, d, r, 0) }
#define CPC(d, r) { lanes unused; CHAINED_DIFFERENCE(unused, d, r) }
#define NEG(d) DIFFERENCE(d, EACH(0), d, 0)
#define AND(d, r) SET_RESULT(d, d & (r), EACH(0))
#define OR(d, r) SET_RESULT(d, d | (r), EACH(0))
#define EOR(d, r) SET_RESULT(d, d ^ (r), EACH(0))
#define COM(d) { C = EACH(1); SET_RESULT(d, ~d, EACH(0)) }
#define INC(d) SET_RESULT(d, d + 1, IF_EQUAL(d, 0x7f))
#define DEC(d) SET_RESULT(d, d - 1, IF_EQUAL(d, 0x80))
#define LSR(d) SHIFT_RIGHT(d, 0)
#define ASR(d) SHIFT_RIGHT(d, d & 0x80)
#define ROR(d) SHIFT_RIGHT(d, C << 7)
#define SWAP(d) d = (d << 4 | d >> 4) & 255
#define ADIW(low, high, k) { ADD(low, k) const lanes low_zero = Z; ADC(high, 0) Z &= low_zero; }
#define SBIW(low, high, k) { SUB(low, k) SBC(high, 0) }

#define SIGNED(r) ((lanes)((signed_lanes)((r) << 8) >> 8))
#define PRODUCT(x, y, shift) { \
    const lanes product = (x) * (y); \
    C = product >> 15; Z = IS_ZERO(product << (shift)); \
    r0 = product << (shift) & 255; r1 = product << (shift) >> 8; }
#define MUL(d, r) PRODUCT(d, r, 0)
#define MULS(d, r) PRODUCT(SIGNED(d), SIGNED(r), 0)
#define MULSU(d, r) PRODUCT(SIGNED(d), r, 0)
#define FMUL(d, r) PRODUCT(d, r, 1)
#define FMULS(d, r) PRODUCT(SIGNED(d), SIGNED(r), 1)
#define FMULSU(d, r) PRODUCT(SIGNED(d), r, 1)

/* Moves */
#define NOP()
#define MOV(d, r) d = (r)
#define MOVW(d, d_high, r, r_high) { d = r; d_high = r_high; }
#define BSET(flag) flag = EACH(1)
#define BCLR(flag) flag = EACH(0)
#define BST(r, bit) T = IF_BIT_SET(r, bit)
#define BLD(d, bit) d = (d & (255 ^ 1 << (bit))) | T << (bit)
#define PUSH(r) { FAULT_IF(depth == STACK_SIZE) stack[depth++] = r; }
#define POP(d) { FAULT_IF(depth == 0) d = stack[--depth]; }
#define LPM(d) { \
    const lanes address = r31 << 8 | r30; \
    FAULT_IF(nonzero_lanes((lanes)(address > (uint16_t)(image->flash_size - 1))) & live) \
    d = read_flash(image->flash, address, live); }
#define LPM_AND_STEP(d) { LPM(d) r30 += 1; r31 = (r31 + (r30 >> 8)) & 255; r30 &= 255; }
/* clang-format on */

static inline lanes read_flash(const uint8_t *flash, lanes address, lane_set live) {
    const uint16_t first = address[__builtin_ctz(live)];
    if ((nonzero_lanes(address ^ first) & live) == 0) {
        return EACH(flash[first]);
    }
    lanes bytes = {0};
    for (; live != 0; live &= live - 1) {
        bytes[__builtin_ctz(live)] = flash[address[__builtin_ctz(live)]];
    }
    return bytes;
}

/* The translation. Returns those of the live lanes that it has answered: at least one. */
static inline lane_set call(const sim_image *image, lanes low, uint16_t high, lane_set live,
                            answers *out);

void run_row(const sim_image *image, uint16_t high, row *out) {
    lanes low;
    lanes lane_bits[2]; /* of each half of a lane_set */
    for (int i = 0; i < LANES; i++) {
        low[i] = (uint16_t)i;
        lane_bits[0][i] = (uint16_t)(1U << i);
        lane_bits[1][i] = (uint16_t)(1U << i >> 16);
    }
    for (int first = 0; first < ROW_LENGTH; first += LANES, low += LANES) {
        answers all = {0};
        for (lane_set waiting = ALL_LANES; waiting != 0;) {
            answers some = {0};
            const lane_set done = call(image, low, high, waiting, &some);
            if (done == ALL_LANES) {
                all = some;
                break;
            }
            const lanes bits =
                (lane_bits[0] & (uint16_t)done) | (lane_bits[1] & (uint16_t)(done >> 16));
            all.word = pick((lanes)(bits != 0), some.word, all.word);
            all.high_word = pick((lanes)(bits != 0), some.high_word, all.high_word);
            all.cycles = pick((lanes)(bits != 0), some.cycles, all.cycles);
            waiting &= ~done;
        }
        memcpy(out->words + first, &all.word, sizeof(lanes));
        if (RESULT_WIDTH == 32) {
            memcpy(out->high_words + first, &all.high_word, sizeof(lanes));
        }
        memcpy(out->cycles + first, &all.cycles, sizeof(lanes));
    }
}

#endif
