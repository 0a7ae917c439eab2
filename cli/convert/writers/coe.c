/* A Xilinx coefficient file, for block memory. */
#include "cli/convert/writers/writers.h"

static void begin(word_output *writer) {
    put_comments(writer, ";", "");
    sink_text(writer->out, "memory_initialization_radix=16;\nmemory_initialization_vector=");
}

static void put(word_output *writer, fx_word word) {
    sink_text(writer->out, writer->count == 0 ? "\n" : ",\n");
    put_word(writer->out, write_hex_digits, writer->settings.format, word);
}

static void end(word_output *writer) {
    sink_text(writer->out, ";\n");
}

const form_writer coe_writer = {begin, put, end, .needs_a_word = true};
