/* libfixavr: fixed point for AVRs that have MUL, in assembler. See fixavr(3).
 *
 * fixN_ is signed 16-bit with N fraction bits: fix8_ is 8.8 and fix15_ is 1.15. Any other format
 * with M whole bits is qM_N_, or uqM_N_ if it is unsigned: q16_16_, uq0_8_.
 * Every routine is re-entrant, uses no RAM but the stack and leaves the I flag alone. */
#ifndef FIXAVR_H
#define FIXAVR_H

#include <stdint.h>

#include "fixword.h"

#if defined(__AVR__) && !defined(__AVR_HAVE_MUL__)
#error "libfixavr needs an AVR with the MUL instruction: this part has none"
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* The bytes that a word's text may take, with its NUL. */
#define FIX_TOA_SIZE 19    /* "-0.999969482421875" */
#define Q16_16_TOA_SIZE 24 /* "-32767.9999847412109375" */

/* The result depends on the operands alone, so the compiler may share or drop a call. */
#define FIXAVR_CONST __attribute__((__const__))

/* `make header` writes the declarations from the manifest. */

/* Sums. Those that wrap are inline, in fixword.h. */
int16_t fix0_add_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix1_add_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix2_add_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix3_add_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix4_add_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix5_add_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix6_add_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix7_add_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix8_add_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix9_add_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix10_add_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix11_add_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix12_add_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix13_add_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix14_add_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix15_add_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix0_sub_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix1_sub_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix2_sub_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix3_sub_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix4_sub_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix5_sub_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix6_sub_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix7_sub_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix8_sub_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix9_sub_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix10_sub_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix11_sub_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix12_sub_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix13_sub_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix14_sub_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix15_sub_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix0_neg_sat(int16_t a) FIXAVR_CONST;
int16_t fix1_neg_sat(int16_t a) FIXAVR_CONST;
int16_t fix2_neg_sat(int16_t a) FIXAVR_CONST;
int16_t fix3_neg_sat(int16_t a) FIXAVR_CONST;
int16_t fix4_neg_sat(int16_t a) FIXAVR_CONST;
int16_t fix5_neg_sat(int16_t a) FIXAVR_CONST;
int16_t fix6_neg_sat(int16_t a) FIXAVR_CONST;
int16_t fix7_neg_sat(int16_t a) FIXAVR_CONST;
int16_t fix8_neg_sat(int16_t a) FIXAVR_CONST;
int16_t fix9_neg_sat(int16_t a) FIXAVR_CONST;
int16_t fix10_neg_sat(int16_t a) FIXAVR_CONST;
int16_t fix11_neg_sat(int16_t a) FIXAVR_CONST;
int16_t fix12_neg_sat(int16_t a) FIXAVR_CONST;
int16_t fix13_neg_sat(int16_t a) FIXAVR_CONST;
int16_t fix14_neg_sat(int16_t a) FIXAVR_CONST;
int16_t fix15_neg_sat(int16_t a) FIXAVR_CONST;
int16_t fix0_abs_sat(int16_t a) FIXAVR_CONST;
int16_t fix1_abs_sat(int16_t a) FIXAVR_CONST;
int16_t fix2_abs_sat(int16_t a) FIXAVR_CONST;
int16_t fix3_abs_sat(int16_t a) FIXAVR_CONST;
int16_t fix4_abs_sat(int16_t a) FIXAVR_CONST;
int16_t fix5_abs_sat(int16_t a) FIXAVR_CONST;
int16_t fix6_abs_sat(int16_t a) FIXAVR_CONST;
int16_t fix7_abs_sat(int16_t a) FIXAVR_CONST;
int16_t fix8_abs_sat(int16_t a) FIXAVR_CONST;
int16_t fix9_abs_sat(int16_t a) FIXAVR_CONST;
int16_t fix10_abs_sat(int16_t a) FIXAVR_CONST;
int16_t fix11_abs_sat(int16_t a) FIXAVR_CONST;
int16_t fix12_abs_sat(int16_t a) FIXAVR_CONST;
int16_t fix13_abs_sat(int16_t a) FIXAVR_CONST;
int16_t fix14_abs_sat(int16_t a) FIXAVR_CONST;
int16_t fix15_abs_sat(int16_t a) FIXAVR_CONST;

