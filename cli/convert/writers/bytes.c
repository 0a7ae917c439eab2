/* The words as they lie in memory, in either byte order. */
#include "cli/convert/writers/writers.h"

static void put(word_output *writer, fx_word word) {
    const unsigned size = bytes_in_word(writer->settings.format);
    const fx_word stored = stored_word(writer->settings.format, word);
    for (unsigned i = 0; i < size; i++) {
        const unsigned place = writer->settings.form == FORM_LE ? i : size - 1 - i;
        sink_char(writer->out, (char)(stored >> 8 * place));
    }
}

const form_writer le_writer = {.put = put};
const form_writer be_writer = {.put = put};
