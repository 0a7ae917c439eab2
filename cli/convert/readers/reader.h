/* Reads the numbers out of whatever a tool has printed, and hands them on one by one.
 * What is passed over is named on stderr. What is ambiguous or missing is an error. */
#ifndef READERS_READER_H
#define READERS_READER_H

#include "cli/common/forms.h"
#include "cli/common/text_input.h"

typedef enum {
    MARK_UNKNOWN,
    MARK_POINT,
    MARK_COMMA
} decimal_mark;

enum {
    SHORT_DIGITS = 9
};

/* All zeros reads decimals, in whatever form the input has. */
typedef struct {
    bool wants_words; /* raw words of `format`, rather than decimals */
    fx_format format;
    bool has_form; /* words only */
    word_form form;
    const char *column; /* a name, a number from 1, or NULL */
    bool takes_all;     /* every column and every array */
    decimal_mark mark;
    uint64_t skipped_lines;
    bool is_argument; /* the text was typed as arguments: it has no title, and no lines to name */
    bool is_plain;    /* the program has none of the options above, so no message may name them */
    sink *results;    /* flushed before a read that may wait, outside an array; may be NULL */
    bool explains;    /* says how the input was taken */
    /* For notes and warnings, which are left out if it is NULL. */
    const char *program;
} reader_settings;

/* It lasts as long as the call that it is passed to. */
typedef struct {
    fx_decimal decimal; /* one of these two, as the settings ask */
    fx_word word;
    const char *text; /* as it was written */
    size_t length;
    uint64_t line;
    /* If the decimal has at most SHORT_DIGITS on each side, its magnitude may be here too. */
    bool is_short;
    uint32_t whole, billionths;
} number_read;

/* Returns false, having set the error, to stop the reading. */
typedef bool number_taker(void *context, const number_read *number, problem *error);

/* Reads to the end of the input. On a failure, the taker's included, `where` and the error's place
 * show the line and the number; they last until the input is closed. */
bool read_numbers(text_input *input, const reader_settings *settings, number_taker *take,
                  void *context, source_line *where, problem *error);

#endif
