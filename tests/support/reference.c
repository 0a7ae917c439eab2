#include "tests/support/reference.h"

#include <stdlib.h>
#include <string.h>

/* In the order of reference_op. */
static const char *const names[REF_POW + 1] = {
    "add",   "sub",  "neg",   "abs",   "mul",   "div",  "recip", "min",   "max",
    "floor", "ceil", "round", "trunc", "not",   "and",  "or",    "xor",   "shl",
    "shr",   "cast", "clamp", "sqrt",  "hypot", "sin",  "cos",   "atan2", "exp2",
    "exp",   "log2", "log",   "log10", "tan",   "asin", "acos",  "atan",  "pow"};

bool reference_find(const char *name, reference_op *op) {
    for (*op = 0; *op <= REF_POW; ++*op) {
        if (strcmp(name, names[*op]) == 0) {
            return true;
        }
    }
    return false;
}

const char *reference_name(reference_op op) {
    return names[op];
}

fx_signature reference_signature(const fx_mode *mode) {
    const fx_format format = mode->format;
    return (fx_signature){format,
                          {format, format, format},
                          mode->rounding,
                          mode->saturate,
                          mode->radians ? FX_RADIANS : FX_DEGREES};
}

static long integer_of(fx_format format, fx_word word) {
    const bool negative = format.is_signed && word >> (format.width - 1) != 0;
    return (long)word - (negative ? 1L << format.width : 0);
}

static void round_rational(mpz_t whole, const mpq_t value, fx_rounding rounding) {
    mpz_t twice_rest;
    mpz_init(twice_rest);
    mpz_fdiv_qr(whole, twice_rest, mpq_numref(value), mpq_denref(value));
    mpz_mul_2exp(twice_rest, twice_rest, 1);
    const bool inexact = mpz_sgn(twice_rest) != 0;
    const int beyond_half = mpz_cmp(twice_rest, mpq_denref(value));
    const bool goes_up[] = {
        [FX_ROUND_DEFAULT] = inexact && mpq_sgn(value) < 0,
        [FX_ROUND_FLOOR] = false,
        [FX_ROUND_CEIL] = inexact,
        [FX_ROUND_ZERO] = inexact && mpq_sgn(value) < 0,
        [FX_ROUND_HALF_UP] = beyond_half >= 0,
        [FX_ROUND_HALF_AWAY] = beyond_half > 0 || (beyond_half == 0 && mpq_sgn(value) > 0),
        [FX_ROUND_HALF_EVEN] = beyond_half > 0 || (beyond_half == 0 && mpz_odd_p(whole)),
    };
    mpz_add_ui(whole, whole, goes_up[rounding]);
    mpz_clear(twice_rest);
}

static fx_result to_word(fx_format format, const mpq_t value, fx_rounding rounding, bool saturate) {
    const long lowest = format.is_signed ? -(1L << (format.width - 1)) : 0;
    const long highest = lowest + (1L << format.width) - 1;
    mpq_t lsb;
    mpz_t whole;
    mpq_init(lsb);
    mpz_init(whole);
    mpq_mul_2exp(lsb, value, format.fraction_bits);
    round_rational(whole, lsb, rounding);

    fx_result result = {0, mpz_sgn(whole) == 0 && mpq_sgn(value) != 0 ? FX_UNDERFLOW : 0};
    if (mpz_cmp_si(whole, lowest) < 0 || mpz_cmp_si(whole, highest) > 0) {
        result.flags = FX_OVERFLOW;
        if (saturate) {
            mpz_set_si(whole, mpz_sgn(whole) < 0 ? lowest : highest);
        }
    }
    mpz_fdiv_r_2exp(whole, whole, format.width);
    result.word = (fx_word)mpz_get_ui(whole);
    mpq_clear(lsb);
    mpz_clear(whole);
    return result;
}

fx_result reference_number(const fx_mode *mode, const mpq_t value) {
    return to_word(mode->format, value, mode->rounding, mode->saturate);
}

/* The limit on the side of the sign, or 0. */
static fx_result undefined(fx_format format, int sign) {
    mpq_t beyond;
    mpq_init(beyond);
    mpq_set_si(beyond, sign * (1L << 40), 1);
    const fx_result result = {to_word(format, beyond, FX_ROUND_ZERO, true).word, FX_UNDEFINED};
    mpq_clear(beyond);
    return result;
}

