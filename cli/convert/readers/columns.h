/* Bare rows may be a wrapped list, or a table with a column that is not data. */
#ifndef READERS_COLUMNS_H
#define READERS_COLUMNS_H

#include "cli/convert/readers/diagnostics.h"

enum {
    WATCHED_COLUMNS = 64,
    ENOUGH_ROWS = 5 /* of a live stream, to judge by */
};

typedef struct {
    uint64_t count;
    double first, last, step; /* the step is the first */
    bool falls, stalls;       /* a fall is a stall too */
    bool is_uneven;
} trend;

/* All zeros before the first number, but for `in`. */
typedef struct {
    reading *in;
    uint64_t first_line, line;
    uint64_t rows, columns, in_row;
    bool is_ragged;
    trend all, down[WATCHED_COLUMNS];
} row_shape;

/* The context is a row_shape. */
number_taker follow_rows;
/* Refuses several columns under a header, and a column that looks like an index or a time. */
bool check_columns(row_shape *shape, const survey *seen);

#endif
