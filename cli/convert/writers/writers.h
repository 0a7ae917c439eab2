/* What a form's writer provides, and what the writers share. */
#ifndef WRITERS_WRITERS_H
#define WRITERS_WRITERS_H

#include "cli/common/word_text.h"
#include "cli/convert/writers/writer.h"

typedef struct {
    void (*begin)(word_output *writer); /* before the first word; may be NULL */
    void (*put)(word_output *writer, fx_word word);
    void (*end)(word_output *writer); /* may be NULL */
    bool needs_count;
    bool needs_a_word;
} form_writer;

extern const form_writer hex_writer, raw_writer, bin_writer, c_writer, asm_writer, memh_writer,
    coe_writer, mif_writer, json_writer, le_writer, be_writer;

enum {
    WORDS_IN_ROW = 8
};

static inline void put_word(sink *out, word_writer *write, fx_format format, fx_word word) {
    const size_t length = write(format, word, sink_room(out, FX_DECIMAL_SIZE));
    out->used += length;
}

/* A word in hex, with no prefix. */
word_writer write_hex_digits;

/* The word as it lies in memory: sign-extended to bytes_in_word. */
fx_word stored_word(fx_format format, fx_word word);

/* A line that names the format, and one with the user's comment. */
void put_comments(const word_output *writer, const char *opening, const char *closing);

#endif
