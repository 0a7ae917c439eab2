/* For Verilog's $readmemh. The address also marks the file as hex, whatever its digits are. */
#include "cli/convert/writers/writers.h"

static void begin(word_output *writer) {
    put_comments(writer, "//", "");
    sink_text(writer->out, "@0000\n");
}

static void put(word_output *writer, fx_word word) {
    put_word(writer->out, write_hex_digits, writer->settings.format, word);
    sink_char(writer->out, '\n');
}

const form_writer memh_writer = {.begin = begin, .put = put};
