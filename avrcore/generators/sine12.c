/* The parabolas of the 4.12 sine and cosine. functions/parabolas.inc has their form. */
#include <stdint.h>

#include "avrcore/functions/layout.h"
#include "avrcore/generators/support/exact.h"
#include "avrcore/generators/support/fit.h"
#include "avrcore/generators/support/table.h"

enum {
    MAX_MAGNITUDE = -INT16_MIN,
    BEND_ATTEMPTS = 81,
    SLOPE_ATTEMPTS = 33
};

/* In the order of u. */
typedef struct {
    bool falls;
    bool used[256];
    long results[256];
    long precise[256]; /* in 2^-24 LSB */
} segment;

typedef struct {
    long start, slope, bend;
} parabola;

static void sample(segment *s, exact_function *f, long first) {
    s->falls = exact_floor(f, first + 255, 12, 36) < exact_floor(f, first, 12, 36);
    for (long u = 0; u < 256; u++) {
        const long magnitude = first + (s->falls ? 255 - u : u);
        s->used[u] = magnitude >= 0 && magnitude <= MAX_MAGNITUDE;
        s->precise[u] = exact_floor(f, magnitude, 12, 36);
        s->results[u] = (s->precise[u] + (1L << 23)) >> 24;
    }
}

/* The parabola through three true values, spread so as to share out the error. */
static parabola first_guess(const segment *s) {
    const long *y = s->precise;
    const long curvature = (y[240] - 2 * y[128] + y[16]) / (2L * 112 * 112);
    return (parabola){.slope = (y[240] - y[16]) / (224L * 256) - curvature,
                      .bend = -curvature - 128 * (s->results[0] >> 8)};
}

/* Sets the start, if any makes all the results right. */
static bool fits(const segment *s, parabola *p) {
    if (p->slope < 0 || p->slope > UINT16_MAX || p->bend < 0 || p->bend > UINT8_MAX ||
        (p->bend & 1) != s->falls) {
        return false;
    }
    const long start_high = s->results[0] >> 8;
    start_range start = {65536 * start_high, 65536 * start_high + 65535};
    for (long u = 0; u < 256; u++) {
        const long secant = (p->slope - (p->bend * u >> 8) - (start_high * u >> 1)) & UINT16_MAX;
        if (s->used[u] && !narrow_start(&start, secant * u >> 8, s->results[u])) {
            return false;
        }
    }
    p->start = start.least;
    return true;
}

static bool search(const segment *s, parabola *found) {
    const parabola guess = first_guess(s);
    for (long i = 0; i < BEND_ATTEMPTS; i++) {
        for (long j = 0; j < SLOPE_ATTEMPTS; j++) {
            /* More bend takes more slope, to end at the same height. */
            found->bend = guess.bend + outward(i);
            found->slope = guess.slope + outward(i) + outward(j);
            if (fits(s, found)) {
                return true;
            }
        }
    }
    return false;
}

static void write_parabolas(table_writer *out, const char *name, exact_function *f, long offset) {
    table_begin(out, name, "For each segment: start (3 bytes), slope (2) and bend (1).");
    for (long first = -offset; first <= MAX_MAGNITUDE; first += 256) {
        segment s;
        parabola p = {0};
        sample(&s, f, first);
        if (!table_require(out, search(&s, &p), "no parabola fits")) {
            return;
        }
        table_field(out, 3, p.start);
        table_field(out, 2, p.slope);
        table_field(out, 1, p.bend);
        table_end_record(out);
    }
}

void generate(table_writer *out) {
    write_parabolas(out, "sin12", mpfr_sin, SIN12_OFFSET);
    write_parabolas(out, "cos12", mpfr_cos, COS12_OFFSET);
}
