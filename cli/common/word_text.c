#include "cli/common/word_text.h"

static size_t write_digits(char prefix, unsigned digit_bits, unsigned width, fx_word word,
                           char *text) {
    const size_t length = 2 + (width + digit_bits - 1) / digit_bits;
    text[0] = '0';
    text[1] = prefix;
    for (size_t i = length; i > 2; word >>= digit_bits) {
        text[--i] = "0123456789abcdef"[word & ((1U << digit_bits) - 1)];
    }
    text[length] = '\0';
    return length;
}

size_t write_hex(fx_format format, fx_word word, char text[FX_DECIMAL_SIZE]) {
    return write_digits('x', 4, format.width, word, text);
}

size_t write_bin(fx_format format, fx_word word, char text[FX_DECIMAL_SIZE]) {
    return write_digits('b', 1, format.width, word, text);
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
