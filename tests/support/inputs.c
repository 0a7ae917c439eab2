#include "tests/support/inputs.h"

#include <math.h>
#include <stdlib.h>

#include "tests/support/random.h"

typedef __int128 int128;

enum {
    EDGE_TRIALS = 4096
};

static unsigned below(unsigned limit, uint64_t *seed) {
    return (unsigned)(next_random(seed) >> 32) % limit;
}

fx_word random_word(fx_format format, uint64_t *seed) {
    const uint64_t noise = next_random(seed);
    const unsigned shift = noise >> 63 ? 0 : (noise >> 32) % format.width;
    return fx_from_raw(format, fx_raw(format, (fx_word)noise & fx_word_mask(format)) >> shift);
}

operand_pair random_input(const specification *spec, uint64_t *seed) {
    const fx_format *formats = spec->row->operands;
    const fx_word a = random_word(formats[0], seed);
    return (operand_pair){a, spec->row->operand_count == 2 ? random_word(formats[1], seed) : 0};
}

unsigned edge_count(fx_format format) {
    return 6U * format.width;
}

fx_word edge_word(fx_format format, unsigned index) {
    const int64_t magnitude = (INT64_C(1) << index / 6) + (int)(index % 3) - 1;
    return fx_from_raw(format, index % 6 < 3 ? magnitude : -magnitude);
}

static fx_word carrying_word(fx_format format, uint64_t *seed) {
    uint64_t noise = next_random(seed);
    fx_word word = 0;
    for (int i = 0; i < 4; i++, noise >>= 16) {
        const uint8_t bytes[] = {0, 0, 1, 0x7f, 0x80, 0xff, 0xff, (uint8_t)(noise >> 8)};
        word = word << 8 | bytes[noise % 8];
    }
    return word & fx_word_mask(format);
}

static fx_word hard_word(fx_format format, uint64_t *seed) {
    switch (below(4, seed)) {
    case 0:
        return edge_word(format, below(edge_count(format), seed));
    case 1:
        return carrying_word(format, seed);
    default:
        return random_word(format, seed);
    }
}

/* The first whole number beyond either end of the result's range. */
static int64_t some_limit(fx_format result, uint64_t *seed) {
    return result.is_signed && below(2, seed) ? fx_raw(result, fx_lowest(result))
                                              : fx_raw(result, fx_highest(result)) + 1;
}

/* Newton's method doubles the right bits at each step. */
static uint64_t inverse_of_odd(uint64_t odd) {
    uint64_t inverse = odd;
    for (int i = 0; i < 4; i++) {
        inverse *= 2 - odd * inverse;
    }
    return inverse;
}

/* Changes a so that the product is beside a limit, or its dropped bits beside a step. */
static int64_t boundary_factor(const specification *spec, int64_t a, int64_t b, uint64_t *seed) {
    const routine_row *row = spec->row;
    const int dropped =
        row->operands[0].fraction_bits + row->operands[1].fraction_bits - row->result.fraction_bits;
    const int64_t one = INT64_C(1) << dropped;
    const int64_t half = row->rounding == FX_ROUND_HALF_UP ? one / 2 : 0;
    if (b % 2 == 0 || below(3, seed) == 0) {
        const int128 limit = (int128)some_limit(row->result, seed) * one - half;
        return (int64_t)(limit / b + (int)below(3, seed) - 1);
    }
    const uint64_t low_bits = (uint64_t)(half - below(2, seed)) * inverse_of_odd((uint64_t)b);
    return (a & -one) | (int64_t)(low_bits & (uint64_t)(one - 1));
}

/* A dividend whose remainder is 1 or divisor - 1. The divisor is odd and positive. */
static int64_t dividend_beside_a_multiple(int64_t near, int64_t divisor, int scale,
                                          uint64_t *seed) {
    int64_t rest = below(2, seed) ? 1 : divisor - 1;
    for (int i = 0; i < scale; i++) {
        rest = (rest % 2 != 0 ? rest + divisor : rest) / 2;
    }
    return near - near % divisor + rest;
}

