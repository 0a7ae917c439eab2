/* A labelled table for the GNU assembler on AVR. */
#include "cli/convert/writers/writers.h"

static void begin(word_output *writer) {
    const char *name = writer->settings.name;
    put_comments(writer, "/*", " */");
    /* The start-up code copies data to RAM only if some file asks for it. */
    sink_text(writer->out, writer->settings.progmem
                               ? "    .section .progmem.data,\"a\",@progbits\n"
                               : "    .global __do_copy_data\n    .section .rodata\n");
    sink_printf(writer->out, "    .global %s\n    .type %s, @object\n%s:", name, name, name);
}

static void put(word_output *writer, fx_word word) {
    static const char *const row_of_size[] = {
        [1] = "\n    .byte ", [2] = "\n    .word ", [4] = "\n    .long "};
    const fx_format format = writer->settings.format;
    const unsigned size = bytes_in_word(format);
    sink_text(writer->out, writer->count % WORDS_IN_ROW == 0 ? row_of_size[size] : ", ");
    put_word(writer->out, write_hex, (fx_format){.width = (uint8_t)(8 * size)},
             stored_word(format, word));
}

static void end(word_output *writer) {
    const char *name = writer->settings.name;
    sink_printf(writer->out, "\n    .size %s, . - %s\n", name, name);
}

const form_writer asm_writer = {begin, put, end, .needs_a_word = true};
