/* Text from a file or stdin, whatever its encoding and line ends, as UTF-8. */
#ifndef COMMON_TEXT_INPUT_H
#define COMMON_TEXT_INPUT_H

#include "cli/common/sink.h"

typedef struct text_input text_input;

/* `path` is NULL or "-" for stdin. `results`, if not NULL, is drained before any read that may
 * wait, so that a live stream gets each answer as its line arrives. NULL on failure. */
text_input *text_input_open(const char *path, sink *results, problem *error);
/* Text that is in memory already, of up to LONGEST_LINE bytes. It is copied. */
text_input *text_input_of(const char *text, size_t length, problem *error);
void text_input_close(text_input *input);

/* The next line, without its end. It lasts until the next call. False at the end, with
 * error->status STATUS_OK, or on a failure, such as a line over LONGEST_LINE; `line` then still
 * has the file's name and the line's number. */
bool text_input_line(text_input *input, source_line *line, problem *error);

/* For readers that do not go by lines. */

enum {
    WINDOW_PADDING = 16
};

/* The text that has arrived and is not yet used up. Every line ends in '\n', but perhaps the last.
 * WINDOW_PADDING NULs stand at `end`. The reader advances `at`. */
typedef struct {
    const char *at;
    const char *end;
    bool is_last; /* nothing follows it */
} text_window;

text_window *text_input_window(text_input *input);
/* Waits until the window is longer, or the last. The text may move. What is kept, from `at`, must
 * not be over LONGEST_LINE. */
bool text_input_extend(text_input *input, problem *error);
/* Before the first read: hand the bytes over as they are. */
void text_input_keep_bytes(text_input *input);
/* After that, on finding that they are text after all: unifies the line ends from here on. */
void text_input_treat_as_text(text_input *input);
/* Memory for the reader's own copy of the text, which an error may point into: it lasts until the
 * input is closed. It keeps its contents as it grows, but may move. NULL on failure. */
char *text_input_workspace(text_input *input, size_t size, problem *error);
/* Such as "UTF-16LE", by what has arrived. */
const char *text_input_encoding(const text_input *input);
/* The path, or "<stdin>". */
const char *text_input_name(const text_input *input);
/* True if a read would not have to wait, now or within so long. */
bool text_input_is_ready(const text_input *input, int milliseconds);

#endif
