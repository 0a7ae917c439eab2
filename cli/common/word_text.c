#include "cli/common/word_text.h"

#include <endian.h>
#include <string.h>

/* All eight digits at once, a byte each, with the word's first digit in the top byte. */
size_t write_hex(fx_format format, fx_word word, char text[FX_DECIMAL_SIZE]) {
    const uint64_t ones = UINT64_MAX / 255;
    const unsigned count = (format.width + 3U) / 4;
    uint64_t digits = word << (32 - 4 * count);
    digits = (digits | digits << 16) & 0x0000ffff0000ffff;
    digits = (digits | digits << 8) & 0x00ff00ff00ff00ff;
    digits = (digits | digits << 4) & ones * 0x0f;
    const uint64_t letters = (digits + ones * (16 - 10)) >> 4 & ones;
    digits = htobe64(digits + ones * '0' + letters * ('a' - '0' - 10));
    text[0] = '0';
    text[1] = 'x';
    memcpy(text + 2, &digits, sizeof digits);
    text[2 + count] = '\0';
    return 2 + count;
}

size_t write_bin(fx_format format, fx_word word, char text[FX_DECIMAL_SIZE]) {
    const size_t length = 2 + (size_t)format.width;
    text[0] = '0';
    text[1] = 'b';
    for (size_t i = length; i > 2; word >>= 1) {
        text[--i] = (char)('0' + (word & 1));
    }
    text[length] = '\0';
    return length;
}

size_t write_raw(fx_format format, fx_word word, char text[FX_DECIMAL_SIZE]) {
    format.fraction_bits = 0;
    return fx_to_decimal(format, word, text);
}

static word_text written_by(word_writer *writer, fx_format format, fx_word word) {
    word_text written;
    writer(format, word, written.text);
    return written;
}

word_text hex_of(fx_format format, fx_word word) {
    return written_by(write_hex, format, word);
}

word_text raw_of(fx_format format, fx_word word) {
    return written_by(write_raw, format, word);
}

word_text decimal_of(fx_format format, fx_word word) {
    return written_by(fx_to_decimal, format, word);
}

range_text range_of_format(fx_format format) {
    range_text written;
    char *end = written.text + fx_to_decimal(format, fx_lowest(format), written.text);
    fx_to_decimal(format, fx_highest(format), stpcpy(end, " to "));
    return written;
}
