/* Fixed-point arithmetic in any format of 2 to 32 bits, in portable C99. See fixcore(3).
 *
 * One rule gives every result: take the exact value, round it, then deal with overflow.
 * Nothing here uses floating point, the heap, I/O or mutable globals. */
#ifndef FIXCORE_H
#define FIXCORE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define FX_MIN_WIDTH 2
#define FX_MAX_WIDTH 32

/* A number's bits, in the low `width` bits. The bits above are zero, in operands too. */
typedef uint32_t fx_word;

typedef struct {
    uint8_t width;         /* FX_MIN_WIDTH to FX_MAX_WIDTH, the sign included */
    uint8_t fraction_bits; /* 0 to width */
    bool is_signed;
} fx_format;

typedef enum {
    FX_ROUND_DEFAULT, /* as the usual C macros: products floor, all else goes toward zero */
    FX_ROUND_FLOOR,
    FX_ROUND_CEIL,
    FX_ROUND_ZERO,
    FX_ROUND_HALF_UP,
    FX_ROUND_HALF_AWAY,
    FX_ROUND_HALF_EVEN
} fx_rounding;

/* Every member is a byte, so the layout is the same on the host and on an AVR. */
typedef struct {
    fx_format format;
    uint8_t rounding; /* an fx_rounding */
    bool saturate;    /* false: wrap */
    bool radians;     /* false: degrees */
} fx_mode;

enum {
    FX_OVERFLOW = 1,  /* the rounded result did not fit: it was wrapped or saturated */
    FX_UNDERFLOW = 2, /* a nonzero exact result was rounded to 0 */
    FX_DOMAIN = 4,    /* an operand was outside the function's domain: the word is a convention */
    FX_UNDEFINED = 8  /* there is no result, as for x/0: the word is a convention */
};

typedef struct {
    fx_word word;
    uint8_t flags;
} fx_result;

/* Formats and words */

bool fx_format_is_valid(fx_format format);
fx_word fx_word_mask(fx_format format);
fx_word fx_lowest(fx_format format);
fx_word fx_highest(fx_format format);
/* The word as an integer: its value in LSB. */
int64_t fx_raw(fx_format format, fx_word word);
/* The low `width` bits of an integer. */
fx_word fx_from_raw(fx_format format, int64_t raw);
/* A word of another format, rounded as a decimal would be. */
fx_result fx_convert(const fx_mode *mode, fx_format from, fx_word word);

/* Arithmetic. x/0 saturates by the sign of x and 0/0 is 0, both flagged FX_UNDEFINED. */

fx_result fx_add(const fx_mode *mode, fx_word a, fx_word b);
fx_result fx_sub(const fx_mode *mode, fx_word a, fx_word b);
fx_result fx_neg(const fx_mode *mode, fx_word a);
fx_result fx_abs(const fx_mode *mode, fx_word a);
fx_result fx_mul(const fx_mode *mode, fx_word a, fx_word b);
fx_result fx_div(const fx_mode *mode, fx_word a, fx_word b);
/* 1/a, also in formats that cannot hold 1. */
fx_result fx_recip(const fx_mode *mode, fx_word a);
fx_result fx_min(const fx_mode *mode, fx_word a, fx_word b);
fx_result fx_max(const fx_mode *mode, fx_word a, fx_word b);

/* Rounding to a whole number, as C's functions of these names. */

fx_result fx_floor(const fx_mode *mode, fx_word a);
fx_result fx_ceil(const fx_mode *mode, fx_word a);
fx_result fx_round(const fx_mode *mode, fx_word a);
fx_result fx_trunc(const fx_mode *mode, fx_word a);

/* Bits. A shift's count is a plain number of any size. fx_shr keeps the sign and rounds down. */

fx_result fx_not(const fx_mode *mode, fx_word a);
fx_result fx_and(const fx_mode *mode, fx_word a, fx_word b);
fx_result fx_or(const fx_mode *mode, fx_word a, fx_word b);
fx_result fx_xor(const fx_mode *mode, fx_word a, fx_word b);
fx_result fx_shl(const fx_mode *mode, fx_word a, uint32_t count);
fx_result fx_shr(const fx_mode *mode, fx_word a, uint32_t count);

/* Functions. These always round to nearest, ties up, and saturate. They are correctly rounded up
 * to 16 bits and less than 1 LSB off above that; fx_sqrt and fx_hypot at any width.
 * The root of a negative is 0, flagged FX_DOMAIN. The logarithm of a <= 0 is the lowest word,
 * flagged FX_UNDEFINED. fx_atan2(0, 0) is 0. */

fx_result fx_sqrt(const fx_mode *mode, fx_word a);
fx_result fx_hypot(const fx_mode *mode, fx_word a, fx_word b);
fx_result fx_sin(const fx_mode *mode, fx_word angle);
fx_result fx_cos(const fx_mode *mode, fx_word angle);
fx_result fx_atan2(const fx_mode *mode, fx_word y, fx_word x);
fx_result fx_exp2(const fx_mode *mode, fx_word a);
fx_result fx_exp(const fx_mode *mode, fx_word a);
fx_result fx_log2(const fx_mode *mode, fx_word a);
fx_result fx_log(const fx_mode *mode, fx_word a);

/* Mixed formats. Each operation takes its operands in their own formats, and gives its result in
 * another, by the same rule and with the same flags as the function above of that name. By
 * default a quotient rounds toward zero, and every other loss of bits rounds down. */

