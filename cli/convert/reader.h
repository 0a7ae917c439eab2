/* Reads the numbers out of whatever a tool has printed, and hands them on one by one.
 * What is not data is left out. What is ambiguous or missing is an error, never a guess. */
#ifndef CONVERT_READER_H
#define CONVERT_READER_H

#include "cli/common/text_input.h"
#include "cli/convert/forms.h"

typedef enum {
    MARK_UNKNOWN,
    MARK_POINT,
    MARK_COMMA
} decimal_mark;

/* Takes lines from `text` on, for as long as they start before `end` and it can, and moves `text`
 * past them. Each is one number. Returns how many there were. */
typedef uint64_t line_taker(void *context, const char **text, const char *end);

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
    line_taker *take_lines; /* a short cut past the taker, with its context; may be NULL */
    /* For warnings, which are left out if it is NULL. */
    const char *program;
} reader_settings;

/* It lasts as long as the call that it is passed to. */
typedef struct {
    fx_decimal decimal; /* one of these two, as the settings ask */
    fx_word word;
    const char *text; /* as it was written */
    size_t length;
    uint64_t line;
} number_read;

/* Returns false, having set the error, to stop the reading. */
typedef bool number_taker(void *context, const number_read *number, problem *error);

/* Reads to the end of the input. On a failure, the taker's included, `where` and the error's place
 * show the line and the number; they last until the input is closed. */
bool read_numbers(text_input *input, const reader_settings *settings, number_taker *take,
                  void *context, source_line *where, problem *error);

#endif
