/* A C array. Signed words are in decimal: 0xff80 overflows an int16_t, and C++ refuses it. */
#include <inttypes.h>

#include "cli/convert/writers/writers.h"

static void begin(word_output *writer) {
    const writer_settings *settings = &writer->settings;
    sink *out = writer->out;
    put_comments(writer, "/*", " */");
    sink_text(out, "#include <stdint.h>\n");
    if (settings->progmem) {
        sink_text(out, "#ifdef __AVR__\n#include <avr/pgmspace.h>\n"
                       "#elif !defined(PROGMEM)\n#define PROGMEM\n#endif\n");
    }
    sink_printf(out, "\nconst %sint%u_t %s[", settings->format.is_signed ? "" : "u",
                8 * bytes_in_word(settings->format), settings->name);
    if (settings->count > 0) {
        sink_printf(out, "%" PRIu64, settings->count);
    }
    sink_text(out, settings->progmem ? "] PROGMEM = {" : "] = {");
}

static void put(word_output *writer, fx_word word) {
    static const size_t widest_of_size[] = {
        [1] = sizeof "-128", [2] = sizeof "-32768", [4] = sizeof "-2147483648"};
    const fx_format format = writer->settings.format;
    if (writer->count % WORDS_IN_ROW == 0) {
        sink_text(writer->out, "\n   ");
    }
    char text[FX_DECIMAL_SIZE];
    const size_t length = (format.is_signed ? write_raw : write_hex)(format, word, text);
    for (size_t i = length; i < widest_of_size[bytes_in_word(format)]; i++) {
        sink_char(writer->out, ' ');
    }
    text[length] = ',';
    sink_bytes(writer->out, text, length + 1);
}

static void end(word_output *writer) {
    sink_text(writer->out, "\n};\n");
}

const form_writer c_writer = {begin, put, end, .needs_a_word = true};
