/* One column of a table: CSV, TSV, or text in aligned columns. */
#include <inttypes.h>

#include "cli/convert/readers/cells.h"
#include "cli/convert/readers/labels.h"
#include "cli/convert/readers/values.h"

typedef struct {
    row_cursor cursor;
    slice cell; /* in the column; empty if the row is too short */
    slice first;
    uint64_t cells;
    uint64_t filled; /* up to the last that is not empty */
    bool has_number;
} table_row;

typedef struct {
    reading *in;
    uint64_t column;
    uint64_t width; /* in cells; 0 until a header or the first row shows it */
    bool has_header, has_remarks;
    bool starts_with_text; /* the first row of data does */
    label heading;         /* of the column */
} table;

static table_row split_row(const table *sheet, const char *line) {
    table_row row = {
        .cursor = start_row(line, sheet->in->layout->separator), .cell = {"", 0}, .first = {"", 0}};
    for (slice cell; next_cell(&row.cursor, &cell);) {
        row.cells++;
        row.filled = cell.length > 0 ? row.cells : row.filled;
        row.first = row.cells == 1 ? cell : row.first;
        row.cell = row.cells == sheet->column ? cell : row.cell;
        row.has_number =
            row.has_number || (starts_like_number(cell.text) && is_number(sheet->in, cell));
    }
    return row;
}

/* False if the row is not all there, and never will be. */
static bool fetch_row(const table *sheet, table_row *row) {
    reading *in = sheet->in;
    *row = split_row(sheet, in->at);
    for (bool has_more = true; has_more && row->cursor.at == in->end;) {
        has_more = scan_more(in);
        *row = split_row(sheet, in->at);
    }
    if (row->cursor.is_open) {
        REFUSE(in, NOWHERE, "the input is cut off: a quote in this row is never closed");
    }
    return !in->failed;
}

static bool starts_with_text(const reading *in, const table_row *row) {
    return row->first.length > 0 && !starts_like_number(row->first.text) &&
           !is_number(in, row->first) && !is_missing_value(row->first);
}

/* Of a row above the first value: a title, the header, a rule or a row of units. */
static bool is_heading(const table *sheet, const table_row *row) {
    const reading *in = sheet->in;
    const table_row next = split_row(sheet, row->cursor.at + (*row->cursor.at == '\n'));
    if (match(in->at, ",0(,1(,2.*)?)?$") != NULL) { /* as pandas heads columns with no names */
        return sheet->width == 0;
    }
    const bool may_be_hex = !in->layout->radix_is_stated || radix_of(in) == 16;
    const bool is_value = is_number(in, row->cell)
                              ? may_be_hex || starts_like_number(row->cell.text)
                              : is_measure(in, row->cell) && !is_number(in, next.cell);
    if (is_value || is_missing_value(row->cell)) {
        return false;
    }
    if (in->column_name == NULL) {
        return !row->has_number ||
               (row->cells < sheet->column && !sheet->has_header && starts_with_text(in, row));
    }
    return !row->has_number &&
           (row->cells != sheet->width ||
            (starts_with_text(in, row) && !starts_with_text(in, &next)) || row->first.length == 0 ||
            (row->cell.length > 0 && is_one_of(*row->cell.text, "([-:=")));
}

static void read_heading(table *sheet, const table_row *row) {
    reading *in = sheet->in;
    const bool is_header = in->column_name == NULL && row->cells > 1 && row->cells >= sheet->column;
    if (in->column_name == NULL) {
        sheet->has_header = is_header;
        sheet->width = is_header ? row->cells : 0;
        sheet->heading = label_of(row->cell, false);
    }
    if (!is_header && row->cells != sheet->width) {
        note_text_line(in, rest_of_line(in->at));
    }
}

/* Of a row below the first value: a message, or the header again. */
static bool is_remark(const table *sheet, const table_row *row) {
    const reading *in = sheet->in;
    const bool is_aligned = in->layout->separator == ' ';
    const bool is_full = row->cells >= sheet->width && !is_aligned;
    if (is_missing_value(row->cell) || (is_full && row->cell.length == 0)) {
        return false;
    }
    if (!row->has_number && !is_measure(in, row->cell)) {
        return true;
    }
    /* A word stands where the other rows have a number. In a full row, "A1" may be a name. */
    const bool is_odd_one = !sheet->starts_with_text && starts_with_text(in, row);
    const bool may_be_name =
        contains_any(row->first, DIGITS) || consists_of(row->first, HEX_DIGITS);
    return (is_odd_one && !(is_full && may_be_name)) ||
           (row->cell.length > 0 && is_named(sheet->heading.text, row->cell));
}