/* Leaves the exact result in x. */
static void apply_exactly(reference_op op, mpq_t x, const mpq_t y, const mpq_t z, fx_word count) {
    static const fx_rounding to_whole[] = {[REF_FLOOR] = FX_ROUND_FLOOR,
                                           [REF_CEIL] = FX_ROUND_CEIL,
                                           [REF_ROUND] = FX_ROUND_HALF_AWAY,
                                           [REF_TRUNC] = FX_ROUND_ZERO};
    mpz_t whole;
    switch (op) {
    case REF_ADD:
        mpq_add(x, x, y);
        break;
    case REF_SUB:
        mpq_sub(x, x, y);
        break;
    case REF_NEG:
        mpq_neg(x, x);
        break;
    case REF_ABS:
        mpq_abs(x, x);
        break;
    case REF_MUL:
        mpq_mul(x, x, y);
        break;
    case REF_DIV:
        mpq_div(x, x, y);
        break;
    case REF_RECIP:
        mpq_inv(x, x);
        break;
    case REF_MIN:
        mpq_set(x, mpq_cmp(x, y) < 0 ? x : y);
        break;
    case REF_MAX:
        mpq_set(x, mpq_cmp(x, y) > 0 ? x : y);
        break;
    case REF_SHL:
        mpq_mul_2exp(x, x, count);
        break;
    case REF_SHR:
        mpq_div_2exp(x, x, count);
        break;
    case REF_CAST:
        break;
    case REF_CLAMP:
        mpq_set(x, mpq_cmp(x, y) > 0 ? x : y);
        mpq_set(x, mpq_cmp(x, z) < 0 ? x : z);
        break;
    default:
        mpz_init(whole);
        round_rational(whole, x, to_whole[op]);
        mpq_set_z(x, whole);
        mpz_clear(whole);
    }
}

fx_rounding reference_rounding(reference_op op, const fx_signature *signature) {
    if (op >= REF_SQRT) {
        return FX_ROUND_HALF_UP;
    }
    if (op == REF_SHL || op == REF_SHR) {
        return FX_ROUND_FLOOR;
    }
    if (signature->rounding != FX_ROUND_DEFAULT) {
        return signature->rounding;
    }
    return op == REF_DIV || op == REF_RECIP ? FX_ROUND_ZERO : FX_ROUND_FLOOR;
}

static fx_result arithmetic(reference_op op, const fx_signature *signature, const fx_word *words) {
    if (op == REF_DIV && words[1] == 0) {
        const long dividend = integer_of(signature->operands[0], words[0]);
        return undefined(signature->result, (dividend > 0) - (dividend < 0));
    }
    if (op == REF_RECIP && words[0] == 0) {
        return undefined(signature->result, 1);
    }
    mpq_t x[FX_MAX_OPERANDS];
    for (int i = 0; i < FX_MAX_OPERANDS; i++) {
        mpq_init(x[i]);
        mpq_set_si(x[i], integer_of(signature->operands[i], words[i]), 1);
        mpq_div_2exp(x[i], x[i], signature->operands[i].fraction_bits);
    }
    apply_exactly(op, x[0], x[1], x[2], words[1]);
    const fx_result result =
        to_word(signature->result, x[0], reference_rounding(op, signature), signature->saturate);
    mpq_clears(x[0], x[1], x[2], NULL);
    return result;
}

static const struct {
    int (*plain)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t); /* with any angle in radians */
    int (*in_units)(mpfr_ptr, mpfr_srcptr, unsigned long, mpfr_rnd_t);
} unary_functions[] = {
    [REF_SQRT] = {mpfr_sqrt, NULL},       [REF_SIN] = {mpfr_sin, mpfr_sinu},
    [REF_COS] = {mpfr_cos, mpfr_cosu},    [REF_TAN] = {mpfr_tan, mpfr_tanu},
    [REF_ASIN] = {mpfr_asin, mpfr_asinu}, [REF_ACOS] = {mpfr_acos, mpfr_acosu},
    [REF_ATAN] = {mpfr_atan, mpfr_atanu}, [REF_EXP2] = {mpfr_exp2, NULL},
    [REF_EXP] = {mpfr_exp, NULL},         [REF_LOG2] = {mpfr_log2, NULL},
    [REF_LOG] = {mpfr_log, NULL},         [REF_LOG10] = {mpfr_log10, NULL},
};

static void set_operand(mpfr_t x, fx_format format, fx_word word) {
    mpfr_set_si_2exp(x, integer_of(format, word), -format.fraction_bits, MPFR_RNDN);
}

static bool is_beyond_arcsine(reference_op op, fx_format format, fx_word word) {
    return (op == REF_ASIN || op == REF_ACOS) &&
           labs(integer_of(format, word)) > 1L << format.fraction_bits;
}

