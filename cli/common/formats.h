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

/* What a name left open, and the user should be told of. */
typedef enum {
    GUESSED_NOTHING,
    GUESSED_SIGN_BIT, /* Q7.8, as TI writes 8.8 */
    GUESSED_WIDTH     /* Q14 */
} format_guess;

/* All of the text must be one name. Prints nothing, and leaves `format` alone when it fails. */
bool parse_format(const char *text, size_t length, fx_format *format, format_guess *guess,
                  problem *error);
/* Says on stderr how the name was taken, unless nothing was guessed. */
void note_format_guess(const char *program, const char *text, size_t length, fx_format format,
                       format_guess guess);

/* What a word takes up in memory: the size of the smallest C type that holds it. */
static inline unsigned bytes_in_word(fx_format format) {
    return 1U << ((format.width > 8) + (format.width > 16));
}

static inline bool same_format(fx_format a, fx_format b) {
    return a.width == b.width && a.fraction_bits == b.fraction_bits && a.is_signed == b.is_signed;
}

#endif