/* The least dividend whose quotient reaches some value or a limit, or the one before it. */
static int64_t boundary_dividend(const specification *spec, int64_t a, int64_t b, uint64_t *seed) {
    const routine_row *row = spec->row;
    const int scale =
        row->result.fraction_bits + row->operands[1].fraction_bits - row->operands[0].fraction_bits;
    const int128 one = (int128)1 << scale;
    const int64_t sign = a < 0 ? -1 : 1;
    const int64_t divisor = llabs(b);
    const unsigned kind = below(4, seed);
    if (kind == 0 && divisor % 2 != 0) {
        return sign * dividend_beside_a_multiple(llabs(a), divisor, scale, seed);
    }
    const int64_t limit = llabs(some_limit(row->result, seed));
    const int128 quotient = kind == 1 ? limit : llabs(a) * one / divisor % limit;
    return (int64_t)(sign * ((quotient * divisor + one - 1) / one - below(2, seed)));
}

/* The rounded root steps from r to r + 1 after r^2 + r. */
static int64_t boundary_square(const specification *spec, int64_t a, uint64_t *seed) {
    const int scale = 2 * spec->row->result.fraction_bits - spec->row->operands[0].fraction_bits;
    const int128 root = (int64_t)sqrt(ldexp((double)llabs(a), scale));
    return (int64_t)((root * root + root) >> scale) + below(2, seed);
}

static int64_t boundary_side(int64_t a, int64_t b, uint64_t *seed) {
    const double root = floor(hypot((double)a, (double)b));
    return (int64_t)sqrt(fmax(root * root + root - (double)b * (double)b, 0)) + below(2, seed);
}

static int64_t boundary_operand(const specification *spec, int64_t a, int64_t b, uint64_t *seed) {
    switch (spec->op) {
    case REF_ADD:
        return some_limit(spec->row->result, seed) - b - below(2, seed);
    case REF_SUB:
        return b + (spec->row->result.is_signed ? some_limit(spec->row->result, seed) : 0) -
               below(2, seed);
    case REF_MUL:
        return b == 0 ? a : boundary_factor(spec, a, b, seed);
    case REF_DIV:
        return b == 0 ? a : boundary_dividend(spec, a, b, seed);
    case REF_SQRT:
        return boundary_square(spec, a, seed);
    case REF_HYPOT:
        return boundary_side(a, b, seed);
    default:
        return a;
    }
}

operand_pair hard_input(const specification *spec, uint64_t *seed) {
    const fx_format *formats = spec->signature.operands;
    operand_pair input = {hard_word(formats[0], seed), 0};
    if (spec->row->operand_count == 2) {
        input.b = hard_word(formats[1], seed);
    }
    if (below(2, seed)) {
        const int64_t a = fx_raw(formats[0], input.a);
        input.a =
            fx_from_raw(formats[0], boundary_operand(spec, a, fx_raw(formats[1], input.b), seed));
    }
    return input;
}

uint32_t trial_count(const specification *spec) {
    return input_bits(spec) <= 16 ? UINT32_C(1) << input_bits(spec) : 3 * EDGE_TRIALS;
}

operand_pair trial_input(const specification *spec, uint32_t index, uint64_t *seed) {
    if (input_bits(spec) <= 16) {
        return numbered_input(spec, index);
    }
    const fx_format *formats = spec->signature.operands;
    const unsigned edges = edge_count(formats[0]);
    if (spec->row->operand_count == 1 && index < edges) {
        return (operand_pair){edge_word(formats[0], index), 0};
    }
    if (spec->row->operand_count == 2 && index < EDGE_TRIALS) {
        const fx_word a = edge_word(formats[0], index % edges);
        return (operand_pair){a, edge_word(formats[1], below(edge_count(formats[1]), seed))};
    }
    return hard_input(spec, seed);
}
