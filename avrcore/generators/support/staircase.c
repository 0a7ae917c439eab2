#include "avrcore/generators/support/staircase.h"

void staircase_mark(staircase *stairs, long position, long level) {
    if (!stairs->levels[level].reached || position < stairs->levels[level].first) {
        stairs->levels[level].first = position;
    }
    if (position > stairs->levels[level].last) {
        stairs->levels[level].last = position;
    }
    stairs->levels[level].reached = true;
}

void staircase_write(table_writer *out, const staircase *stairs, long segments) {
    long lowest = 0;
    long highest = STAIRCASE_LEVELS - 1;
    while (lowest < highest && !stairs->levels[lowest].reached) {
        lowest++;
    }
    while (highest > lowest && !stairs->levels[highest].reached) {
        highest--;
    }

    long level = lowest;
    for (long node = 0; node <= segments; node++) {
        while (level < highest && stairs->levels[level].last < 256 * node) {
            level++;
        }
        table_byte(out, level & 0xff);
    }

    table_part(out, "steps", "The low byte of the last position of each level.");
    for (level = lowest; level < highest; level++) {
        table_require(out, stairs->levels[level].last < stairs->levels[level + 1].first,
                      "the levels do not rise one by one with the position");
        table_byte(out, stairs->levels[level].last & 0xff);
    }
}
