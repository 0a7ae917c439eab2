/* The ways to write a word. */
#ifndef COMMON_WORD_TEXT_H
#define COMMON_WORD_TEXT_H

#include "core/fixcore.h"

typedef struct {
    char text[FX_DECIMAL_SIZE];
} word_text;

/* Each writes at most FX_DECIMAL_SIZE bytes, a NUL last, and returns the length.
 * fx_to_decimal is one too. */
typedef size_t word_writer(fx_format format, fx_word word, char text[FX_DECIMAL_SIZE]);

word_writer write_hex; /* 0xfe80 */
word_writer write_bin; /* 0b1111111010000000 */
word_writer write_raw; /* -384 */

/* The same as values, for messages and tables. */
word_text hex_of(fx_format format, fx_word word);
word_text raw_of(fx_format format, fx_word word);
word_text decimal_of(fx_format format, fx_word word);

typedef struct {
    char text[FX_DECIMAL_SIZE + sizeof " to " + FX_DECIMAL_SIZE];
} range_text;

range_text range_of_format(fx_format format); /* -128 to 127.99609375 */

#endif
