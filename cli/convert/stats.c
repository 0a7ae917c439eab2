#include "cli/convert/stats.h"

#include <inttypes.h>

#include "cli/common/formats.h"

enum {
    DIGITS_KEPT = 19,
    LARGEST_POWER = 1000 /* of ten: its square is still a long double */
};

statistics start_statistics(const fx_mode *mode) {
    return (statistics){.mode = *mode,
                        .best_fraction_bits = {mode->format.width, mode->format.width - 1}};
}

static long double power_of_ten(int32_t exponent) {
    long double power = 1;
    long double base = 10;
    for (exponent = exponent < LARGEST_POWER ? exponent : LARGEST_POWER; exponent > 0;
         exponent /= 2) {
        power *= exponent % 2 != 0 ? base : 1;
        base *= base;
    }
    return power;
}

static long double approximate(const fx_decimal *decimal) {
    uint64_t digits = 0;
    int kept = 0;
    int32_t exponent = decimal->exponent + (int32_t)decimal->whole_digits;
    for (size_t i = 0; i < decimal->whole_digits + decimal->fraction_digits && kept < DIGITS_KEPT;
         i++) {
        const char *digit = i < decimal->whole_digits
                                ? decimal->whole + i
                                : decimal->fraction + (i - decimal->whole_digits);
        digits = digits * 10 + (uint64_t)(*digit - '0');
        kept += digits != 0;
        exponent--;
    }
    const long double size =
        exponent < 0 ? digits / power_of_ten(-exponent) : digits * power_of_ten(exponent);
    return decimal->negative && digits != 0 ? -size : size;
}

/* By Newton's method, as the converters do not link libm. */
static long double square_root(long double square) {
    long double root = square > 1 ? square : 1;
    while (square > 0 && (root + square / root) / 2 < root) {
        root = (root + square / root) / 2;
    }
    return square > 0 ? root : 0;
}

static void narrow_best_formats(statistics *stats, const fx_decimal *decimal) {
    fx_mode mode = stats->mode;
    for (int is_signed = mode.format.is_signed; is_signed <= 1; is_signed++) {
        int *bits = &stats->best_fraction_bits[is_signed];
        mode.format.is_signed = is_signed;
        for (; *bits >= 0; --*bits) {
            mode.format.fraction_bits = (uint8_t)*bits;
            if ((fx_from_decimal(&mode, decimal).flags & FX_OVERFLOW) == 0) {
                break;
            }
        }
    }
}

void note_conversion(statistics *stats, const fx_decimal *decimal, fx_result result) {
    const fx_format format = stats->mode.format;
    const long double value = approximate(decimal);
    const long double error = (long double)fx_raw(format, result.word) -
                              value * (long double)(UINT64_C(1) << format.fraction_bits);
    const long double size = error < 0 ? -error : error;
    stats->least = stats->count == 0 || value < stats->least ? value : stats->least;
    stats->most = stats->count == 0 || value > stats->most ? value : stats->most;
    if (size > stats->worst_error) {
        stats->worst_error = size;
        stats->worst_value = value;
    }
    stats->squared_errors += error * error;
    stats->overflows += (result.flags & FX_OVERFLOW) != 0;
    stats->zeroed += (result.flags & FX_UNDERFLOW) != 0;
    stats->count++;
    narrow_best_formats(stats, decimal);
}

static void print_best_format(const statistics *stats, FILE *stream) {
    fx_format best = stats->mode.format;
    best.is_signed |= stats->least < 0;
    const int bits = stats->best_fraction_bits[best.is_signed];
    best.fraction_bits = (uint8_t)bits;
    if (bits >= 0) {
        fprintf(stream, "best format  %s\n", name_of_format(best).text);
    } else {
        fprintf(stream, "best format  none of %d bits holds every value\n", best.width);
    }
}

static void print_error(FILE *stream, const char *name, long double lsb) {
    fprintf(stream, lsb < 1e12L ? "%-12s %.3Lf LSB" : "%-12s %.3Le LSB", name, lsb);
}

void print_statistics(const statistics *stats, FILE *stream) {
    fprintf(stream, "count        %" PRIu64 "\n", stats->count);
    if (stats->count == 0) {
        return;
    }
    fprintf(stream, "range        %.12Lg to %.12Lg\n", stats->least, stats->most);
    print_error(stream, "worst error", stats->worst_error);
    if (stats->worst_error >= 0.0005L) {
        fprintf(stream, ", at %.12Lg", stats->worst_value);
    }
    fputc('\n', stream);
    print_error(stream, "RMS error", square_root(stats->squared_errors / stats->count));
    fprintf(stream, "\n%-12s %" PRIu64 "\nbecame 0     %" PRIu64 "\n",
            stats->mode.saturate || stats->overflows == 0 ? "saturated" : "wrapped",
            stats->overflows, stats->zeroed);
    print_best_format(stats, stream);
}
