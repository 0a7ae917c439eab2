#include "cli/convert/readers/bytes.h"

#include <inttypes.h>

#include "cli/common/word_text.h"
#include "cli/convert/readers/scanner.h"

static bool take_byte(void *context, const number_read *byte, problem *error) {
    word_builder *builder = context;
    const fx_format format = builder->settings->format;
    const unsigned size = bytes_in_word(format);
    const unsigned place =
        builder->settings->form == FORM_LE ? builder->filled : size - 1 - builder->filled;
    builder->stored |= byte->word << 8 * place;
    if (++builder->filled < size) {
        return true;
    }
    const raw_number raw = {.magnitude = builder->stored};
    number_read number = {.word = builder->stored, .text = "", .line = byte->line};
    builder->filled = builder->stored = 0;
    if (format.width != 8 * size) {
        const word_text hex = hex_of((fx_format){.width = (uint8_t)(8 * size)}, number.word);
        if (!word_from_raw(format, raw, hex.text, strlen(hex.text), &number.word, error)) {
            return false;
        }
    }
    return builder->take(builder->context, &number, error);
}

void start_building_words(reading *in, word_builder *builder) {
    *builder = (word_builder){.settings = in->settings, .take = in->take, .context = in->context};
    in->take = take_byte;
    in->context = builder;
    in->format = (fx_format){.width = 8, .is_signed = true};
}

void finish_building_words(reading *in, const word_builder *builder) {
    if (builder->filled > 0) {
        in->line = 0;
        refuse(in, (slice){NULL, 0},
               "the input is cut off: its %" PRIu64
               " bytes are not a whole number of %u-byte words",
               in->count, bytes_in_word(in->settings->format));
    }
}

void read_bytes(reading *in) {
    in->line = 0;
    do {
        for (; in->at < in->end; in->at++) {
            in->last.word = (uint8_t)*in->at;
            if (!hand_on(in, (slice){NULL, 0})) {
                problem_append(in->error, " (it ends at byte %" PRIu64 ")", in->count);
                return;
            }
        }
    } while (scanner_extend(in));
}
