#ifndef READERS_DUMP_H
#define READERS_DUMP_H

#include <stdbool.h>

/* True if the line is the first of a hex dump, or of Intel HEX. */
bool starts_dump(const char *line);

#endif
