/* The estimates of estimate.h, for a `real` of N = REAL_BITS bits.
 *
 * "Um" is a real with m whole bits: U0 is a fraction. An ulp is a real's last bit. */

#define COUNT(array) ((uint8_t)(sizeof(array) / sizeof *(array)))
#define ONE(whole_bits) ((real)1 << (REAL_BITS - (whole_bits)))

typedef struct {
    real magnitude;
    real error; /* a bound, in ulp */
    int8_t whole_bits;
    bool negative;
} estimate;

/* The high half of a * b, less than 3 ulp too low. */
static real times(real a, real b) {
    const half_real a_high = (half_real)(a >> REAL_BITS / 2);
    const half_real b_high = (half_real)(b >> REAL_BITS / 2);
    return (real)a_high * b_high + ((real)a_high * (half_real)b >> REAL_BITS / 2) +
           ((real)b_high * (half_real)a >> REAL_BITS / 2);
}

/* 2 * a / b as U0, rounded down, for 2 * a < b < ONE(1). */
static real twice_ratio(real a, real b) {
    real quotient = 0;
    a <<= 1;
    for (uint8_t i = 0; i < REAL_BITS; i++) {
        a <<= 1;
        quotient <<= 1;
        if (a >= b) {
            a -= b;
            quotient |= 1;
        }
    }
    return quotient;
}

/* c0 + z (c1 + z (c2 + ...)), or with every + a -. The terms come last first. */
static real polynomial(const real *terms, uint8_t count, real z, bool alternating) {
    real sum = *terms;
    while (--count > 0) {
        const real product = times(sum, z);
        terms++;
        sum = alternating ? *terms - product : *terms + product;
    }
    return sum;
}

static real odd_polynomial(const real *terms, uint8_t count, real x, bool alternating) {
    return times(x, polynomial(terms, count, times(x, x), alternating));
}

/* What lies below the point, as U0. */
static real fraction_of(uint32_t magnitude, uint8_t fraction_bits) {
    return (real)fx_shift_left(magnitude, (uint8_t)(32 - fraction_bits)) << (REAL_BITS - 32);
}

static void sine(const fx_mode *mode, fx_word word, bool cosine, estimate *out) {
    const fx_exact angle = fx_unpack(mode->format, word);
    const uint8_t fraction_bits = mode->format.fraction_bits;
    const real whole = fx_shift_right(angle.magnitude, fraction_bits);
    const real unit = mode->radians ? TURNS_PER_RADIAN : TURNS_PER_DEGREE;

    /* Whole turns fall off the top. */
    real turns = whole * unit + times(fraction_of(angle.magnitude, fraction_bits), unit);
    turns += cosine ? ONE(2) : 0;
    out->negative = (turns >= ONE(1)) != (angle.negative && !cosine);
    const real quarters = (turns & ONE(2) ? ~turns : turns) << 2;
    out->magnitude = odd_polynomial(sine_terms, COUNT(sine_terms), quarters, true);
    out->whole_bits = 1;
    /* `turns` is within whole / 2 + 4 ulp, and each of those is up to pi ulp here. */
    out->error = whole < ONE(4) ? SINE_ERROR + 32 + 2 * whole : ONE(2);
}

