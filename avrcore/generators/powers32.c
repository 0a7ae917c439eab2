/* The tables of q16_16_exp2 and q16_16_exp. functions/power32.inc has their use. */
#include <limits.h>
#include <stdlib.h>

#include "avrcore/generators/support/exact.h"
#include "avrcore/generators/support/fit.h"
#include "avrcore/generators/support/table.h"

enum {
    TOP_OCTAVE_BITS = 30, /* the fraction bits that 2^14 to 2^15 keeps of a power */
    ERROR_BITS = 20,
    SMALL_ATTEMPTS = 5
};

/* 2^(fraction/65536) - 1, to the nearest 0.32. */
static long power_of(long fraction) {
    return ((exact_floor(mpfr_exp2, fraction, 16, 33) + 1) >> 1) - (1L << 32);
}

static long byte_of(long value, int place) {
    return value >> (8 * place) & 0xff;
}

/* The word that q16_16_exp2 gives in the top octave. */
static long top_octave_word(long power, long small) {
    long cross = 0;
    for (int i = 1; i < 4; i++) {
        for (int j = 3 - i; j < 3; j++) {
            cross += byte_of(power, i) * byte_of(small, j) << (8 * (i + j - 3));
        }
    }
    return ((1L << 32) + power + small + (cross >> 8) + 2) >> 2;
}

/* In 2^-ERROR_BITS LSB, rounded up. */
static long worst_error(const long *powers, const long *true_values, long small) {
    long worst = 0;
    for (long index = 0; index < 256; index++) {
        const long word = top_octave_word(powers[index], small);
        const long error = labs((word << ERROR_BITS) - true_values[index]) + 1;
        worst = error > worst ? error : worst;
    }
    return worst;
}

static void write_small(table_writer *out, const long *powers, long low_byte) {
    long true_values[256];
    for (long index = 0; index < 256; index++) {
        true_values[index] =
            exact_floor(mpfr_exp2, 256 * index + low_byte, 16, TOP_OCTAVE_BITS + ERROR_BITS);
    }
    long best = 0;
    long least_error = LONG_MAX;
    for (long attempt = 0; attempt < SMALL_ATTEMPTS; attempt++) {
        const long small = power_of(low_byte) + outward(attempt);
        const long error = small < 0 ? LONG_MAX : worst_error(powers, true_values, small);
        if (error < least_error) {
            best = small;
            least_error = error;
        }
    }
    table_require(out, least_error < 1L << ERROR_BITS, "a result is 1 LSB off");
    table_field(out, 3, best);
}

void generate(table_writer *out) {
    long powers[256];
    table_begin(out, "power32", "2^(i/256) - 1 for each byte i, to the nearest 0.32 (4 bytes).");
    for (long index = 0; index < 256; index++) {
        powers[index] = power_of(256 * index);
        table_field(out, 4, powers[index]);
    }
    table_begin(out, "small_power32", "About 2^(i/65536) - 1 for each byte i, in 0.32 (3 bytes).");
    for (long low_byte = 0; low_byte < 256; low_byte++) {
        write_small(out, powers, low_byte);
    }
}
