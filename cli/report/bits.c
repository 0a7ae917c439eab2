/* The bits in groups that match the hex digits, under their numbers:
 *
 *     15   11     7    3  0
 *     1111 1100 . 1010 0000 */
#include "cli/report/result.h"

void report_bits(sink *out, fx_format format, fx_word word) {
    char bits[3 * FX_MAX_WIDTH];
    int column = 0;
    int ruler_end = 0;
    for (int bit = format.width - 1; bit >= 0; bit--) {
        const bool first = bit == format.width - 1;
        const bool after_point = bit == format.fraction_bits - 1;
        const bool starts_group = first || after_point || bit % 4 == 3;
        if (starts_group && !first) {
            bits[column++] = ' ';
        }
        if (after_point) {
            bits[column++] = '.';
            bits[column++] = ' ';
        }
        if ((starts_group || bit == 0) && (first || column > ruler_end)) {
            sink_printf(out, "%*s%d", column - ruler_end, "", bit);
            ruler_end = column + (bit >= 10 ? 2 : 1);
        }
        bits[column++] = (word >> bit & 1) != 0 ? '1' : '0';
    }
    sink_printf(out, "\n%.*s%s\n", column, bits, format.fraction_bits == 0 ? " ." : "");
}
