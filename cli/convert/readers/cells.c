#include "cli/convert/readers/cells.h"

#include "cli/convert/readers/scanner.h"

row_cursor start_row(const char *line, char separator) {
    /* The Arduino monitor's time stamp, which is no cell. */
    const char *stamp =
        is_digit(line[0]) && line[1] != '\0' && line[2] == ':' ? match(line, "#:#:#.# ->") : NULL;
    return (row_cursor){.at = stamp != NULL ? stamp : line, .separator = separator};
}

static const char *closing_quote(row_cursor *row, const char *at) {
    for (; *at != '\0'; at++) {
        if (*at == '"' && *++at != '"') {
            return at - 1;
        }
        row->inner_lines += *at == '\n';
    }
    row->is_open = true;
    return at;
}

static const char *end_of_cell(const row_cursor *row, const char *at) {
    const char other = (char)(row->separator == ' ' ? '\t' : row->separator);
    while (*at != row->separator && *at != other && !ends_line(*at)) {
        at++;
    }
    return at;
}

bool next_cell(row_cursor *row, slice *cell) {
    const char *start = row->at;
    if (row->separator == ' ' && !row->is_done) {
        start = skip_blanks(start);
        if (ends_line(*start) || match(start, "\\#_") != NULL) {
            row->at = strchrnul(start, '\n');
            row->is_done = true;
        }
    }
    if (row->is_done) {
        return false;
    }
    while (*start == ' ') {
        start++;
    }
    const char *quote = *start == '"' ? closing_quote(row, start + 1) : NULL;
    const char *end = end_of_cell(row, quote != NULL ? quote : start);
    *cell = trimmed(between(start, end));
    if (quote != NULL && quote + 1 == cell->text + cell->length) {
        *cell = trimmed(between(start + 1, quote));
    }
    row->is_done = ends_line(*end);
    row->at = end + !row->is_done;
    return true;
}
