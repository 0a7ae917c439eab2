#include "cli/convert/readers/cells.h"

#include "cli/convert/readers/prefix.h"

row_cursor start_row(const char *line, char separator) {
    /* The Arduino monitor's time stamp is no cell. */
    const char *stamp = *skip_digits(line) == ':' ? end_of_date_or_time(line) : NULL;
    const bool has_stamp = stamp != NULL && strncmp(stamp, " ->", 3) == 0;
    return (row_cursor){.at = has_stamp ? stamp + 3 : line, .separator = separator};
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

bool next_cell(row_cursor *row, slice *cell) {
    const bool is_aligned = row->separator == ' ';
    const char *start = is_aligned ? skip_blanks(row->at) : row->at + strspn(row->at, " ");
    if (row->is_done || (is_aligned && ends_line(*start))) {
        row->at = start;
        return false;
    }
    const char *quote = *start == '"' ? closing_quote(row, start + 1) : NULL;
    const char *end = quote != NULL ? quote : start;
    while (*end != row->separator && !(is_aligned && *end == '\t') && !ends_line(*end)) {
        end++;
    }
    *cell = trimmed(between(start, end));
    if (quote != NULL && quote + 1 == end_of(*cell)) {
        *cell = trimmed(between(start + 1, quote));
    }
    row->is_done = ends_line(*end);
    row->at = end + !row->is_done;
    return true;
}
