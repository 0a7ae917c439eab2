/* The tables of fix8_log2 and fix8_log. */
#include "avrcore/functions/layout.h"
#include "avrcore/generators/support/exact.h"
#include "avrcore/generators/support/fit.h"
#include "avrcore/generators/support/staircase.h"

enum {
    TOP_OCTAVE = 14,
    SLOPE_ATTEMPTS = 25
};

/* The top octave has every mantissa, and the others differ from it by whole numbers. */
static void write_log2(table_writer *out) {
    const long first = 1L << TOP_OCTAVE;
    staircase stairs = {0};
    for (long word = first; word < 2 * first; word++) {
        staircase_mark(&stairs, 2 * (word - first),
                       exact_word(mpfr_log2, word, 8) - exact_word(mpfr_log2, first, 8));
    }
    table_begin(out, "log2", "256 log2(i/128), rounded, mod 256, for i from 128 to 256.");
    staircase_write(out, &stairs, 128);
}

/* Is there a start with which this slope is right for every word that comes to the line? */
static bool fit_line(long index, long slope, start_range *start) {
    *start = ANY_START;
    for (int octave = 8; octave <= TOP_OCTAVE; octave++) {
        const int shift = 16 - octave;
        for (long fraction = 0; fraction < 256; fraction += 1L << shift) {
            const long word = (256 * (256 + index) + fraction) >> shift;
            if (!narrow_start(start, LOG_OF_OCTAVE(octave) + (slope * fraction >> 8),
                              exact_word(mpfr_log, word, 8))) {
                return false;
            }
        }
    }
    return true;
}

static void write_line(table_writer *out, long index) {
    const long chord =
        exact_floor(mpfr_log, 257 + index, 8, 16) - exact_floor(mpfr_log, 256 + index, 8, 16);
    for (long attempt = 0; attempt < SLOPE_ATTEMPTS; attempt++) {
        const long slope = chord + outward(attempt);
        start_range start;
        if (slope < 256 && fit_line(index, slope, &start)) {
            table_field(out, 2, (start.least + start.most) / 2);
            table_field(out, 1, slope);
            table_end_record(out);
            return;
        }
    }
    table_require(out, false, "no line fits");
}

static void write_log(table_writer *out) {
    table_begin(out, "log",
                "For each byte i, a start near 65536 ln(1 + i/256) + 128, and a slope.");
    for (long index = 0; index < 256; index++) {
        write_line(out, index);
    }
    table_part(out, "small", "The low byte of the result for each word from 1 to 255.");
    for (long word = 1; word < 256; word++) {
        table_byte(out, exact_word(mpfr_log, word, 8) & 0xff);
    }
}

void generate(table_writer *out) {
    write_log2(out);
    write_log(out);
}
