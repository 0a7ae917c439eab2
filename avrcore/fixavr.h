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

/* Roots round to nearest, and saturate. The root of a negative is 0. */
int16_t fix8_sqrt(int16_t a) FIXAVR_CONST;
int16_t fix12_sqrt(int16_t a) FIXAVR_CONST;
int16_t fix15_sqrt(int16_t a) FIXAVR_CONST;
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

/* The angle of the point (b, a) in radians, to nearest. That of (0, 0) is 0. */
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
