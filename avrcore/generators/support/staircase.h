/* Tables for functions/staircase.inc: a rising function, as nodes and steps. */
#ifndef GENERATORS_STAIRCASE_H
#define GENERATORS_STAIRCASE_H

#include "avrcore/generators/support/table.h"

enum {
    STAIRCASE_LEVELS = 257
};

/* Start with all zeros. */
typedef struct {
    struct {
        bool reached;
        long first, last; /* positions */
    } levels[STAIRCASE_LEVELS];
} staircase;

/* Notes that an input comes to `position`, and must give `level`. */
void staircase_mark(staircase *stairs, long position, long level);
/* Writes the nodes 0 to `segments`, then the part `steps`, which starts at the lowest level.
 * Fails unless the levels are consecutive and rise with the position. */
void staircase_write(table_writer *out, const staircase *stairs, long segments);

#endif
