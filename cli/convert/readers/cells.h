/* The cells of a table's row. */
#ifndef READERS_CELLS_H
#define READERS_CELLS_H

#include "cli/convert/readers/text.h"

typedef struct {
    const char *at;
    char separator; /* ' ' stands for any blanks */
    bool is_done;
    bool is_open;         /* the text ended inside quotes */
    uint64_t inner_lines; /* line ends inside quotes */
} row_cursor;

row_cursor start_row(const char *line, char separator);
/* Without its quotes, or the blanks around it. False after the last; `at` is then the row's end. */
bool next_cell(row_cursor *row, slice *cell);

#endif