/* The angle of a point with 0 <= y <= x, in half turns, as U1. */
static real octant_angle(real y, real x) {
    if (y == 0) {
        return 0;
    }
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

static void arctangent(const fx_mode *mode, fx_word y_word, fx_word x_word, estimate *out) {
    const fx_exact y = fx_unpack(mode->format, y_word);
    const fx_exact x = fx_unpack(mode->format, x_word);
    real angle = y.magnitude > x.magnitude ? ONE(2) - octant_angle(x.magnitude, y.magnitude)
                                           : octant_angle(y.magnitude, x.magnitude);
    angle = x.negative ? ONE(1) - angle : angle;
    out->magnitude = times(angle, mode->radians ? QUARTER_PI : ONE(8) * 180);
    out->whole_bits = mode->radians ? 3 : 9;
    out->negative = y.negative;
    out->error = ARCTANGENT_ERROR / 4 + 9;
}

static void exponential(const fx_mode *mode, fx_word word, bool natural, estimate *out) {
    enum {
        BEYOND_EVERY_FORMAT = 40
    };
    const fx_exact x = fx_unpack(mode->format, word);
    const uint32_t unclamped = fx_shift_right(x.magnitude, mode->format.fraction_bits);
    uint8_t whole = unclamped < BEYOND_EVERY_FORMAT ? (uint8_t)unclamped : BEYOND_EVERY_FORMAT;
    real fraction = fraction_of(x.magnitude, mode->format.fraction_bits);

    if (natural) {
        /* x log2(e) = x + whole * excess + fraction * excess. No whole * excess is so close to a
         * whole number that 16 bits would misjudge its floor. */
        const real of_whole = whole * LOG2_E_EXCESS;
        const real of_fraction = times(fraction, LOG2_E_EXCESS);
        whole += (uint8_t)(whole * (uint32_t)(LOG2_E_EXCESS >> (REAL_BITS - 16)) >> 16);
        fraction += of_whole;
        whole = (uint8_t)(whole + (fraction < of_whole));
        fraction += of_fraction;
        whole = (uint8_t)(whole + (fraction < of_fraction));
    }
    int8_t power = (int8_t)whole;
    if (x.negative) {
        power = (int8_t)(-power - (fraction != 0));
        fraction = 0 - fraction;
    }
    const real excess =
        times(fraction, polynomial(power_terms, COUNT(power_terms), fraction, false));
    out->magnitude = ONE(3) + (excess >> 2);
    out->whole_bits = (int8_t)(power + 3);
    out->negative = false;
    out->error = POWER_ERROR / 4 + 12;
}

static void logarithm(const fx_mode *mode, fx_word word, bool natural, estimate *out) {
    int8_t power = (int8_t)(31 - mode->format.fraction_bits);
    for (; word < UINT32_C(1) << 24; word <<= 8) {
        power = (int8_t)(power - 8);
    }
    for (; word < UINT32_C(1) << 31; word <<= 1) {
        power--;
    }
    /* log(m) = 2 atanh((m - 1) / (m + 1)), with m from 1 to 2 */
    const real m = (real)word << (REAL_BITS - 32) >> 2;
    const real ratio = twice_ratio(m - ONE(3), m + ONE(3));
    const real fraction = odd_polynomial(logarithm_terms, COUNT(logarithm_terms), ratio, false);
    real sum = (real)(uint8_t)(power * 2) << (REAL_BITS - 8);
    sum += fraction >> 6;
    out->negative = sum >= ONE(1);
    sum = out->negative ? 0 - sum : sum;
    out->magnitude = natural ? times(sum, LN_2) : sum;
    out->whole_bits = 7;
    out->error = LOGARITHM_ERROR / 64 + 6;
}

static bool round_estimate(const estimate *from, uint8_t fraction_bits, fx_exact *value) {
    const int8_t bits = (int8_t)(from->whole_bits + fraction_bits);
    value->negative = from->negative;
    value->magnitude = 0;
    value->rest = FX_REST_UNDER_HALF;
    value->huge = bits >= 32 + 3 && from->magnitude >= ONE(3);
    /* Only a power has so few bits, and it is under ONE(1). */
    if (bits < 1 || value->huge) {
        return true;
    }
    if (bits >= REAL_BITS) {
        return false;
    }
    const uint8_t shift = (uint8_t)(REAL_BITS - bits);
    const real half = (real)1 << (shift - 1);
    const real rest = from->magnitude & (2 * half - 1);
    const real whole = from->magnitude >> shift;
    const bool sure = (rest < half ? half - rest : rest - half) > from->error;
    value->magnitude = (uint32_t)whole;
    value->huge = value->magnitude != whole;
    value->rest = !sure ? FX_REST_HALF : rest < half ? FX_REST_UNDER_HALF : FX_REST_OVER_HALF;
    return sure;
}

bool ESTIMATE(const fx_mode *mode, uint8_t function, fx_word a, fx_word b, fx_exact *value) {
    estimate result;
    if (function <= FX_COS) {
        sine(mode, a, function == FX_COS, &result);
    } else if (function == FX_ATAN2) {
        arctangent(mode, a, b, &result);
    } else if (function <= FX_EXP) {
        exponential(mode, a, function == FX_EXP, &result);
    } else {
        logarithm(mode, a, function == FX_LOG, &result);
    }
    return round_estimate(&result, mode->format.fraction_bits, value);
}
