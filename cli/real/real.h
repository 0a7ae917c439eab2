/* Real numbers, for true values. They stay exact fractions as long as they can, so that
 * floor(0.1*10) is 1, and are otherwise rounded to REAL_PRECISION bits.
 *
 * A rounded value knows how many of its bits are right. If it is within that error of 0 or of a
 * short binary number, it is taken to be that number: sin(2*pi) is 0, and exp(log(3)) is 3. */
#ifndef REAL_REAL_H
#define REAL_REAL_H

#include <stdint.h>
#include <stdio.h>

#include <mpfr.h>

#include "core/fixcore.h"

enum {
    REAL_PRECISION = 128,
    REAL_ALL_BITS = 1 << 20 /* the right bits of an exact value */
};

typedef enum {
    REAL_BINARY,   /* `nearest` is exact */
    REAL_FRACTION, /* `fraction` is exact */
    REAL_ROUNDED   /* an unknown value is NaN */
} real_kind;

typedef struct {
    real_kind kind;
    bool is_guess;   /* it was only too near this exact value to be told from it */
    long right_bits; /* of a rounded value */
    mpfr_t nearest;
    mpq_t fraction;
} real;

typedef struct {
    char text[48];
} real_text;

void real_init(real *x);
void real_clear(real *x);
/* Loses the value. */
void real_set_precision(real *x, long bits);

void real_set(real *x, const real *value);
void real_set_unknown(real *x);
/* whole * 2^exponent */
void real_set_scaled(real *x, int64_t whole, long exponent);
void real_set_word(real *x, fx_format format, fx_word word);
void real_set_decimal(real *x, const fx_decimal *decimal);
/* After writing to x->fraction. */
void real_from_fraction(real *x);
/* After an MPFR function has written to x->nearest and returned `inexact`. `right_bits` is how
 * many leading bits the errors of its operands have left right. */
void real_from_nearest(real *x, int inexact, long right_bits);
/* Of x->nearest. */
long real_right_bits(const real *x);
/* |x| is below 2 to this power, and at least half of that. It is 0 for 0. */
long real_exponent(const real *x);

bool real_is_known(const real *x);
int real_compare(const real *a, const real *b);
/* False if it is rounded, or too long to be worth keeping exact. */
bool real_get_fraction(const real *x, mpq_t fraction);
void real_get_whole(const real *x, fx_rounding rounding, mpz_t whole);
/* As a decimal would be converted. x must be known. */
fx_result real_to_word(const real *x, const fx_mode *mode);
/* Up to 20 digits, valid as a JSON number. x must be known. */
real_text real_to_text(const real *x);

#endif
