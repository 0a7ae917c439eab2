/* The circular functions and their inverses, in the terms of estimate.inc. */

enum {
    /* Each ulp of the angle in turns is up to pi ulp of its sine. */
    WHOLE_SINE_ERROR = SINE_ERROR + 4 * (2 * PRODUCT_ERROR + 2)
};

/* The angle's magnitude in turns, as U0: whole turns fall off the top. */
FX_INLINE real turns_of(const fx_evaluation *call) {
    enum {
        FEW = 3 /* so many units lose no more by their rest than a product would */
    };
    real turns = fraction_of(&call->a);
    if (call->angle_unit == FX_TURNS) {
        return turns;
    }
    const bool radians = call->angle_unit == FX_RADIANS;
    const real unit = radians ? TURNS_PER_RADIAN : TURNS_PER_DEGREE;
    turns = times(turns, unit);
    const real whole = fx_shift_right(call->a.magnitude, call->a.fraction_bits);
    if (whole > 0) {
        turns += whole * unit;
    }
    if (whole > FEW) {
        turns += times(whole, radians ? TURNS_PER_RADIAN_REST : TURNS_PER_DEGREE_REST);
    }
    return turns;
}

/* The magnitude of the sine, as U1. */
FX_INLINE real sine_of_turns(real turns) {
    const real quarters = (turns & ONE(2) ? ~turns : turns) << 2;
    return odd_polynomial(sine_terms, COUNT(sine_terms), quarters, true);
}

FX_INLINE void sine(const fx_evaluation *call, estimate *out) {
    real turns = turns_of(call);
    const bool cosine = call->function == FX_COS;
    turns += cosine ? ONE(2) : 0;
    out->negative = (turns >= ONE(1)) != (call->a.negative && !cosine);
    out->magnitude = sine_of_turns(turns);
    out->whole_bits = 1;
    out->error = WHOLE_SINE_ERROR;
}

/* sin / cos. Each halving of the cosine doubles the quotient and quadruples its error. */
FX_INLINE void tangent(const fx_evaluation *call, estimate *out) {
    enum {
        MOST_HALVINGS = REAL_BITS * 5 / 8 /* a smaller cosine is lost in its own error */
    };
    const real turns = turns_of(call);
    real divisor = sine_of_turns(turns + ONE(2)) >> 1;
    uint8_t halvings = 0;
    for (; divisor < ONE(2) && halvings < MOST_HALVINGS; divisor <<= 1) {
        halvings++;
    }
    out->negative = ((turns & ONE(2)) != 0) != call->a.negative;
    out->error = 3 * (WHOLE_SINE_ERROR + 8) + 1;
    if (divisor < ONE(2)) {
        /* The estimate has no bit that counts. */
        out->magnitude = 0;
        out->whole_bits = REAL_BITS;
    } else if (halvings + call->format.fraction_bits >= call->format.width + 3) {
        /* The tangent is over 2^(halvings - 2), so any value beyond the format will do. */
        out->magnitude = ONE(1);
        out->whole_bits = 40;
    } else {
        out->magnitude = shift_right(twice_ratio(sine_of_turns(turns) >> 3, divisor), halvings);
        out->whole_bits = (int8_t)(2 * halvings + 1);
    }
}

/* The angle of a point with 0 < y <= x, in half turns, as U1. */
FX_OUT_OF_LINE real oblique_angle(real y, real x) {
    if (x >= ONE(2)) {
        x >>= 2;
        y >>= 2;
    }
    /* atan(y / x) = 45 degrees - atan((x - y) / (x + y)) */
    const bool steep = 2 * y >= x;
    const real slope = steep ? twice_ratio(x - y, x + y) : twice_ratio(y, x);
    const real angle = odd_polynomial(arctangent_terms, COUNT(arctangent_terms), slope, true) >> 2;
    return steep ? ONE(3) - angle : angle;
}

FX_INLINE real octant_angle(real y, real x) {
    return y == 0 ? 0 : oblique_angle(y, x);
}

/* The angle of a point of the upper half plane, from the magnitudes of its coordinates. */
FX_INLINE void angle_of(real y, real x, bool leftward, uint8_t unit, estimate *out) {
    real angle = y > x ? ONE(2) - octant_angle(x, y) : octant_angle(y, x);
    angle = leftward ? ONE(1) - angle : angle;
    if (unit == FX_TURNS) {
        out->magnitude = angle >> 1;
        out->whole_bits = 1;
    } else {
        out->magnitude = times(angle, unit == FX_RADIANS ? QUARTER_PI : ONE(8) * 180);
        out->whole_bits = unit == FX_RADIANS ? 3 : 9;
    }
    out->error = ARCTANGENT_ERROR / 4 + PRODUCT_ERROR + 6;
}

FX_INLINE void arctangent(const fx_evaluation *call, estimate *out) {
    real y = call->a.magnitude;
    real x = call->b.magnitude;
    /* Line up the points. Bits are dropped only where oblique_angle would drop them anyway. */
    int8_t excess = (int8_t)(call->a.fraction_bits - call->b.fraction_bits);
    for (; excess > 0; excess--) {
        if (x < ONE(2)) {
            x <<= 1;
        } else {
            y >>= 1;
        }
    }
    for (; excess < 0; excess++) {
        if (y < ONE(2)) {
            y <<= 1;
        } else {
            x >>= 1;
        }
    }
    angle_of(y, x, call->b.negative, call->angle_unit, out);
    out->negative = call->a.negative;
}

/* sqrt(1 - x^2) as U2, rounded down, for a fraction x above 0. The radicand is exact. */
FX_OUT_OF_LINE real other_leg(uint32_t x) {
    const fx_halves square = fx_product(x, x);
    uint32_t high = 0 - square.high - (square.low != 0);
    uint32_t low = 0 - square.low;
    real root = 0;
    real remainder = 0;
    for (uint8_t step = REAL_BITS - 2; step > 0; step--) {
        remainder = remainder << 2 | (uint8_t)(high >> 24) >> 6;
        high = high << 2 | (uint8_t)(low >> 24) >> 6;
        low <<= 2;
        root <<= 1;
        if (remainder > root << 1) {
            remainder -= root << 1 | 1;
            root |= 1;
        }
    }
    return root;
}

/* asin x is the angle of the point (sqrt(1 - x^2), x), and acos x that of (x, sqrt(1 - x^2)). */
FX_INLINE void arcsine(const fx_evaluation *call, estimate *out) {
    const fx_operand *x = &call->a;
    const uint32_t fraction = fx_shift_left(x->magnitude, (uint8_t)(32 - x->fraction_bits));
    real leg = x->magnitude == 0 ? 0 : ONE(2);
    real other = ONE(2) - leg;
    if (fraction != 0) {
        leg = widened(fraction) >> 2;
        other = other_leg(fraction);
    }
    const bool cosine = call->function == FX_ACOS;
    angle_of(cosine ? other : leg, cosine ? leg : other, cosine && x->negative, call->angle_unit,
             out);
    out->negative = !cosine && x->negative;
    out->error += 2;
}