typedef enum {
    FX_DEGREES,
    FX_RADIANS,
    FX_TURNS /* 1 is the whole circle */
} fx_angle_unit;

#define FX_MAX_OPERANDS 3

/* The formats and modes of one operation. Every member is a byte, as in fx_mode. */
typedef struct {
    fx_format result;
    fx_format operands[FX_MAX_OPERANDS]; /* those beyond the operation's own are not read */
    uint8_t rounding;                    /* an fx_rounding */
    bool saturate;
    uint8_t angle_unit; /* an fx_angle_unit */
} fx_signature;

fx_result fx_mixed_cast(const fx_signature *signature, fx_word a);
fx_result fx_mixed_add(const fx_signature *signature, fx_word a, fx_word b);
fx_result fx_mixed_sub(const fx_signature *signature, fx_word a, fx_word b);
fx_result fx_mixed_neg(const fx_signature *signature, fx_word a);
fx_result fx_mixed_abs(const fx_signature *signature, fx_word a);
fx_result fx_mixed_mul(const fx_signature *signature, fx_word a, fx_word b);
fx_result fx_mixed_div(const fx_signature *signature, fx_word a, fx_word b);
fx_result fx_mixed_recip(const fx_signature *signature, fx_word a);
fx_result fx_mixed_min(const fx_signature *signature, fx_word a, fx_word b);
fx_result fx_mixed_max(const fx_signature *signature, fx_word a, fx_word b);
/* min(max(a, low), high). */
fx_result fx_mixed_clamp(const fx_signature *signature, fx_word a, fx_word low, fx_word high);
fx_result fx_mixed_floor(const fx_signature *signature, fx_word a);
fx_result fx_mixed_ceil(const fx_signature *signature, fx_word a);
fx_result fx_mixed_round(const fx_signature *signature, fx_word a);
fx_result fx_mixed_trunc(const fx_signature *signature, fx_word a);

/* The functions round to nearest, ties up, and saturate. A result of up to 16 bits is correctly
 * rounded from operands of any width, and a wider one is less than 1 LSB off. */

fx_result fx_mixed_sqrt(const fx_signature *signature, fx_word a);
fx_result fx_mixed_hypot(const fx_signature *signature, fx_word a, fx_word b);
fx_result fx_mixed_sin(const fx_signature *signature, fx_word angle);
fx_result fx_mixed_cos(const fx_signature *signature, fx_word angle);
/* Correctly rounded at any width. At a pole it is the sine divided by 0, flagged FX_UNDEFINED. */
fx_result fx_mixed_tan(const fx_signature *signature, fx_word angle);
/* These two take an operand beyond -1 or 1 as that limit, and flag FX_DOMAIN. */
fx_result fx_mixed_asin(const fx_signature *signature, fx_word a);
fx_result fx_mixed_acos(const fx_signature *signature, fx_word a);
fx_result fx_mixed_atan(const fx_signature *signature, fx_word a);
fx_result fx_mixed_atan2(const fx_signature *signature, fx_word y, fx_word x);
fx_result fx_mixed_exp2(const fx_signature *signature, fx_word a);
fx_result fx_mixed_exp(const fx_signature *signature, fx_word a);
fx_result fx_mixed_log2(const fx_signature *signature, fx_word a);
fx_result fx_mixed_log(const fx_signature *signature, fx_word a);
fx_result fx_mixed_log10(const fx_signature *signature, fx_word a);
/* Less than 1 LSB off at any width, and exact if the power is a word. x^0 is 1, even for x = 0.
 * FX_UNDEFINED marks a negative power of 0, which is the highest word, and a fractional power of
 * a negative, which is 0. */
fx_result fx_mixed_pow(const fx_signature *signature, fx_word base, fx_word exponent);

/* The Cornell ECE 476 page's methods, for 8.8 and degrees only. They approximate, and equal the
 * AVR routines of the same method bit for bit. */

fx_result fx_recip_newton(const fx_mode *mode, fx_word a);
fx_result fx_div_newton(const fx_mode *mode, fx_word a, fx_word b);
fx_result fx_sqrt_bitwise(const fx_mode *mode, fx_word a);
fx_result fx_sin_cordic(const fx_mode *mode, fx_word angle);
fx_result fx_cos_cordic(const fx_mode *mode, fx_word angle);

/* Decimals */

/* An exponent is clamped to this: beyond it, no word depends on its value. */
#define FX_EXPONENT_LIMIT INT32_C(100000000)
/* A sign, ten digits, a point and 32 digits never all occur, so this holds the final NUL too. */
#define FX_DECIMAL_SIZE 44

/* The value whole.fraction * 10^exponent. The digits stay in the caller's text, and there are
 * fewer than FX_EXPONENT_LIMIT / 2 of them. */
typedef struct {
    const char *whole;
    const char *fraction;
    size_t whole_digits;
    size_t fraction_digits;
    int32_t exponent;
    bool negative;
} fx_decimal;

/* Reads a decimal such as -1.5, .5, 2. or 1e-2 from the start of the text.
 * Returns the number of characters that it takes up, or 0 if there is none. */
size_t fx_scan_decimal(const char *text, size_t length, fx_decimal *decimal);
fx_result fx_from_decimal(const fx_mode *mode, const fx_decimal *decimal);
/* Writes the exact value and a NUL, and returns the length. */
size_t fx_to_decimal(fx_format format, fx_word word, char text[FX_DECIMAL_SIZE]);

#ifdef __cplusplus
}
#endif

#endif
