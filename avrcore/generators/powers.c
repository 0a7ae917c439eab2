/* The tables of fix8_exp2 and fix8_exp. */
#include <limits.h>

#include "avrcore/functions/layout.h"
#include "avrcore/generators/support/exact.h"
#include "avrcore/generators/support/staircase.h"

enum {
    LINE_WORDS = 16,
    MAX_DEFICIT = 15
};

static void write_exp2(table_writer *out) {
    table_begin(out, "exp2", "floor(2^(15 + f/256)) for each byte f: the low bytes.");
    for (long f = 0; f < 256; f++) {
        table_byte(out, exact_floor(mpfr_exp2, f, 8, 15) & 0xff);
    }
    table_part(out, "high", "The high bytes.");
    for (long f = 0; f < 256; f++) {
        table_byte(out, exact_floor(mpfr_exp2, f, 8, 15) >> 8);
    }
}

/* The lowest line of about the chord's slope that no result is above, and each one's deficit. */
static void write_line(table_writer *out, long first) {
    const long first_u = (first - EXP_LINES) & 0xff;
    const long run = LINE_WORDS - 1;
    const long rise = exact_word(mpfr_exp, first + run, 8) - exact_word(mpfr_exp, first, 8);
    const long slope = (rise + run / 2) / run;
    long heights[LINE_WORDS];
    long intercept = LONG_MIN;
    for (long i = 0; i < LINE_WORDS; i++) {
        const long u = first_u + i;
        heights[i] = exact_word(mpfr_exp, first + i, 8) - slope * u + (u < 255);
        intercept = heights[i] > intercept ? heights[i] : intercept;
    }

    table_field(out, 2, intercept);
    table_field(out, 1, slope);
    for (long i = 0; i < LINE_WORDS / 2; i++) {
        const long low = intercept - heights[i];
        const long high = intercept - heights[i + LINE_WORDS / 2];
        table_require(out, (low | high) <= MAX_DEFICIT, "a result is too far below its line");
        table_field(out, 1, high << 4 | low);
    }
    table_end_record(out);
}

static void write_exp(table_writer *out) {
    staircase stairs = {0};
    for (long word = EXP_LOWEST; word <= EXP_LOWEST + 32 * EXP_SEGMENTS; word++) {
        staircase_mark(&stairs, 8 * (word - EXP_LOWEST), exact_word(mpfr_exp, word, 8));
    }
    table_begin(out, "exp", "The result for every 32nd word from EXP_LOWEST.");
    staircase_write(out, &stairs, EXP_SEGMENTS);

    table_part(out, "lines", "For each 16 words from EXP_LINES: intercept, slope, 16 deficits.");
    for (long first = EXP_LINES; first < EXP_END; first += LINE_WORDS) {
        write_line(out, first);
    }
}

void generate(table_writer *out) {
    write_exp2(out);
    write_exp(out);
}
