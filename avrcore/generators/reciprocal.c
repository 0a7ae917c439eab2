/* The tables of the divides: see arithmetic/div.S. */
#include "avrcore/generators/support/table.h"

enum {
    INTERVALS = 256,
    STEP = 128 /* of the normalised divisor D, from one knot to the next */
};

static const long NUMERATOR = 1L << 31;

static long divisor_at(long knot) {
    return 65536 - STEP * knot;
}

/* How far a knot lies below the curve. */
static double slack(const long *knots, long knot) {
    return (double)NUMERATOR / (double)divisor_at(knot) - (double)knots[knot];
}

static bool chord_overestimates(const long *knots, long knot) {
    for (long step = 0; step < STEP; step++) {
        const long chord = knots[knot] * (STEP - step) + knots[knot + 1] * step;
        if (chord * (divisor_at(knot) - step) > NUMERATOR * STEP) {
            return true;
        }
    }
    return false;
}

/* The curve is convex, so a chord between rounded-down values can still pass above it. */
static void place_knots(long *knots) {
    for (long knot = 0; knot < INTERVALS; knot++) {
        knots[knot] = NUMERATOR / divisor_at(knot);
    }
    knots[INTERVALS] = 65535;
    for (long knot = 0; knot < INTERVALS; knot++) {
        while (chord_overestimates(knots, knot)) {
            knots[slack(knots, knot) < slack(knots, knot + 1) ? knot : knot + 1]--;
        }
    }
}

static void write_reciprocals(table_writer *out) {
    long knots[INTERVALS + 1];
    place_knots(knots);
    table_begin(out, "reciprocal",
                "2^31 / (65536 - 128 i) for i = 0 to 256, rounded down far enough that no chord\n"
                "between neighbours passes above the curve. First the low bytes.");
    for (long knot = 0; knot <= INTERVALS; knot++) {
        const long rise = knot == 0 ? 0 : knots[knot] - knots[knot - 1];
        table_require(out, rise >= 0 && rise < 256, "a slope does not fit a byte");
        table_byte(out, knots[knot] & 0xff);
    }
    table_part(out, "high", "The high bytes.");
    for (long knot = 0; knot <= INTERVALS; knot++) {
        table_byte(out, knots[knot] >> 8);
    }
}

static void write_normalisers(table_writer *out) {
    table_begin(out, "normaliser",
                "For each byte n from -128 to -1, the greatest power of two P that fits a byte\n"
                "and has n * P >= -256.");
    for (long n = -128; n < 0; n++) {
        long power = 128;
        while (n * power < -256) {
            power /= 2;
        }
        table_byte(out, power);
    }
}

void generate(table_writer *out) {
    write_reciprocals(out);
    write_normalisers(out);
}
