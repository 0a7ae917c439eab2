/* The knots of q16_16_log2 and q16_16_log. functions/logarithm32.inc has their use. */
#include <stdint.h>

#include "avrcore/functions/layout.h"
#include "avrcore/generators/support/exact.h"
#include "avrcore/generators/support/table.h"

enum {
    CHORDS = 128,
    WORKING_BITS = 40
};

/* f(mantissa / 256) */
static long height(exact_function *f, long mantissa) {
    return exact_floor(f, mantissa, 8, WORKING_BITS);
}

/* The knots have `bits` bits below the result's LSB. The offset has WORKING_BITS. */
static void write_knots(table_writer *out, exact_function *f, int bits, long offset) {
    const long lsb = 1L << (WORKING_BITS - 16);
    const long unit = lsb >> bits;
    long previous = 0;
    for (long i = 0; i <= CHORDS; i++) {
        const long mantissa = 256 + 2 * i;
        const long middle = height(f, mantissa);
        const long sag = middle - (height(f, mantissa - 1) + height(f, mantissa + 1)) / 2;
        /* One more unit makes up for what the products lose on average. */
        const long knot = (middle + offset + sag / 2 + lsb / 2 + unit / 2) / unit + 1;
        table_require(out, i == 0 || knot - previous <= UINT16_MAX, "a chord is too steep");
        table_field(out, 3, knot);
        previous = knot;
    }
}

void generate(table_writer *out) {
    table_begin(out, "log2_knots", "1 + log2(1 + i/128), raised, in 2.22 (3 bytes).");
    write_knots(out, mpfr_log2, LOG2_KNOT_BITS, 1L << WORKING_BITS);

    table_begin(out, "log_knots", "ln(1 + i/128) + 12 - 17 ln 2, raised, in 1.23 (3 bytes).");
    write_knots(out, mpfr_log, LOG_KNOT_BITS,
                ((long)LOG_WHOLE_BIAS << WORKING_BITS) - 17 * height(mpfr_log, 512));
}
