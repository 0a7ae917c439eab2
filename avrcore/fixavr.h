/* libfixavr: 16-bit fixed point for AVRs that have MUL, in assembler. See fixavr(3).
 *
 * fixN_ has N fraction bits: fix8_ is 8.8, fix12_ is 4.12 and fix15_ is 1.15.
 * Every routine is re-entrant, uses no RAM but the stack and leaves the I flag alone. */
#ifndef FIXAVR_H
#define FIXAVR_H

#include <stdint.h>

#include "fixword.h"

#if defined(__AVR__) && !defined(__AVR_HAVE_MUL__)
#error "libfixavr needs an AVR with the MUL instruction: any megaAVR, but no classic tinyAVR"
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* The result depends on the operands alone, so the compiler may share or drop a call. */
#define FIXAVR_CONST __attribute__((__const__))

/* Arithmetic, for every N from 0 to 15. The exact result is rounded, and then wraps, or with _sat
 * saturates. A product rounds down, or with _round to nearest with ties up. A quotient rounds
 * toward zero. In both divides x/0 saturates by the sign of x, and 0/0 is 0. */
#define FIXAVR_ARITHMETIC(N)                                                                       \
    int16_t fix##N##_add_sat(int16_t a, int16_t b) FIXAVR_CONST;                                   \
    int16_t fix##N##_sub_sat(int16_t a, int16_t b) FIXAVR_CONST;                                   \
    int16_t fix##N##_neg_sat(int16_t a) FIXAVR_CONST;                                              \
    int16_t fix##N##_abs_sat(int16_t a) FIXAVR_CONST;                                              \
    int16_t fix##N##_mul(int16_t a, int16_t b) FIXAVR_CONST;                                       \
    int16_t fix##N##_mul_sat(int16_t a, int16_t b) FIXAVR_CONST;                                   \
    int16_t fix##N##_mul_round(int16_t a, int16_t b) FIXAVR_CONST;                                 \
    int16_t fix##N##_mul_round_sat(int16_t a, int16_t b) FIXAVR_CONST;                             \
    int16_t fix##N##_div(int16_t a, int16_t b) FIXAVR_CONST;                                       \
    int16_t fix##N##_div_sat(int16_t a, int16_t b) FIXAVR_CONST;

FIXAVR_ARITHMETIC(0)
FIXAVR_ARITHMETIC(1)
FIXAVR_ARITHMETIC(2)
FIXAVR_ARITHMETIC(3)
FIXAVR_ARITHMETIC(4)
FIXAVR_ARITHMETIC(5)
FIXAVR_ARITHMETIC(6)
FIXAVR_ARITHMETIC(7)
FIXAVR_ARITHMETIC(8)
FIXAVR_ARITHMETIC(9)
FIXAVR_ARITHMETIC(10)
FIXAVR_ARITHMETIC(11)
FIXAVR_ARITHMETIC(12)
FIXAVR_ARITHMETIC(13)
FIXAVR_ARITHMETIC(14)
FIXAVR_ARITHMETIC(15)

/* Functions. These round to nearest, ties up, and saturate. The root of a negative is 0, and the
 * logarithm of a <= 0 is the most negative word. */

int16_t fix8_sqrt(int16_t a) FIXAVR_CONST;
int16_t fix12_sqrt(int16_t a) FIXAVR_CONST;
int16_t fix15_sqrt(int16_t a) FIXAVR_CONST;
int16_t fix8_hypot(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix8_exp2(int16_t a) FIXAVR_CONST;
int16_t fix8_exp(int16_t a) FIXAVR_CONST;
int16_t fix8_log2(int16_t a) FIXAVR_CONST;
int16_t fix8_log(int16_t a) FIXAVR_CONST;

int16_t fix8_sind(int16_t degrees) FIXAVR_CONST;
int16_t fix8_cosd(int16_t degrees) FIXAVR_CONST;
void fix8_sincosd(int16_t degrees, int16_t *sine, int16_t *cosine);
int16_t fix8_sin(int16_t radians) FIXAVR_CONST;
int16_t fix8_cos(int16_t radians) FIXAVR_CONST;
int16_t fix12_sin(int16_t radians) FIXAVR_CONST;
int16_t fix12_cos(int16_t radians) FIXAVR_CONST;

/* The Cornell ECE 476 page's methods. They approximate, and take little flash. */

int16_t fix8_recip_newton(int16_t a) FIXAVR_CONST;
int16_t fix8_div_newton(int16_t a, int16_t b) FIXAVR_CONST;
int16_t fix8_sqrt_bitwise(int16_t a) FIXAVR_CONST;
void fix8_sincos_cordic(int16_t degrees, int16_t *sine, int16_t *cosine);

/* Text. Each writes the exact decimal into `text`, which has FIX_TOA_SIZE bytes, and returns it. */

#define FIX_TOA_SIZE 19 /* "-0.999969482421875" and its NUL */

char *fix8_toa(int16_t word, char *text);
char *fix12_toa(int16_t word, char *text);
char *fix15_toa(int16_t word, char *text);

#undef FIXAVR_ARITHMETIC
#undef FIXAVR_CONST

#ifdef __cplusplus
}
#endif

#endif
