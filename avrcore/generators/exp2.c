/* The table of fix8_exp2. */
#include "avrcore/generators/support/exact.h"
#include "avrcore/generators/support/table.h"

void generate(table_writer *out) {
    table_begin(out, "exp2", "floor(2^(15 + f/256)) for each byte f.");
    for (long f = 0; f < 256; f++) {
        table_word(out, exact_floor(mpfr_exp2, f, 8, 15));
    }
}
