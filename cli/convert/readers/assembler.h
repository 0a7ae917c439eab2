#ifndef READERS_ASSEMBLER_H
#define READERS_ASSEMBLER_H

#include <stdbool.h>

/* True if the line holds a directive such as .word, after a label or not. */
bool has_data_directive(const char *line);

#endif
