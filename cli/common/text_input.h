/* Text from a file or stdin, whatever its encoding and line ends, as UTF-8. */
#ifndef COMMON_TEXT_INPUT_H
#define COMMON_TEXT_INPUT_H

#include "cli/common/sink.h"

typedef struct text_input text_input;

/* `path` is NULL or "-" for stdin. `results`, if not NULL, is drained before any read that may
 * wait, so that a live stream gets each answer as its line arrives. NULL on failure. */
text_input *text_input_open(const char *path, sink *results, problem *error);
void text_input_close(text_input *input);

/* The next line, without its end. It lasts until the next call. False at the end, with
 * error->status STATUS_OK, or on a failure, such as a line over LONGEST_LINE; `line` then still
 * has the file's name and the line's number. */
bool text_input_line(text_input *input, source_line *line, problem *error);

#endif
