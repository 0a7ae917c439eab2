/* The parabolas of the 16.16 sines. functions/sine32.inc has their form. */
#include "avrcore/functions/layout.h"
#include "avrcore/generators/support/exact.h"
#include "avrcore/generators/support/table.h"

enum {
    SEGMENTS = 64,
    PLACES = 1 << 16, /* in a segment */
    HALF_LSB = 128
};

/* In 1/256 LSB. A place stands for the middle of its unit, so that its complement mirrors it. */
static long sine_at(long place) {
    return exact_floor(exact_sine_of_turns, 2 * place + 1, 25, 24);
}

void generate(table_writer *out) {
    const long unit = SINE32_RISE_UNIT;
    table_begin(out, "sine32", "For each segment: start (3 bytes) and slope (2).");
    for (long first = 0; first < (long)SEGMENTS * PLACES; first += PLACES) {
        const long height = sine_at(first);
        const long rise = sine_at(first + PLACES) - height;
        const long bend = (height + HALF_LSB) >> 16;
        /* The parabola has the sine's chord, and shares out the difference in their sag. */
        const long sag_lacking = sine_at(first + PLACES / 2) - height - rise / 2 - unit * bend / 4;
        /* The rise loses a unit and a quarter on average, and the secant gains up to one. */
        const long start = height + HALF_LSB + sag_lacking / 2 + 5 * unit / 4;
        const long slope = (rise - unit * bend / 512) / unit + bend;
        table_require(out, start >> 16 == bend, "a start's high byte is not its bend");
        table_field(out, 3, start);
        table_field(out, 2, slope);
        table_end_record(out);
    }
}
