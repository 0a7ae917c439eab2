/* The tables of arithmetic/div_digits.S and div_8bit.S. */
#include "avrcore/generators/support/table.h"

enum {
    ENTRY_SPAN = 128 /* the values of T, the top two bytes of D, that share an entry */
};

/* As ESTIMATE_DIGIT. A result above 255 is one that the assembler's byte would not hold. */
static long estimate_digit(long top_of_rest, long inverse) {
    const long digit = ((top_of_rest + (top_of_rest * inverse >> 8)) >> 8) + 1;
    return digit == 256 ? 255 : digit;
}

/* Whether the estimate is the digit or one more, for every divisor with these top two bytes and
 * every remainder. div_digits.S says why the two ends of each digit's range are enough. */
static bool serves(long inverse, long top_of_divisor) {
    for (long digit = 0; digit < 256; digit++) {
        const long least = estimate_digit(digit * top_of_divisor >> 8, inverse);
        const long most = estimate_digit(((digit + 1) * (top_of_divisor + 1) - 1) >> 8, inverse);
        if (least < digit || most > digit + 1 || most > 255) {
            return false;
        }
    }
    return inverse >= 0 && inverse <= 255;
}

/* The first of top to end - 1 that the inverse does not serve, or else `end`. */
static long first_unserved(long inverse, long top, long end) {
    while (top < end && serves(inverse, top)) {
        top++;
    }
    return top;
}

/* Finds an inverse that serves the start of the entry, while one less serves the rest. */
static void write_inverse(table_writer *out, long first) {
    const long end = first + ENTRY_SPAN;
    const long greatest = (1L << 24) / first - 256;
    for (long inverse = greatest; inverse >= greatest - 2; inverse--) {
        const long step = first_unserved(inverse, first, end);
        if (step > first && first_unserved(inverse - 1, step, end) == end) {
            table_byte(out, (step - 1) & 0xff);
            table_byte(out, inverse);
            return;
        }
    }
    table_require(out, false, "no inverse serves all the divisors of an entry");
}

static void write_inverses(table_writer *out) {
    table_begin(out, "inverse",
                "For each top byte t of a divisor from 128 to 255, and second bytes s below 128:\n"
                "the last s that f serves, and f, which is about 2^24 / (256 t + s) - 256.\n"
                "Then the same for s from 128. f - 1 serves the rest of each entry.");
    for (long half = 0; half < 256; half += ENTRY_SPAN) {
        for (long top_byte = 128; top_byte < 256; top_byte++) {
            write_inverse(out, 256 * top_byte + half);
        }
    }
    table_part(out, "powers",
               "For each i, the power of two that sets the top bit of 2 i and of 2 i + 1.");
    for (long odd = 1; odd < 256; odd += 2) {
        long power = 1;
        while (odd * power < 128) {
            power *= 2;
        }
        table_byte(out, power);
    }
}

static void write_byte_reciprocals(table_writer *out) {
    table_begin(out, "byte_reciprocal", "(2^24 - 1) / b in three bytes, for b from 1 to 255.");
    for (long divisor = 1; divisor < 256; divisor++) {
        table_field(out, 3, 0xffffff / divisor);
    }
}

void generate(table_writer *out) {
    write_inverses(out);
    write_byte_reciprocals(out);
}
