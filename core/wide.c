#include "wide.h"

#include "constants192.inc"

enum {
    NOISE_LIMBS = 3 /* those below 2^-96 */
};

static bool is_negative(const fx_wide *x) {
    return x->limbs[FX_LIMBS - 1] >= 0x8000U;
}

static bool is_zero_from(const fx_wide *x, uint8_t first_limb) {
    for (uint8_t i = first_limb; i < FX_LIMBS; i++) {
        if (x->limbs[i] != 0) {
            return false;
        }
    }
    return true;
}

static void clear_from(fx_wide *x, uint8_t first_limb) {
    for (uint8_t i = first_limb; i < FX_LIMBS; i++) {
        x->limbs[i] = 0;
    }
}

/* For x >= 0. */
static void divide(fx_wide *x, uint16_t divisor) {
    uint32_t remainder = 0;
    for (uint8_t i = FX_LIMBS; i-- > 0;) {
        remainder = remainder << 16 | x->limbs[i];
        x->limbs[i] = (uint16_t)(remainder / divisor);
        remainder %= divisor;
    }
}

/* For x >= 0. */
static void halve(fx_wide *x) {
    uint16_t carry = 0;
    for (uint8_t i = FX_LIMBS; i-- > 0;) {
        const uint16_t limb = x->limbs[i];
        x->limbs[i] = limb >> 1 | carry;
        carry = limb & 1 ? 0x8000U : 0;
    }
}

void fx_wide_set(fx_wide *x, const fx_operand *value) {
    clear_from(x, 0);
    x->limbs[FX_FRACTION_LIMBS] = (uint16_t)value->magnitude;
    x->limbs[FX_FRACTION_LIMBS + 1] = (uint16_t)(value->magnitude >> 16);
    for (uint8_t i = value->fraction_bits; i > 0; i--) {
        halve(x);
    }
    if (value->negative) {
        fx_wide_negate(x);
    }
}

void fx_wide_negate(fx_wide *x) {
    bool carry = true;
    for (uint8_t i = 0; i < FX_LIMBS; i++) {
        x->limbs[i] = (uint16_t)((x->limbs[i] ^ 0xffffU) + carry);
        carry = carry && x->limbs[i] == 0;
    }
}

void fx_wide_abs(fx_wide *x) {
    if (is_negative(x)) {
        fx_wide_negate(x);
    }
}

void fx_wide_add(fx_wide *x, const fx_wide *y) {
    uint32_t sum = 0;
    for (uint8_t i = 0; i < FX_LIMBS; i++) {
        sum = (sum >> 16) + x->limbs[i] + y->limbs[i];
        x->limbs[i] = (uint16_t)sum;
    }
}

void fx_wide_subtract(fx_wide *x, const fx_wide *y) {
    fx_wide opposite = *y;
    fx_wide_negate(&opposite);
    fx_wide_add(x, &opposite);
}

void fx_wide_multiply(fx_wide *x, const fx_wide *y) {
    const bool negative = is_negative(x) != is_negative(y);
    fx_wide factor = *y;
    uint16_t product[2 * FX_LIMBS] = {0};
    fx_wide_abs(&factor);
    fx_wide_abs(x);
    for (uint8_t i = 0; i < FX_LIMBS; i++) {
        uint32_t sum = 0;
        for (uint8_t j = 0; j < FX_LIMBS; j++) {
            sum = (sum >> 16) + product[i + j] + fx_narrow_product(x->limbs[i], factor.limbs[j]);
            product[i + j] = (uint16_t)sum;
        }
        product[i + FX_LIMBS] = (uint16_t)(sum >> 16);
    }
    for (uint8_t i = 0; i < FX_LIMBS; i++) {
        x->limbs[i] = product[i + FX_FRACTION_LIMBS];
    }
    if (negative) {
        fx_wide_negate(x);
    }
}

void fx_wide_scale(fx_wide *x, uint8_t constant) {
    fx_wide factor;
    for (uint8_t i = 0; i < FX_LIMBS; i++) {
        factor.limbs[i] = i <= FX_FRACTION_LIMBS ? constants[constant][i] : 0;
    }
    fx_wide_multiply(x, &factor);
}

int8_t fx_wide_compare(const fx_wide *x, const fx_wide *y) {
    fx_wide difference = *x;
    fx_wide_subtract(&difference, y);
    const int8_t sign = is_negative(&difference) ? -1 : 1;
    fx_wide_abs(&difference);
    if (is_zero_from(&difference, NOISE_LIMBS)) {
        return 0;
    }
    return sign;
}

/* Taylor's series, on what is left of the angle when whole half turns are taken off. */
void fx_wide_sine(fx_wide *x, const fx_operand *angle, uint8_t unit, bool cosine) {
    fx_wide term;
    fx_wide_set(&term, angle);
    fx_wide_abs(&term);
    if (unit == FX_RADIANS) {
        fx_wide_scale(&term, FX_TURNS_PER_RADIAN);
    } else if (unit == FX_DEGREES) {
        divide(&term, 360);
    }
    uint16_t *top = &term.limbs[FX_FRACTION_LIMBS - 1];
    *top = (uint16_t)(*top + (cosine ? 0x4000U : 0));
    bool negative = (*top >= 0x8000U) != (angle->negative && !cosine);
    *top &= 0x7fff;
    clear_from(&term, FX_FRACTION_LIMBS);
    fx_wide_scale(&term, FX_RADIANS_PER_TURN);

    fx_wide square = term;
    fx_wide_multiply(&square, &term);
    clear_from(x, 0);
    for (uint16_t degree = 3; !is_zero_from(&term, 0); degree = (uint16_t)(degree + 2)) {
        if (negative) {
            fx_wide_subtract(x, &term);
        } else {
            fx_wide_add(x, &term);
        }
        negative = !negative;
        fx_wide_multiply(&term, &square);
        divide(&term, (uint16_t)(degree * (degree - 1)));
    }
}

/* Squaring a number from 1 to 2 doubles its logarithm, whose next bit is 1 if that reaches 2. */
void fx_wide_log2(fx_wide *x, const fx_operand *operand) {
    enum {
        UNUSED_LIMBS = 2
    };
    fx_operand scaled = {operand->magnitude, 0, false};
    while (fx_shift_right(scaled.magnitude, scaled.fraction_bits) > 1) {
        scaled.fraction_bits++;
    }
    const int exponent = scaled.fraction_bits - operand->fraction_bits;
    const fx_operand whole = {(uint8_t)(exponent < 0 ? -exponent : exponent), 0, exponent < 0};
    fx_wide mantissa;
    fx_wide_set(&mantissa, &scaled);
    fx_wide_set(x, &whole);
    for (uint8_t i = FX_FRACTION_LIMBS; i-- > UNUSED_LIMBS;) {
        for (uint16_t bit = 0x8000U; bit != 0; bit >>= 1) {
            fx_wide_multiply(&mantissa, &mantissa);
            if (mantissa.limbs[FX_FRACTION_LIMBS] >= 2) {
                halve(&mantissa);
                x->limbs[i] |= bit;
            }
        }
    }
}
