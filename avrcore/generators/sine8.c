/* The staircases of the 8.8 sines and cosines. */
#include <stdint.h>
#include <stdlib.h>

#include "avrcore/generators/support/exact.h"
#include "avrcore/generators/support/staircase.h"

static int sine_of_degrees(mpfr_ptr sine, mpfr_srcptr angle, mpfr_rnd_t rounding) {
    return mpfr_sinu(sine, angle, 360, rounding);
}

static void write_degrees(table_writer *out) {
    staircase stairs = {0};
    for (long angle = 0; angle <= 90L * 256; angle++) {
        staircase_mark(&stairs, angle, exact_word(sine_of_degrees, angle, 8));
    }
    table_begin(out, "sind", "256 sin(i degrees), rounded, mod 256, for i from 0 to 91.");
    staircase_write(out, &stairs, 91);
}

/* The place within its quadrant that functions/radians.inc finds for an angle. */
static long position_of(long angle, long quadrants) {
    const long phase = (13 * angle >> 9) - 163 * angle + (quadrants << 16);
    return (phase & 0x10000 ? ~phase : phase) & 0xffff;
}

/* The steps fall between the very positions that the inputs come to: a table for each. */
static void write_radians(table_writer *out, const char *name, exact_function *f, long quadrants) {
    staircase stairs = {0};
    for (long angle = INT16_MIN; angle <= INT16_MAX; angle++) {
        staircase_mark(&stairs, position_of(angle, quadrants), labs(exact_word(f, angle, 8)));
    }
    table_begin(out, name, "256 sin(i/256 of a right angle), mod 256, for i from 0 to 256.");
    staircase_write(out, &stairs, 256);
}

void generate(table_writer *out) {
    write_degrees(out);
    write_radians(out, "sin8", mpfr_sin, 2);
    write_radians(out, "cos8", mpfr_cos, 1);
}
