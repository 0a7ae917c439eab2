/* The commonest input, a short plain decimal to a line, converted in one pass. This takes half the
 * time of the general way, and leaves to that whatever else it meets. */
#ifndef CONVERT_EXPRESS_H
#define CONVERT_EXPRESS_H

#include "cli/convert/writer.h"

/* As a line_taker does. The text ends in a NUL somewhere after `end`. */
uint64_t convert_plain_lines(const fx_mode *mode, word_output *writer, const char **text,
                             const char *end);

#endif
