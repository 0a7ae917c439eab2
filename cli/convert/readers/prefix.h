/* What starts a line of a log and is not data: prompts, time stamps, tags and addresses. */
#ifndef READERS_PREFIX_H
#define READERS_PREFIX_H

#include "cli/convert/readers/scanner.h"

typedef struct {
    bool is_there;  /* an address or an index, with its colon */
    bool is_memory; /* a debugger's, with 0x */
    uint64_t value;
} address;

/* Moves past them. Of a line that holds no data, such as a prompt's, only the end is left. */
address skip_line_prefix(reading *in);
/* The end of a date, a time with seconds, or a version such as 1.2.3; or NULL. */
const char *end_of_date_or_time(const char *text);

#endif
