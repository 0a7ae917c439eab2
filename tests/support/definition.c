#include "tests/support/definition.h"

#include <math.h>

typedef __int128 int128;

static int128 scaled(fx_format format, fx_word word, int exponent) {
    const bool negative = format.is_signed && word >> (format.width - 1) != 0;
    return ((int64_t)word - ((int64_t)negative << format.width)) * ((int128)1 << exponent);
}

static fx_result word_of(fx_format format, int128 whole, bool inexact, bool saturate) {
    const int64_t lowest = format.is_signed ? -(INT64_C(1) << (format.width - 1)) : 0;
    const int64_t highest = lowest + (INT64_C(1) << format.width) - 1;
    const int128 held = whole < lowest ? lowest : whole > highest ? highest : whole;
    const fx_word word = (fx_word)(saturate ? held : whole) & UINT32_MAX >> (32 - format.width);
    if (held != whole) {
        return (fx_result){word, FX_OVERFLOW};
    }
    return (fx_result){word, whole == 0 && inexact ? FX_UNDERFLOW : 0};
}

/* numerator * 2^exponent / denominator, in LSB. */
static fx_result ratio(reference_op op, const fx_signature *signature, int128 numerator,
                       int exponent, int128 denominator) {
    if (denominator < 0) {
        numerator = -numerator;
        denominator = -denominator;
    }
    numerator *= (int128)1 << (exponent > 0 ? exponent : 0);
    denominator <<= exponent < 0 ? -exponent : 0;
    const int128 whole = numerator / denominator - (numerator % denominator < 0);
    const int128 twice_rest = 2 * (numerator - whole * denominator);
    const bool is_tie = twice_rest == denominator;
    const bool goes_up[] = {
        [FX_ROUND_CEIL] = twice_rest != 0,
        [FX_ROUND_ZERO] = twice_rest != 0 &&
                              numerator<0, [FX_ROUND_HALF_UP] = twice_rest >= denominator,
                                        [FX_ROUND_HALF_AWAY] = twice_rest>
                                  denominator ||
                          (is_tie && numerator > 0),
        [FX_ROUND_HALF_EVEN] = twice_rest > denominator || (is_tie && whole % 2 != 0),
    };
    return word_of(signature->result, whole + goes_up[reference_rounding(op, signature)],
                   twice_rest != 0, signature->saturate);
}

/* sqrt(n) >= root + 1/2 just if n > root^2 + root. */
static fx_result root_of(fx_format format, int128 n) {
    int128 root = (int64_t)sqrt((double)n) - 1;
    while (root < 0 || n > root * root + root) {
        root++;
    }
    return word_of(format, root, false, true);
}

fx_result definition_result(reference_op op, const fx_signature *signature, fx_word a, fx_word b) {
    const fx_format *formats = signature->operands;
    const int a_bits = formats[0].fraction_bits;
    const int b_bits = formats[1].fraction_bits;
    const int bits = signature->result.fraction_bits;
    const int128 x = scaled(formats[0], a, 0);
    const int128 y = scaled(formats[1], b, 0);
    if (op == REF_CAST || op == REF_NEG || op == REF_ABS) {
        const bool negates = op == REF_NEG || (op == REF_ABS && x < 0);
        return ratio(op, signature, negates ? -x : x, bits - a_bits, 1);
    }
    if (op == REF_ADD || op == REF_SUB) {
        const int128 term = scaled(formats[1], b, a_bits);
        const int128 sum = scaled(formats[0], a, b_bits) + (op == REF_ADD ? term : -term);
        return ratio(op, signature, sum, bits - a_bits - b_bits, 1);
    }
    if (op == REF_MUL) {
        return ratio(op, signature, x * y, bits - a_bits - b_bits, 1);
    }
    if (op == REF_DIV && y != 0) {
        return ratio(op, signature, x, bits - a_bits + b_bits, y);
    }
    if (op == REF_RECIP && x != 0) {
        return ratio(op, signature, 1, bits + a_bits, x);
    }
    if (op == REF_SQRT && x >= 0 && 2 * bits >= a_bits) {
        return root_of(signature->result, x << (2 * bits - a_bits));
    }
    if (op == REF_HYPOT && a_bits == bits && b_bits == bits) {
        return root_of(signature->result, x * x + y * y);
    }
    return reference_mixed(op, signature, (fx_word[]){a, b, 0});
}