/* Products round down, or with _round to nearest with ties up. They wrap, or with _sat saturate. */
int16_t fix0_mul(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix1_mul(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix2_mul(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix3_mul(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix4_mul(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix5_mul(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix6_mul(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix7_mul(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix8_mul(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix9_mul(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix10_mul(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix11_mul(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix12_mul(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix13_mul(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix14_mul(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix15_mul(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix0_mul_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix1_mul_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix2_mul_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix3_mul_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix4_mul_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix5_mul_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix6_mul_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix7_mul_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix8_mul_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix9_mul_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix10_mul_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix11_mul_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix12_mul_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix13_mul_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix14_mul_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix15_mul_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix0_mul_round(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix1_mul_round(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix2_mul_round(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix3_mul_round(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix4_mul_round(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix5_mul_round(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix6_mul_round(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix7_mul_round(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix8_mul_round(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix9_mul_round(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix10_mul_round(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix11_mul_round(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix12_mul_round(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix13_mul_round(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix14_mul_round(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix15_mul_round(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix0_mul_round_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix1_mul_round_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix2_mul_round_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix3_mul_round_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix4_mul_round_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix5_mul_round_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix6_mul_round_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix7_mul_round_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix8_mul_round_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix9_mul_round_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix10_mul_round_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix11_mul_round_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix12_mul_round_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix13_mul_round_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix14_mul_round_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix15_mul_round_sat(int16_t a, int16_t b) FIXAVR_CONST;

/* The Cornell ECE 476 page's methods. They approximate, and take little flash. */
int16_t fix8_recip_newton(int16_t a) FIXAVR_CONST;
int16_t fix8_div_newton(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix8_sqrt_bitwise(int16_t a) FIXAVR_CONST;
void fix8_sincos_cordic(int16_t degrees, int16_t *sine, int16_t *cosine);

/* Quotients round toward zero. They wrap, or with _sat saturate. In both, x/0 saturates by the sign
 * of x, and 0/0 is 0. */
int16_t fix0_div(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix1_div(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix2_div(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix3_div(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix4_div(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix5_div(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix6_div(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix7_div(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix8_div(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix9_div(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix10_div(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix11_div(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix12_div(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix13_div(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix14_div(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix15_div(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix0_div_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix1_div_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix2_div_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix3_div_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix4_div_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix5_div_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix6_div_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix7_div_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix8_div_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix9_div_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix10_div_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix11_div_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix12_div_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix13_div_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix14_div_sat(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix15_div_sat(int16_t a, int16_t b) FIXAVR_CONST;
int8_t q8_0_div(int8_t a, int8_t b) FIXAVR_CONST;
int8_t q7_1_div(int8_t a, int8_t b) FIXAVR_CONST;
int8_t q6_2_div(int8_t a, int8_t b) FIXAVR_CONST;
int8_t q5_3_div(int8_t a, int8_t b) FIXAVR_CONST;
int8_t q4_4_div(int8_t a, int8_t b) FIXAVR_CONST;
int8_t q3_5_div(int8_t a, int8_t b) FIXAVR_CONST;
int8_t q2_6_div(int8_t a, int8_t b) FIXAVR_CONST;
int8_t q1_7_div(int8_t a, int8_t b) FIXAVR_CONST;
int8_t q0_8_div(int8_t a, int8_t b) FIXAVR_CONST;
uint8_t uq8_0_div(uint8_t a, uint8_t b) FIXAVR_CONST;
uint8_t uq7_1_div(uint8_t a, uint8_t b) FIXAVR_CONST;
uint8_t uq6_2_div(uint8_t a, uint8_t b) FIXAVR_CONST;
uint8_t uq5_3_div(uint8_t a, uint8_t b) FIXAVR_CONST;
uint8_t uq4_4_div(uint8_t a, uint8_t b) FIXAVR_CONST;
uint8_t uq3_5_div(uint8_t a, uint8_t b) FIXAVR_CONST;
uint8_t uq2_6_div(uint8_t a, uint8_t b) FIXAVR_CONST;
uint8_t uq1_7_div(uint8_t a, uint8_t b) FIXAVR_CONST;
uint8_t uq0_8_div(uint8_t a, uint8_t b) FIXAVR_CONST;
int8_t q8_0_div_sat(int8_t a, int8_t b) FIXAVR_CONST;
int8_t q7_1_div_sat(int8_t a, int8_t b) FIXAVR_CONST;
int8_t q6_2_div_sat(int8_t a, int8_t b) FIXAVR_CONST;
int8_t q5_3_div_sat(int8_t a, int8_t b) FIXAVR_CONST;
int8_t q4_4_div_sat(int8_t a, int8_t b) FIXAVR_CONST;
int8_t q3_5_div_sat(int8_t a, int8_t b) FIXAVR_CONST;
int8_t q2_6_div_sat(int8_t a, int8_t b) FIXAVR_CONST;
int8_t q1_7_div_sat(int8_t a, int8_t b) FIXAVR_CONST;
int8_t q0_8_div_sat(int8_t a, int8_t b) FIXAVR_CONST;
uint8_t uq8_0_div_sat(uint8_t a, uint8_t b) FIXAVR_CONST;
uint8_t uq7_1_div_sat(uint8_t a, uint8_t b) FIXAVR_CONST;
uint8_t uq6_2_div_sat(uint8_t a, uint8_t b) FIXAVR_CONST;
uint8_t uq5_3_div_sat(uint8_t a, uint8_t b) FIXAVR_CONST;
uint8_t uq4_4_div_sat(uint8_t a, uint8_t b) FIXAVR_CONST;
uint8_t uq3_5_div_sat(uint8_t a, uint8_t b) FIXAVR_CONST;
uint8_t uq2_6_div_sat(uint8_t a, uint8_t b) FIXAVR_CONST;
uint8_t uq1_7_div_sat(uint8_t a, uint8_t b) FIXAVR_CONST;
uint8_t uq0_8_div_sat(uint8_t a, uint8_t b) FIXAVR_CONST;
int16_t q0_16_div(int16_t a, int16_t b) FIXAVR_CONST;
uint16_t uq16_0_div(uint16_t a, uint16_t b) FIXAVR_CONST;
uint16_t uq15_1_div(uint16_t a, uint16_t b) FIXAVR_CONST;
uint16_t uq14_2_div(uint16_t a, uint16_t b) FIXAVR_CONST;
uint16_t uq13_3_div(uint16_t a, uint16_t b) FIXAVR_CONST;
uint16_t uq12_4_div(uint16_t a, uint16_t b) FIXAVR_CONST;
uint16_t uq11_5_div(uint16_t a, uint16_t b) FIXAVR_CONST;
uint16_t uq10_6_div(uint16_t a, uint16_t b) FIXAVR_CONST;
uint16_t uq9_7_div(uint16_t a, uint16_t b) FIXAVR_CONST;
uint16_t uq8_8_div(uint16_t a, uint16_t b) FIXAVR_CONST;
uint16_t uq7_9_div(uint16_t a, uint16_t b) FIXAVR_CONST;
uint16_t uq6_10_div(uint16_t a, uint16_t b) FIXAVR_CONST;
uint16_t uq5_11_div(uint16_t a, uint16_t b) FIXAVR_CONST;
uint16_t uq4_12_div(uint16_t a, uint16_t b) FIXAVR_CONST;
uint16_t uq3_13_div(uint16_t a, uint16_t b) FIXAVR_CONST;
uint16_t uq2_14_div(uint16_t a, uint16_t b) FIXAVR_CONST;
uint16_t uq1_15_div(uint16_t a, uint16_t b) FIXAVR_CONST;
uint16_t uq0_16_div(uint16_t a, uint16_t b) FIXAVR_CONST;
int32_t q32_0_div(int32_t a, int32_t b) FIXAVR_CONST;
int32_t q24_8_div(int32_t a, int32_t b) FIXAVR_CONST;
int32_t q16_16_div(int32_t a, int32_t b) FIXAVR_CONST;
int32_t q8_24_div(int32_t a, int32_t b) FIXAVR_CONST;
int32_t q1_31_div(int32_t a, int32_t b) FIXAVR_CONST;
uint32_t uq32_0_div(uint32_t a, uint32_t b) FIXAVR_CONST;
uint32_t uq16_16_div(uint32_t a, uint32_t b) FIXAVR_CONST;
uint32_t uq0_32_div(uint32_t a, uint32_t b) FIXAVR_CONST;
int16_t q0_16_div_sat(int16_t a, int16_t b) FIXAVR_CONST;
uint16_t uq16_0_div_sat(uint16_t a, uint16_t b) FIXAVR_CONST;
uint16_t uq15_1_div_sat(uint16_t a, uint16_t b) FIXAVR_CONST;
uint16_t uq14_2_div_sat(uint16_t a, uint16_t b) FIXAVR_CONST;
uint16_t uq13_3_div_sat(uint16_t a, uint16_t b) FIXAVR_CONST;
uint16_t uq12_4_div_sat(uint16_t a, uint16_t b) FIXAVR_CONST;
uint16_t uq11_5_div_sat(uint16_t a, uint16_t b) FIXAVR_CONST;
uint16_t uq10_6_div_sat(uint16_t a, uint16_t b) FIXAVR_CONST;
uint16_t uq9_7_div_sat(uint16_t a, uint16_t b) FIXAVR_CONST;
uint16_t uq8_8_div_sat(uint16_t a, uint16_t b) FIXAVR_CONST;
uint16_t uq7_9_div_sat(uint16_t a, uint16_t b) FIXAVR_CONST;
uint16_t uq6_10_div_sat(uint16_t a, uint16_t b) FIXAVR_CONST;
uint16_t uq5_11_div_sat(uint16_t a, uint16_t b) FIXAVR_CONST;
uint16_t uq4_12_div_sat(uint16_t a, uint16_t b) FIXAVR_CONST;
uint16_t uq3_13_div_sat(uint16_t a, uint16_t b) FIXAVR_CONST;
uint16_t uq2_14_div_sat(uint16_t a, uint16_t b) FIXAVR_CONST;
uint16_t uq1_15_div_sat(uint16_t a, uint16_t b) FIXAVR_CONST;
uint16_t uq0_16_div_sat(uint16_t a, uint16_t b) FIXAVR_CONST;
int32_t q32_0_div_sat(int32_t a, int32_t b) FIXAVR_CONST;
int32_t q24_8_div_sat(int32_t a, int32_t b) FIXAVR_CONST;
int32_t q16_16_div_sat(int32_t a, int32_t b) FIXAVR_CONST;
int32_t q8_24_div_sat(int32_t a, int32_t b) FIXAVR_CONST;
int32_t q1_31_div_sat(int32_t a, int32_t b) FIXAVR_CONST;
uint32_t uq32_0_div_sat(uint32_t a, uint32_t b) FIXAVR_CONST;
uint32_t uq16_16_div_sat(uint32_t a, uint32_t b) FIXAVR_CONST;
uint32_t uq0_32_div_sat(uint32_t a, uint32_t b) FIXAVR_CONST;
int16_t fix0_div_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix1_div_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix2_div_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix3_div_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix4_div_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix5_div_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix6_div_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix7_div_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix8_div_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix9_div_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix10_div_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix11_div_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix12_div_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix13_div_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix14_div_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix15_div_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t q0_16_div_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix0_div_sat_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix1_div_sat_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix2_div_sat_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix3_div_sat_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix4_div_sat_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix5_div_sat_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix6_div_sat_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix7_div_sat_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix8_div_sat_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix9_div_sat_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix10_div_sat_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix11_div_sat_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix12_div_sat_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix13_div_sat_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix14_div_sat_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix15_div_sat_small(int16_t a, int16_t b) FIXAVR_CONST;
int16_t q0_16_div_sat_small(int16_t a, int16_t b) FIXAVR_CONST;

/* Roots round to nearest, and saturate. The root of a negative is 0. */
int16_t fix8_sqrt(int16_t a) FIXAVR_CONST;
int16_t fix12_sqrt(int16_t a) FIXAVR_CONST;
int16_t fix15_sqrt(int16_t a) FIXAVR_CONST;
int8_t q8_0_sqrt(int8_t a) FIXAVR_CONST;
int8_t q7_1_sqrt(int8_t a) FIXAVR_CONST;
int8_t q6_2_sqrt(int8_t a) FIXAVR_CONST;
int8_t q5_3_sqrt(int8_t a) FIXAVR_CONST;
int8_t q4_4_sqrt(int8_t a) FIXAVR_CONST;
int8_t q3_5_sqrt(int8_t a) FIXAVR_CONST;
int8_t q2_6_sqrt(int8_t a) FIXAVR_CONST;
int8_t q1_7_sqrt(int8_t a) FIXAVR_CONST;
int8_t q0_8_sqrt(int8_t a) FIXAVR_CONST;
uint8_t uq8_0_sqrt(uint8_t a) FIXAVR_CONST;
uint8_t uq7_1_sqrt(uint8_t a) FIXAVR_CONST;
uint8_t uq6_2_sqrt(uint8_t a) FIXAVR_CONST;
uint8_t uq5_3_sqrt(uint8_t a) FIXAVR_CONST;
uint8_t uq4_4_sqrt(uint8_t a) FIXAVR_CONST;
uint8_t uq3_5_sqrt(uint8_t a) FIXAVR_CONST;
uint8_t uq2_6_sqrt(uint8_t a) FIXAVR_CONST;
uint8_t uq1_7_sqrt(uint8_t a) FIXAVR_CONST;
uint8_t uq0_8_sqrt(uint8_t a) FIXAVR_CONST;
int16_t fix0_sqrt(int16_t a) FIXAVR_CONST;
int16_t fix1_sqrt(int16_t a) FIXAVR_CONST;
int16_t fix2_sqrt(int16_t a) FIXAVR_CONST;
int16_t fix3_sqrt(int16_t a) FIXAVR_CONST;
int16_t fix4_sqrt(int16_t a) FIXAVR_CONST;
int16_t fix5_sqrt(int16_t a) FIXAVR_CONST;
int16_t fix6_sqrt(int16_t a) FIXAVR_CONST;
int16_t fix7_sqrt(int16_t a) FIXAVR_CONST;
int16_t fix9_sqrt(int16_t a) FIXAVR_CONST;
int16_t fix10_sqrt(int16_t a) FIXAVR_CONST;
int16_t fix11_sqrt(int16_t a) FIXAVR_CONST;
int16_t fix13_sqrt(int16_t a) FIXAVR_CONST;
int16_t fix14_sqrt(int16_t a) FIXAVR_CONST;
int16_t q0_16_sqrt(int16_t a) FIXAVR_CONST;
uint16_t uq16_0_sqrt(uint16_t a) FIXAVR_CONST;
uint16_t uq15_1_sqrt(uint16_t a) FIXAVR_CONST;
uint16_t uq14_2_sqrt(uint16_t a) FIXAVR_CONST;
uint16_t uq13_3_sqrt(uint16_t a) FIXAVR_CONST;
uint16_t uq12_4_sqrt(uint16_t a) FIXAVR_CONST;
uint16_t uq11_5_sqrt(uint16_t a) FIXAVR_CONST;
uint16_t uq10_6_sqrt(uint16_t a) FIXAVR_CONST;
uint16_t uq9_7_sqrt(uint16_t a) FIXAVR_CONST;
uint16_t uq8_8_sqrt(uint16_t a) FIXAVR_CONST;
uint16_t uq7_9_sqrt(uint16_t a) FIXAVR_CONST;
uint16_t uq6_10_sqrt(uint16_t a) FIXAVR_CONST;
uint16_t uq5_11_sqrt(uint16_t a) FIXAVR_CONST;
uint16_t uq4_12_sqrt(uint16_t a) FIXAVR_CONST;
uint16_t uq3_13_sqrt(uint16_t a) FIXAVR_CONST;
uint16_t uq2_14_sqrt(uint16_t a) FIXAVR_CONST;
uint16_t uq1_15_sqrt(uint16_t a) FIXAVR_CONST;
uint16_t uq0_16_sqrt(uint16_t a) FIXAVR_CONST;
int32_t q32_0_sqrt(int32_t a) FIXAVR_CONST;
int32_t q24_8_sqrt(int32_t a) FIXAVR_CONST;
int32_t q16_16_sqrt(int32_t a) FIXAVR_CONST;
uint32_t uq32_0_sqrt(uint32_t a) FIXAVR_CONST;
uint32_t uq16_16_sqrt(uint32_t a) FIXAVR_CONST;
int16_t fix0_sqrt_small(int16_t a) FIXAVR_CONST;
int16_t fix1_sqrt_small(int16_t a) FIXAVR_CONST;
int16_t fix2_sqrt_small(int16_t a) FIXAVR_CONST;
int16_t fix3_sqrt_small(int16_t a) FIXAVR_CONST;
int16_t fix4_sqrt_small(int16_t a) FIXAVR_CONST;
int16_t fix5_sqrt_small(int16_t a) FIXAVR_CONST;
int16_t fix6_sqrt_small(int16_t a) FIXAVR_CONST;
int16_t fix7_sqrt_small(int16_t a) FIXAVR_CONST;
int16_t fix8_sqrt_small(int16_t a) FIXAVR_CONST;
int16_t fix9_sqrt_small(int16_t a) FIXAVR_CONST;
int16_t fix10_sqrt_small(int16_t a) FIXAVR_CONST;
int16_t fix11_sqrt_small(int16_t a) FIXAVR_CONST;
int16_t fix12_sqrt_small(int16_t a) FIXAVR_CONST;
int16_t fix13_sqrt_small(int16_t a) FIXAVR_CONST;
int16_t fix14_sqrt_small(int16_t a) FIXAVR_CONST;
int16_t fix15_sqrt_small(int16_t a) FIXAVR_CONST;
int16_t q0_16_sqrt_small(int16_t a) FIXAVR_CONST;
int16_t fix8_hypot(int16_t a, int16_t b) FIXAVR_CONST;

/* Powers and logarithms round to nearest, ties up, and saturate. The logarithm of a <= 0 is the
 * most negative word. */
int16_t fix8_exp2(int16_t a) FIXAVR_CONST;
int16_t fix8_exp(int16_t a) FIXAVR_CONST;
int16_t fix8_log2(int16_t a) FIXAVR_CONST;
int16_t fix8_log(int16_t a) FIXAVR_CONST;

/* Sines and cosines round to nearest, ties up, and saturate. */
int16_t fix8_sind(int16_t degrees) FIXAVR_CONST;
int16_t fix8_cosd(int16_t degrees) FIXAVR_CONST;
void fix8_sincosd(int16_t degrees, int16_t *sine, int16_t *cosine);
int16_t fix8_sin(int16_t radians) FIXAVR_CONST;
int16_t fix8_cos(int16_t radians) FIXAVR_CONST;
int16_t fix12_sin(int16_t radians) FIXAVR_CONST;
int16_t fix12_cos(int16_t radians) FIXAVR_CONST;
int16_t fix15_sint(int16_t turns) FIXAVR_CONST;
int16_t fix15_cost(int16_t turns) FIXAVR_CONST;

/* The same of a phase, in which 65536 is a whole turn. */
int16_t fix15_sin_phase(uint16_t turns) FIXAVR_CONST;
int16_t fix15_cos_phase(uint16_t turns) FIXAVR_CONST;

/* The angle of the point (b, a), to nearest, or 0 for (0, 0). Degrees saturate from 128. */
int16_t fix8_atan2d(int16_t y, int16_t x) FIXAVR_CONST;
int16_t fix8_atan2(int16_t y, int16_t x) FIXAVR_CONST;

/* In 16.16 the functions are less than 1 LSB off, and exact where the true value is a word. */
int32_t q16_16_exp2(int32_t a) FIXAVR_CONST;
int32_t q16_16_exp(int32_t a) FIXAVR_CONST;
int32_t q16_16_log2(int32_t a) FIXAVR_CONST;
int32_t q16_16_log(int32_t a) FIXAVR_CONST;
int32_t q16_16_sind(int32_t degrees) FIXAVR_CONST;
int32_t q16_16_cosd(int32_t degrees) FIXAVR_CONST;
int32_t q16_16_sin(int32_t radians) FIXAVR_CONST;
int32_t q16_16_cos(int32_t radians) FIXAVR_CONST;

/* Text. Each writes the exact decimal into `text`, whose size is above, and returns it. */
char *fix8_toa(int16_t word, char *text);
char *fix12_toa(int16_t word, char *text);
char *fix15_toa(int16_t word, char *text);
char *q16_16_toa(int32_t word, char *text);

#undef FIXAVR_CONST

#ifdef __cplusplus
}
#endif

#endif
