/* Tables of text with aligned columns. */
#ifndef REPORT_GRID_H
#define REPORT_GRID_H

#include "cli/common/list.h"
#include "cli/common/sink.h"

enum {
    MOST_COLUMNS = 10
};

/* Start with {.alignment = "lrl"}: a letter for each column, left or right. */
typedef struct {
    const char *alignment;
    LIST_OF(char *) cells; /* NULL pads a row that a remark has ended */
    bool out_of_memory;
} grid;

void grid_cell(grid *table, const char *format, ...) PRINTF_LIKE(2);
/* A row of cells, separated by '|'. */
void grid_heading(grid *table, const char *cells);
/* Ends the row. Its last cell runs on, and widens no column. */
void grid_end_row(grid *table);
/* Prints the table and frees it. */
void grid_print(grid *table, sink *out);

#endif
