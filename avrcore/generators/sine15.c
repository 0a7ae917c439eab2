/* The parabolas of the 1.15 sines of turns. functions/turns.inc has their form. */
#include <stdint.h>

#include "avrcore/generators/support/exact.h"
#include "avrcore/generators/support/fit.h"
#include "avrcore/generators/support/table.h"

enum {
    SEGMENTS = 128,
    PLACES = 128, /* in a segment */
    BEND_ATTEMPTS = 21,
    SLOPE_ATTEMPTS = 21
};

typedef struct {
    long start, slope, bend;
} parabola;

/* In 2^-16 LSB. */
static long sine_at(long place) {
    return exact_floor(exact_sine_of_turns, place, 16, 31);
}

/* The parabola through the segment's ends and its middle. */
static parabola first_guess(long first) {
    const long rise = sine_at(first + PLACES) - sine_at(first);
    const long bend = (2 * (sine_at(first + PLACES / 2) - sine_at(first)) - rise) / 512;
    return (parabola){.slope = rise / 512 + 2 * bend, .bend = bend};
}

/* Sets the start, if any makes all the results right. */
static bool fits(const long *results, long count, parabola *p) {
    if (p->slope < 0 || p->bend < 0) {
        return false;
    }
    start_range start = ANY_START;
    long most_of_low_product = 0;
    for (long i = 0; i < count; i++) {
        const long u = 2 * i;
        const long secant = p->slope - (2 * p->bend * u >> 8);
        const long low_product = 2 * (secant & 0xff) * u >> 8;
        if (secant < 0 || !narrow_start(&start, 2 * secant * u >> 8, results[i])) {
            return false;
        }
        most_of_low_product = low_product > most_of_low_product ? low_product : most_of_low_product;
    }
    p->start = start.least;
    /* The routine does not carry this product into the top byte. */
    return (p->start & UINT16_MAX) + most_of_low_product <= UINT16_MAX;
}

static bool search(long first, long count, parabola *found) {
    long results[PLACES];
    for (long i = 0; i < count; i++) {
        results[i] = (sine_at(first + i) + (1L << 15)) >> 16;
    }
    const parabola guess = first_guess(first);
    for (long i = 0; i < BEND_ATTEMPTS; i++) {
        for (long j = 0; j < SLOPE_ATTEMPTS; j++) {
            /* More bend takes more slope, to end at the same height. */
            found->bend = guess.bend + outward(i);
            found->slope = guess.slope + 2 * outward(i) + outward(j);
            if (fits(results, count, found)) {
                return true;
            }
        }
    }
    return false;
}

void generate(table_writer *out) {
    table_begin(out, "sin15",
                "For each segment: the complement of start (3 bytes), slope (2) and bend (1).\n"
                "The last serves the right angle alone.");
    for (long segment = 0; segment <= SEGMENTS; segment++) {
        parabola p = {0};
        const bool found = search(segment * PLACES, segment < SEGMENTS ? PLACES : 1, &p);
        if (!table_require(out, found, "no parabola fits")) {
            return;
        }
        table_field(out, 3, ~p.start & 0xffffff);
        table_field(out, 2, p.slope);
        table_field(out, 1, p.bend);
        table_end_record(out);
    }
}
