/* The headings in what MATLAB and Octave print: a common scale factor, and blocks of columns. The
 * blocks of a wide matrix are put together again, so that it is read row by row. */
#ifndef READERS_BLOCKS_H
#define READERS_BLOCKS_H

#include "cli/common/list.h"
#include "cli/convert/readers/values.h"

typedef struct {
    uint64_t row, column, line;
    char *text;
} held_value;

/* All zeros before the first. */
typedef struct {
    uint64_t first_column, last_column; /* of the block; 0 if there are no blocks */
    uint64_t row, rows;                 /* `rows` is 0 until the first block has ended */
    LIST_OF(held_value) held;
} matrix;

bool is_matrix_heading(const char *line);
void read_matrix_heading(reading *in, matrix *blocks);
/* Takes the value that follows so many others on its line, now or at the matrix's end. */
void take_matrix_value(reading *in, matrix *blocks, uint64_t before, slice text, bool has_label);
void end_matrix_row(reading *in, matrix *blocks, uint64_t values);
/* Hands on and frees what is held. */
void end_matrix(reading *in, matrix *blocks);

#endif
