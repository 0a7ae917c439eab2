/* Pieces of several forms. */
#include "cli/common/formats.h"
#include "cli/common/utf8.h"
#include "cli/convert/writers/writers.h"

size_t write_hex_digits(fx_format format, fx_word word, char text[FX_DECIMAL_SIZE]) {
    const size_t length = write_hex(format, word, text) - strlen("0x");
    memmove(text, text + strlen("0x"), length + 1);
    return length;
}

fx_word stored_word(fx_format format, fx_word word) {
    return (fx_word)fx_raw(format, word) & UINT32_MAX >> (32 - 8 * bytes_in_word(format));
}

/* Pairs that open or close a comment, or end the trigraph of a backslash. */
static bool must_be_parted(char first, char second) {
    return (first == '*' && second == '/') || (first == '/' && second == '*') ||
           (first == '?' && second == '/');
}

void put_comment_text(sink *out, const char *text) {
    char previous = ' ';
    for (size_t left = strlen(text); left > 0;) {
        const size_t size = utf8_printable_size(text, left);
        const char shown = (char)(size == 1 ? *text : '?');
        if (must_be_parted(previous, shown)) {
            sink_char(out, ' ');
        }
        sink_char(out, shown);
        previous = shown;
        text += size > 0 ? size : 1;
        left -= size > 0 ? size : 1;
    }
    if (previous == '\\') { /* it would join the next line to the comment */
        sink_char(out, '.');
    }
}

void put_comments(const word_output *writer, const char *opening, const char *closing) {
    const fx_format format = writer->settings.format;
    sink_printf(writer->out, "%s " FORMAT_REMARK "%s: value = word / 2^%d%s\n", opening,
                name_of_format(format).text, format.fraction_bits, closing);
    if (writer->settings.comment != NULL) {
        sink_printf(writer->out, "%s ", opening);
        put_comment_text(writer->out, writer->settings.comment);
        sink_printf(writer->out, "%s\n", closing);
    }
}
