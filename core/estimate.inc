/* The estimates of estimate.h, for a `real` of N = REAL_BITS bits.
 *
 * "Um" is a real with m whole bits: U0 is a fraction. An ulp is a real's last bit.
 * The including file supplies the constants, and:
 *   times(a, b)        the high half of a * b, less than PRODUCT_ERROR ulp too low
 *   twice_ratio(a, b)  2 a / b as U0, rounded down, for 2 a < b < ONE(1)
 *   shift_right(a, count), low_bits(count) */

#define COUNT(array) ((uint8_t)(sizeof(array) / sizeof *(array)))
#define ONE(whole_bits) ((real)1 << (REAL_BITS - (whole_bits)))

typedef struct {
    real magnitude;
    uint16_t error; /* a bound, in ulp */
    int8_t whole_bits;
    bool negative;
} estimate;

/* c0 + z (c1 + z (c2 + ...)), or with every + a -. The terms come last first. */
static real polynomial(const FX_ROM real *terms, uint8_t count, real z, bool alternating) {
    real sum = *terms;
    while (--count > 0) {
        const real product = times(sum, z);
        terms++;
        sum = alternating ? *terms - product : *terms + product;
    }
    return sum;
}

static real odd_polynomial(const FX_ROM real *terms, uint8_t count, real x, bool alternating) {
    return times(x, polynomial(terms, count, times(x, x), alternating));
}

/* What lies below the point, as U0. */
static real fraction_of(uint32_t magnitude, uint8_t fraction_bits) {
    return (real)fx_shift_left(magnitude, (uint8_t)(32 - fraction_bits)) << (REAL_BITS - 32);
}

static void sine(const fx_mode *mode, fx_word word, bool cosine, estimate *out) {
    enum {
        FEW = 3 /* so many units lose no more by their rest than a product would */
    };
    const fx_exact angle = fx_unpack(mode->format, word);
    const uint8_t fraction_bits = mode->format.fraction_bits;
    const real whole = fx_shift_right(angle.magnitude, fraction_bits);
    const real unit = mode->radians ? TURNS_PER_RADIAN : TURNS_PER_DEGREE;

    /* Whole turns fall off the top. */
    real turns = times(fraction_of(angle.magnitude, fraction_bits), unit);
    if (whole > 0) {
        turns += whole * unit;
    }
    if (whole > FEW) {
        turns += times(whole, mode->radians ? TURNS_PER_RADIAN_REST : TURNS_PER_DEGREE_REST);
    }
    turns += cosine ? ONE(2) : 0;
    out->negative = (turns >= ONE(1)) != (angle.negative && !cosine);
    const real quarters = (turns & ONE(2) ? ~turns : turns) << 2;
    out->magnitude = odd_polynomial(sine_terms, COUNT(sine_terms), quarters, true);
    out->whole_bits = 1;
    /* Each ulp of `turns` is up to pi ulp here. */
    out->error = SINE_ERROR + 4 * (2 * PRODUCT_ERROR + 2);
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
    out->error = ARCTANGENT_ERROR / 4 + PRODUCT_ERROR + 6;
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
    out->error = POWER_ERROR / 4 + PRODUCT_ERROR + 9;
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
    out->error = LOGARITHM_ERROR / 64 + PRODUCT_ERROR + 3;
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
    const real mask = low_bits(shift);
    const real half = (mask >> 1) + 1;
    const real rest = from->magnitude & mask;
    const real whole = shift_right(from->magnitude, shift);
    const bool sure = (rest < half ? half - rest : rest - half) > from->error;
    value->magnitude = (uint32_t)whole;
    value->huge = value->magnitude != whole;
    value->rest = !sure ? FX_REST_HALF : rest < half ? FX_REST_UNDER_HALF : FX_REST_OVER_HALF;
    return sure;
}

static void estimate_function(const fx_mode *mode, uint8_t function, fx_word a, fx_word b,
                              estimate *out) {
    if (function <= FX_COS) {
        sine(mode, a, function == FX_COS, out);
    } else if (function == FX_ATAN2) {
        arctangent(mode, a, b, out);
    } else if (function <= FX_EXP) {
        exponential(mode, a, function == FX_EXP, out);
    } else {
        logarithm(mode, a, function == FX_LOG, out);
    }
}

bool ESTIMATE(const fx_mode *mode, uint8_t function, fx_word a, fx_word b, fx_exact *value) {
    estimate result;
    estimate_function(mode, function, a, b, &result);
    return round_estimate(&result, mode->format.fraction_bits, value);
}
