/* Words as they lie in memory. */
#ifndef READERS_BYTES_H
#define READERS_BYTES_H

#include "cli/convert/readers/reading.h"

/* Stands between a reader of bytes and the taker of words. */
typedef struct {
    const reader_settings *settings;
    number_taker *take;
    void *context;
    unsigned filled;
    fx_word stored;
} word_builder;

/* Makes `in` read bytes, and hand on each word that they complete. */
void start_building_words(reading *in, word_builder *builder);
void finish_building_words(reading *in, const word_builder *builder);

#endif
