/* A JSON array of the raw words. */
#include "cli/convert/writers/writers.h"

static void put(word_output *writer, fx_word word) {
    sink_text(writer->out, writer->count == 0 ? "[" : ", ");
    put_word(writer->out, write_raw, writer->settings.format, word);
}

static void end(word_output *writer) {
    sink_text(writer->out, writer->count == 0 ? "[]\n" : "]\n");
}

const form_writer json_writer = {.put = put, .end = end};