void reference_value(reference_op op, const fx_signature *signature, fx_word a, fx_word b,
                     mpfr_t value) {
    const mpfr_rnd_t down = MPFR_RNDD;
    const bool radians = signature->angle_unit == FX_RADIANS;
    const unsigned long circle = signature->angle_unit == FX_DEGREES ? 360 : 1;
    MPFR_DECL_INIT(x, 40);
    MPFR_DECL_INIT(y, 40);
    set_operand(x, signature->operands[0], a);
    set_operand(y, signature->operands[1], b);
    if (is_beyond_arcsine(op, signature->operands[0], a)) {
        mpfr_set_si(x, mpfr_sgn(x), down);
    }
    mpfr_clear_underflow();
    if (op == REF_HYPOT) {
        mpfr_hypot(value, x, y, down);
    } else if (op == REF_POW) {
        mpfr_pow(value, x, y, down);
    } else if (op == REF_ATAN2) {
        radians ? mpfr_atan2(value, x, y, down) : mpfr_atan2u(value, x, y, circle, down);
    } else if (radians || unary_functions[op].in_units == NULL) {
        unary_functions[op].plain(value, x, down);
    } else {
        unary_functions[op].in_units(value, x, circle, down);
    }
    /* A power too small for MPFR is still not 0. */
    if (mpfr_underflow_p() && mpfr_zero_p(value)) {
        mpfr_nextabove(value);
    }
}

double reference_mixed_lsb(reference_op op, const fx_signature *signature, fx_word a, fx_word b) {
    MPFR_DECL_INIT(value, 53);
    reference_value(op, signature, a, b, value);
    mpfr_mul_2ui(value, value, signature->result.fraction_bits, MPFR_RNDN);
    return mpfr_get_d(value, MPFR_RNDN);
}

static fx_result function(reference_op op, const fx_signature *signature, fx_word a, fx_word b) {
    const long operand = integer_of(signature->operands[0], a);
    if (op == REF_SQRT && operand < 0) {
        return (fx_result){0, FX_DOMAIN};
    }
    if (op >= REF_LOG2 && op <= REF_LOG10 && operand <= 0) {
        return undefined(signature->result, -1);
    }
    /* A tie has at most 34 bits, so this is on the same side of each as the truth. */
    MPFR_DECL_INIT(value, 53);
    reference_value(op, signature, a, b, value);
    if (op == REF_TAN && mpfr_inf_p(value)) {
        return undefined(signature->result,
                         reference_mixed_lsb(REF_SIN, signature, a, b) > 0 ? 1 : -1);
    }
    if (op == REF_POW && (mpfr_nan_p(value) || (operand == 0 && mpfr_inf_p(value)))) {
        return undefined(signature->result, operand == 0);
    }
    /* A value far out of every range need not be written out. */
    if (mpfr_inf_p(value) || (!mpfr_zero_p(value) && mpfr_get_exp(value) > 70)) {
        mpfr_set_si_2exp(value, mpfr_sgn(value), 70, MPFR_RNDN);
    } else if (!mpfr_zero_p(value) && mpfr_get_exp(value) < -70) {
        mpfr_set_exp(value, -70);
    }
    mpq_t rational;
    mpq_init(rational);
    mpfr_get_q(rational, value);
    fx_result result = to_word(signature->result, rational, FX_ROUND_HALF_UP, true);
    mpq_clear(rational);
    if (is_beyond_arcsine(op, signature->operands[0], a)) {
        result.flags |= FX_DOMAIN;
    }
    return result;
}

fx_result reference_mixed(reference_op op, const fx_signature *signature, const fx_word *operands) {
    const fx_word a = operands[0];
    const fx_word b = operands[1];
    switch (op) {
    case REF_NOT:
        return (fx_result){(fx_word)((1L << signature->result.width) - 1 - a), 0};
    case REF_AND:
        return (fx_result){a & b, 0};
    case REF_OR:
        return (fx_result){a | b, 0};
    case REF_XOR:
        return (fx_result){a ^ b, 0};
    default:
        return op >= REF_SQRT ? function(op, signature, a, b) : arithmetic(op, signature, operands);
    }
}

fx_result reference(reference_op op, const fx_mode *mode, fx_word a, fx_word b) {
    const fx_signature signature = reference_signature(mode);
    return reference_mixed(op, &signature, (fx_word[]){a, b, 0});
}

double reference_function_lsb(reference_op op, const fx_mode *mode, fx_word a, fx_word b) {
    const fx_signature signature = reference_signature(mode);
    return reference_mixed_lsb(op, &signature, a, b);
}
