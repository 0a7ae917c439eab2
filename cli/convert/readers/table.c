/* One column of a table: CSV, TSV, or text in aligned columns. */
#include <inttypes.h>

#include "cli/convert/readers/cells.h"
#include "cli/convert/readers/scanner.h"

typedef struct {
    row_cursor cursor;
    slice cell; /* in the column; its text is NULL if the row is too short */
    slice first;
    uint64_t cells;
    uint64_t filled; /* up to the last that is not empty */
    bool has_number; /* looked for only above the data */
} table_row;

typedef struct {
    reading *in;
    table_plan plan;
    uint64_t width; /* in cells; 0 until a header or the first row shows it */
    bool has_header;
    bool first_had_text; /* the first row did, in its first cell */
} table;

static table_row split_row(const table *sheet) {
    const reading *in = sheet->in;
    table_row row = {.cursor = start_row(in->at, sheet->plan.separator)};
    for (slice cell; next_cell(&row.cursor, &cell);) {
        row.cells++;
        row.filled = cell.length > 0 ? row.cells : row.filled;
        row.first = row.cells == 1 ? cell : row.first;
        row.cell = row.cells == sheet->plan.column ? cell : row.cell;
        row.has_number |= in->count == 0 && starts_like_number(cell.text) && is_number(in, cell);
    }
    return row;
}

/* False if the row is not all there, and never will be. */
static bool fetch_row(const table *sheet, table_row *row) {
    reading *in = sheet->in;
    do {
        *row = split_row(sheet);
    } while (row->cursor.at == in->end && scanner_extend(in));
    if (*row->cursor.at == '\0' && row->cursor.at < in->end) {
        refuse_binary(in, row->cursor.at);
    } else if (row->cursor.is_open) {
        in->token.kind = TOKEN_END;
        refuse(in, (slice){NULL, 0}, "the input is cut off: a quote in this row is never closed");
    }
    return !in->failed;
}

/* Of a row with no numbers, under the header. Text where the next row has an index is not data. */
static bool is_units_or_rule(const table_row *row) {
    const bool heads_an_index = row->cells > 1 && !starts_like_number(row->first.text) &&
                                *row->cursor.at == '\n' &&
                                match(row->cursor.at + 1, " #| \"#") != NULL;
    return heads_an_index ||
           (row->cell.length > 0 && match(row->cell.text, "(|[|--|:-|==") != NULL);
}

/* pandas heads columns that have no names ",0,1". */
static bool is_header(const table *sheet, const table_row *row) {
    const reading *in = sheet->in;
    if (match(in->at, ",0\n|,0,1\n|,0,1,2") != NULL) {
        return sheet->width == 0;
    }
    if (in->column != 0 && in->radix_is_stated && in->radix != 16 && row->cell.length > 0 &&
        !row->has_number && !is_missing_value(row->cell)) {
        return true; /* even if it reads as hex */
    }
    if (row->cell.text != NULL && (is_missing_value(row->cell) || is_number(in, row->cell))) {
        return false;
    }
    if (in->column == 0) {
        return !row->has_number && is_units_or_rule(row);
    }
    return !row->has_number ||
           (row->cell.text == NULL && !sheet->has_header && !is_number(in, row->first));
}

static bool check_width(table *sheet, const table_row *row) {
    reading *in = sheet->in;
    const bool is_aligned = sheet->plan.separator == ' ';
    if (sheet->width == 0 || (in->count == 0 && in->column != 0 && is_aligned)) {
        sheet->width = row->cells;
    }
    /* With no separators or header to hold their places, the cells that remain may have moved. */
    const bool is_short = row->cells < sheet->width && (is_aligned || !sheet->has_header);
    if (row->filled > sheet->width || is_short) {
        return refuse_with(
            in, rest_of_line(in->at),
            in->count == 0 ? "--skip passes over the header, and --column takes a number" : NULL,
            "this row has %" PRIu64 " cells, but the table has %" PRIu64 " columns%s", row->cells,
            sheet->width,
            sheet->plan.separator == ',' && !is_short
                ? ": a decimal comma needs quotes around its number"
                : "");
    }
    return row->cell.length > 0 ||
           refuse(in, rest_of_line(in->at), "a value is missing: column %" PRIu64 " is empty here",
                  sheet->plan.column);
}

/* "Rate,8000" above rows that start with numbers is not one of them. */
static bool check_first_row(table *sheet, const table_row *row) {
    reading *in = sheet->in;
    if (in->count > 1 || sheet->has_header) {
        return true;
    }
    const bool has_text =
        row->first.length > 0 && is_letter(row->first.text[0]) && !is_number(in, row->first);
    const bool changes = in->count == 1 && sheet->first_had_text && is_number(in, row->first);
    sheet->first_had_text = has_text;
    return !changes || refuse_with(in, rest_of_line(in->at), "pass over it with --skip",
                                   "the row above this one may be a heading");
}

static bool check_not_summary(reading *in, const table_row *row) {
    static const char summaries[] =
        "total|totals|grand_total|subtotal|sum|summe|mean|average|median";
    slice name = row->first;
    name.length -= name.length > 0 && name.text[name.length - 1] == ':';
    return !is_letter(*name.text) || !matches_whole(name, summaries) ||
           refuse(in, row->first,
                  "this row looks like a summary of the others, not data: take it out");
}

static void read_row(table *sheet, const table_row *row) {
    reading *in = sheet->in;
    if (in->count == 0 && is_header(sheet, row)) {
        if (in->column != 0) {
            sheet->has_header = row->cells > 1 && row->cells >= in->column;
            sheet->width = sheet->has_header ? row->cells : 0;
            sheet->plan.header = label_of(row->cell.length > 0 ? row->cell : (slice){"", 0}, false);
        }
        return;
    }
    const bool is_text =
        row->cell.length > 0 && !is_digit(row->cell.text[0]) && row->cell.text[0] != '-';
    if ((is_text && is_named(sheet->plan.header.text, row->cell)) ||
        (is_letter(*in->at) && match(in->at, "dtype:_N \n|name:*,*:") != NULL)) {
        return; /* the header again, or the foot of a pandas column */
    }
    if (check_width(sheet, row) && check_first_row(sheet, row) && check_not_summary(in, row)) {
        take_value(in, row->cell);
    }
}

/* pandas and R print no heading over the row names. */
static void allow_for_row_names(table *sheet, const table_row *row) {
    if (sheet->in->count == 0 && sheet->in->column == 0 && sheet->plan.separator == ' ' &&
        row->cells == sheet->plan.cells + 1 && sheet->width == sheet->plan.cells &&
        matches_whole(row->first, "0|1")) {
        sheet->width++;
        sheet->plan.column++;
    }
}

void read_table(reading *in) {
    table sheet = {.in = in};
    if (!plan_table(in, &sheet.plan)) {
        return;
    }
    for (; in->at < sheet.plan.start; in->at++) {
        in->line += *in->at == '\n';
    }
    sheet.width = sheet.plan.cells;
    sheet.has_header = sheet.width > 0;
    in->last_separator = sheet.plan.separator;
    for (table_row row; has_text(in);) {
        if (is_comment_line(in->at) || *in->at == '`') { /* or Markdown's fence */
            skip_line(in);
        } else if (fetch_row(&sheet, &row)) {
            const uint64_t column = sheet.plan.column;
            allow_for_row_names(&sheet, &row);
            if (sheet.plan.column != column) {
                continue;
            }
            if (row.filled > 0) {
                read_row(&sheet, &row);
            }
            in->line += row.cursor.inner_lines + 1;
            in->at = row.cursor.at + (*row.cursor.at == '\n');
        }
    }
}
