/* The names of formats: every spelling in, one out. */
#ifndef COMMON_FORMATS_H
#define COMMON_FORMATS_H

#include "cli/common/problem.h"
#include "core/fixcore.h"

typedef struct {
    char text[16];
} format_name;

/* "8.8", or "UQ8.8" if unsigned. */
format_name name_of_format(fx_format format);

/* `is_ti` is set for a spelling such as Q7.8, whose sign bit had to be added. */
bool parse_format(const char *text, fx_format *format, bool *is_ti, problem *error);

/* What a word takes up in memory: the size of the smallest C type that holds it. */
static inline unsigned bytes_in_word(fx_format format) {
    return 1U << ((format.width > 8) + (format.width > 16));
}

static inline bool same_format(fx_format a, fx_format b) {
    return a.width == b.width && a.fraction_bits == b.fraction_bits && a.is_signed == b.is_signed;
}

#endif
