/* A Quartus memory initialization file. */
#include <inttypes.h>

#include "cli/convert/writers/writers.h"

static void begin(word_output *writer) {
    put_comments(writer, "--", "");
    sink_printf(writer->out,
                "DEPTH = %" PRIu64 ";\nWIDTH = %d;\nADDRESS_RADIX = UNS;\nDATA_RADIX = HEX;\n"
                "CONTENT BEGIN\n",
                writer->settings.count, writer->settings.format.width);
}

static void put(word_output *writer, fx_word word) {
    put_word(writer->out, write_raw, (fx_format){.width = 32}, (fx_word)writer->count);
    sink_text(writer->out, " : ");
    put_word(writer->out, write_hex_digits, writer->settings.format, word);
    sink_text(writer->out, ";\n");
}

static void end(word_output *writer) {
    sink_text(writer->out, "END;\n");
}

const form_writer mif_writer = {begin, put, end, .needs_count = true, .needs_a_word = true};
