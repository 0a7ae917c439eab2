/* The cells of a row of CSV, TSV or aligned text. */
#ifndef READERS_CELLS_H
#define READERS_CELLS_H

#include "cli/convert/readers/reading.h"

typedef struct {
    const char *at;
    char separator; /* ' ' for any run of blanks */
    bool is_done;   /* `at` is then at the row's end */
    bool is_open;   /* the text ended inside quotes */
    uint64_t inner_lines;
} row_cursor;

row_cursor start_row(const char *line, char separator);
/* The cell without its quotes and outer blanks. False after the last. */
bool next_cell(row_cursor *row, slice *cell);

/* How a table is laid out. */
typedef struct {
    char separator;
    uint64_t column;   /* from 1 */
    uint64_t cells;    /* in the header; 0 if there is none */
    const char *start; /* of the rows */
    label header;      /* the column's */
} table_plan;

/* header.c. Looks through the text in memory. */
bool plan_table(reading *in, table_plan *plan);
bool is_comment_line(const char *line);

#endif