static bool check_width(table *sheet, const table_row *row) {
    reading *in = sheet->in;
    const bool is_aligned = in->layout->separator == ' ';
    if (sheet->width == 0 || (in->count == 0 && in->column_name == NULL && is_aligned)) {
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
            in->layout->separator == ',' && !is_short
                ? ": a decimal comma needs quotes around its number"
                : "");
    }
    return row->cell.length > 0 ||
           REFUSE(in, rest_of_line(in->at), "a value is missing: column %" PRIu64 " is empty here",
                  sheet->column);
}

static void read_row(table *sheet, const table_row *row) {
    reading *in = sheet->in;
    slice name = row->first;
    const bool may_be_preamble = sheet->has_remarks || (in->count == 1 && !sheet->has_header);
    name.length -= name.length > 0 && end_of(name)[-1] == ':';
    if (in->count == 0 && is_heading(sheet, row)) {
        read_heading(sheet, row);
    } else if (row->has_number &&
               is_word_in(name, "total totals subtotal sum summe mean average median")) {
        REFUSE(in, row->first,
               "this row looks like a summary of the others, not data: take it out");
    } else if (in->count > 0 && is_remark(sheet, row)) {
        note_passed_over(in, in->at);
        sheet->has_remarks = true;
    } else if (may_be_preamble && sheet->starts_with_text && is_number(in, row->first)) {
        /* "Rate,8000" above rows that start with numbers is not one of them. */
        refuse_with(in, rest_of_line(in->at), "pass over that with --skip",
                    "what stands above this row may be a heading");
    } else if (check_width(sheet, row)) {
        sheet->starts_with_text =
            in->count == 0 ? starts_with_text(in, row) : sheet->starts_with_text;
        take_measure(in, row->cell, false);
    }
}

/* Takes rows for as long as they are full, start with a number and have no quotes. */
static void take_plain_rows(const table *sheet) {
    reading *in = sheet->in;
    const char separator = in->layout->separator;
    bool ends_cell[UINT8_MAX + 1] = {['\0'] = true, ['\n'] = true, ['"'] = true, ['>'] = true};
    ends_cell[(uint8_t)separator] = true;
    while (has_text(in) && is_digit(in->at[*in->at == '-'])) {
        const char *at = in->at;
        slice value = NOWHERE;
        uint64_t cells = 0;
        do {
            if (++cells == sheet->column) {
                at += *at == ' ';
                const char *end = scan_plain_number(in, at);
                value = between(at, end != NULL ? end : at);
                at += value.length;
            }
            while (cells != sheet->column && !ends_cell[(uint8_t)*at]) {
                at++;
            }
        } while (*at++ == separator);
        if (at[-1] != '\n' || cells != sheet->width || value.length == 0 || !hand_on(in, value)) {
            return;
        }
        in->at = at;
        in->line++;
    }
}

static void read_table(reading *in) {
    const layout *plan = in->layout;
    table sheet = {in, plan->column, plan->columns, .has_header = plan->columns > 0};
    sheet.heading = label_of(rest_of_line(in->column_name != NULL ? in->column_name : ""), false);
    for (; in->line <= plan->header_line && has_text(in); skip_line(in)) {
        if (in->line < plan->header_line && *skip_blanks(in->at) != '\n') {
            note_text_line(in, rest_of_line(in->at));
        }
    }
    in->delimiter = plan->separator;
    for (table_row row; has_text(in) && fetch_row(&sheet, &row);) {
        /* pandas and R print no heading over the row names. */
        if (in->count == 0 && plan->separator == ' ' && sheet.width == plan->columns &&
            sheet.has_header && row.cells == sheet.width + 1 && is_word_in(row.first, "0 1")) {
            sheet.width++;
            sheet.column++;
            continue;
        }
        if (row.filled > 0 && strncmp(in->at, "```", 3) != 0) {
            read_row(&sheet, &row);
        }
        in->line += row.cursor.inner_lines + 1;
        in->at = row.cursor.at + (*row.cursor.at == '\n');
        if (in->count > 1 && plan->separator != ' ' && !sheet.starts_with_text &&
            allows_plain_numbers(in)) {
            take_plain_rows(&sheet);
        }
    }
}

const input_form table_form = {"a table", COMMENTS_C | COMMENTS_SCRIPT | COMMENTS_APART,
                               read_table};
