/* What debuggers, serial monitors and prompts print around the numbers. */
#ifndef READERS_LOG_H
#define READERS_LOG_H

#include "cli/convert/readers/reading.h"

typedef struct {
    bool is_there;
    bool is_memory; /* a debugger's address of bytes, rather than an index */
    uint64_t value;
} address;

/* At a line's start: passes over time stamps, tags and an address, or the whole line if it is a
 * prompt's or a tool's remark. */
address skip_line_prefix(reading *in);

/* The label that starts the text, such as "ADC value:" or "b[2] =". Returns where it ends, or
 * NULL. */
const char *scan_label(const char *text, slice *name);

#endif
