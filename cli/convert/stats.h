/* What --stats reports: how well the format served the values. */
#ifndef CONVERT_STATS_H
#define CONVERT_STATS_H

#include <stdio.h>

#include "cli/common/arithmetic.h"

typedef struct {
    fx_mode mode;
    uint64_t count, overflows, zeroed;
    long double least, most;
    long double worst_error, worst_value, squared_errors;
    int best_fraction_bits[2]; /* unsigned and signed; -1 once no format holds every value */
} statistics;

statistics start_statistics(const fx_mode *mode);
/* `result` is what the decimal became. */
void note_conversion(statistics *stats, const fx_decimal *decimal, fx_result result);
void print_statistics(const statistics *stats, FILE *stream);

#endif
