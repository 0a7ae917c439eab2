/* The tables of the square roots and of fix8_hypot. functions/root.inc says how they are read. */
#include <stdio.h>

#include "avrcore/generators/support/exact.h"
#include "avrcore/generators/support/table.h"

/* A chord lies below the root, by under 1 in every range that the routines interpolate. So nodes
 * that are rounded up keep it within 1 of the root. */
static long root_rounded_up(long square) {
    const long below = exact_floor(mpfr_sqrt, square, 0, 0);
    return below + (below * below < square);
}

/* Where the estimate may also gain 1/2, and the chord sags by just 1/4: floor(root + 3/8). */
static long root_rounded_low(long square) {
    return (exact_floor(mpfr_sqrt, square, 0, 3) + 3) >> 3;
}

/* Node i is the root of i * 2^shift. */
static void write_nodes(table_writer *out, long (*root)(long), long first, long last, int shift) {
    for (long i = first; i <= last; i++) {
        table_word(out, (root(i << shift) - 512 * i) & 0xffff);
    }
}

static void write_results(table_writer *out, int fraction_bits) {
    for (long word = 0; word < 256; word++) {
        table_byte(out, exact_word(mpfr_sqrt, word, fraction_bits));
    }
}

static void write_byte_roots(table_writer *out) {
    for (int fraction_bits = 0; fraction_bits <= 8; fraction_bits++) {
        char name[32];
        snprintf(name, sizeof name, "byte_root%d", fraction_bits);
        table_begin(out, name,
                    "The root of each byte, with as many fraction bits as the name says.");
        write_results(out, fraction_bits);
    }
}

/* sqrt_32bit.S needs a value that is never too great. It rounds a chord up by less than 1, and a
 * chord lies above the curve y by less than 3 y / (32 (i - 1)^2) on either side of node i. */
static void write_inverse_roots(table_writer *out) {
    table_begin(out, "inverse_root", "2^18 / sqrt(i), less 1 to 3, for i from 64 to 256.");
    for (long i = 64; i <= 256; i++) {
        const long in_256ths = exact_floor(mpfr_rec_sqrt, i, 0, 26);
        const long bulge = 3 * in_256ths / (32 * (i - 1) * (i - 1)) + 1;
        table_word(out, (in_256ths - bulge - 255) >> 8);
    }
}

void generate(table_writer *out) {
    table_begin(out, "sqrt8", "ceil(512 sqrt(i)) - 512 i, for i from 8 to 128.");
    write_nodes(out, root_rounded_up, 8, 128, 18);
    table_part(out, "fine", "ceil(256 sqrt(i)) - 512 i, for i from 4 to 32.");
    write_nodes(out, root_rounded_up, 4, 32, 16);
    table_part(out, "small", "The result for each word below 256.");
    write_results(out, 8);

    table_begin(out, "sqrt12", "ceil(2048 sqrt(i)) - 512 i, for i from 0 to 256.");
    write_nodes(out, root_rounded_up, 0, 256, 22);

    table_begin(out, "sqrt15", "ceil(4096 sqrt(2 i)) - 512 i, for i from 0 to 128.");
    write_nodes(out, root_rounded_up, 0, 128, 25);
    table_part(out, "fine", "ceil(2048 sqrt(i)) - 512 i, for i from 16 to 64.");
    write_nodes(out, root_rounded_up, 16, 64, 22);

    table_begin(out, "sqrt16", "ceil(8192 sqrt(i)) - 512 i, modulo 2^16, for i from 64 to 256.");
    write_nodes(out, root_rounded_up, 64, 256, 26);

    table_begin(out, "hypot", "floor(4096 sqrt(i) + 3/8) - 512 i, for i from 64 to 256.");
    write_nodes(out, root_rounded_low, 64, 256, 24);

    write_byte_roots(out);
    write_inverse_roots(out);
}
