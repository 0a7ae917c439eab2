#include "cli/report/grid.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static void append(grid *table, char *cell) {
    problem ignored;
    if (!LIST_APPEND(table->cells, &ignored, cell)) {
        free(cell);
        table->out_of_memory = true;
    }
}

void grid_cell(grid *table, const char *format, ...) {
    char *cell;
    va_list arguments;
    va_start(arguments, format);
    const bool written = vasprintf(&cell, format, arguments) >= 0;
    va_end(arguments);
    table->out_of_memory |= !written;
    append(table, written ? cell : NULL);
}

void grid_heading(grid *table, const char *cells) {
    for (size_t column = 0; table->alignment[column] != '\0'; column++) {
        const size_t length = strcspn(cells, "|");
        grid_cell(table, "%.*s", (int)length, cells);
        cells += length + (cells[length] == '|');
    }
}

void grid_end_row(grid *table) {
    while (table->cells.count % strlen(table->alignment) != 0 && !table->out_of_memory) {
        append(table, NULL);
    }
}

static bool runs_on(char *const *row, size_t column, size_t columns) {
    return row[column] == NULL || (column + 1 < columns && row[column + 1] == NULL);
}

static void print_row(const char *alignment, char *const *row, const int *widths, sink *out) {
    const size_t columns = strlen(alignment);
    int gap = 0; /* held back, so that no line ends in spaces */
    for (size_t column = 0; column < columns && row[column] != NULL; column++) {
        const int spare = widths[column] - (int)strlen(row[column]);
        const bool right = alignment[column] == 'r' && !runs_on(row, column, columns);
        gap += right ? spare : 0;
        if (row[column][0] != '\0') {
            sink_printf(out, "%*s%s", gap, "", row[column]);
            gap = 0;
        }
        gap += 2 + (right ? 0 : spare);
    }
    sink_char(out, '\n');
}

void grid_print(grid *table, sink *out) {
    const size_t columns = strlen(table->alignment);
    const size_t count = table->out_of_memory ? 0 : table->cells.count;
    char **cells = table->cells.items;
    int widths[MOST_COLUMNS] = {0};
    for (size_t i = 0; i < count; i++) {
        const size_t column = i % columns;
        if (!runs_on(cells + i - column, column, columns) &&
            (int)strlen(cells[i]) > widths[column]) {
            widths[column] = (int)strlen(cells[i]);
        }
    }
    for (size_t i = 0; i < count; i += columns) {
        print_row(table->alignment, cells + i, widths, out);
    }
    out->error_number = table->out_of_memory ? ENOMEM : out->error_number;
    for (size_t i = 0; i < table->cells.count; i++) {
        free(cells[i]);
    }
    free(cells);
}
