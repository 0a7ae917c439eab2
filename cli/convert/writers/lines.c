/* A word to a line: hex, raw and bin. */
#include "cli/convert/writers/writers.h"

static inline void put_line(word_output *writer, word_writer *write, fx_word word) {
    char *text = sink_room(writer->out, FX_DECIMAL_SIZE);
    const size_t length = write(writer->settings.format, word, text);
    text[length] = '\n';
    writer->out->used += length + 1;
}

static void put_hex(word_output *writer, fx_word word) {
    put_line(writer, write_hex, word);
}

static void put_raw(word_output *writer, fx_word word) {
    put_line(writer, write_raw, word);
}

static void put_bin(word_output *writer, fx_word word) {
    put_line(writer, write_bin, word);
}

const form_writer hex_writer = {.put = put_hex};
const form_writer raw_writer = {.put = put_raw};
const form_writer bin_writer = {.put = put_bin};
