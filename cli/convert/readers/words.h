/* Raw words, in all the ways that people write them, and the radix of their bare digits. */
#ifndef READERS_WORDS_H
#define READERS_WORDS_H

#include "cli/convert/readers/diagnostics.h"

/* Of bare digits. 0 while it is being found. */
static inline unsigned radix_of(const reading *in) {
    return in->stated_radix != 0 ? in->stated_radix : in->layout->radix;
}

/* By its looks alone: hex digits, or digits with a mark of their radix. It has no sign. */
bool looks_like_word(fx_format format, slice text);
/* Hex digits such as A0 or ADC. */
bool could_be_heading(const reading *in, slice digits);
/* Counts the bits of groups such as "1111 1110", if there are several, and sets their end. */
unsigned count_grouped_bits(const char *text, const char *separators, const char **end);

/* `plain` is `text` with no digit separators or suffix. A survey weighs it, and makes no word. */
bool parse_word(reading *in, slice text, slice plain, fx_word *word);

#endif
