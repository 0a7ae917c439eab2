#include "cli/convert/readers/columns.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    FEW_ROWS = 3,
    MANY_ROWS = 10 /* so many random numbers rise once in 3.6 million times */
};

static double value_of(const reading *in, const number_read *number) {
    if (in->settings->wants_words) {
        return (double)fx_raw(in->format, number->word);
    }
    const fx_decimal *value = &number->decimal;
    char text[96];
    snprintf(text, sizeof text, "%s0%.*s.%.*se%" PRId32, value->negative ? "-" : "",
             (int)(value->whole_digits % 32), value->whole,
             value->fraction_digits < 32 ? (int)value->fraction_digits : 32, value->fraction,
             value->exponent);
    return strtod(text, NULL);
}

static void follow(trend *column, double value) {
    const double step = value - column->last;
    if (column->count++ == 0) {
        column->first = value;
    } else {
        column->step = column->count == 2 ? step : column->step;
        column->falls |= step < 0;
        column->stalls |= step <= 0;
        column->is_uneven |= step < 0.99 * column->step || step > 1.01 * column->step;
    }
    column->last = value;
}

static void end_row(row_shape *shape) {
    shape->is_ragged |= shape->rows > 1 && shape->in_row != shape->columns;
    shape->columns = shape->rows > 1 ? shape->columns : shape->in_row;
    shape->in_row = 0;
}

bool follow_rows(void *context, const number_read *number, problem *error) {
    (void)error;
    row_shape *shape = context;
    const double value = value_of(shape->in, number);
    if (shape->rows == 0 || number->line != shape->line) {
        end_row(shape);
        shape->first_line = shape->rows++ == 0 ? number->line : shape->first_line;
        shape->line = number->line;
    }
    follow(&shape->all, value);
    if (shape->in_row < WATCHED_COLUMNS) {
        follow(&shape->down[shape->in_row], value);
    }
    shape->in_row++;
    return true;
}

/* The manual states this rule. */
static bool is_index(const row_shape *shape, uint64_t position) {
    const trend *column = &shape->down[position];
    const bool counts = !column->is_uneven && column->step == 1;
    if (column->falls || column->last <= column->first || !(shape->all.falls || counts)) {
        return false;
    }
    if (column->count >= MANY_ROWS) {
        return !column->stalls || position == 0;
    }
    if (column->count >= FEW_ROWS) {
        return !column->stalls && (position == 0 || !column->is_uneven);
    }
    return position == 0 && counts;
}

static uint64_t count_words(const char *text) {
    uint64_t count = 0;
    for (text = skip_blanks(text); *text != '\0'; text = skip_blanks(text + strcspn(text, " \t"))) {
        count++;
    }
    return count;
}

/* One row, or rows of several lengths, may be a list under a title. */
static bool is_header(const row_shape *shape, const survey *seen) {
    const char *title = seen->title.text;
    if (*title == '\0') {
        return false;
    }
    if (seen->separator != ' ' && is_one_of(seen->separator, title)) {
        return true;
    }
    return shape->rows > 1
               ? !shape->is_ragged
               : count_words(title) == shape->columns && !is_digit(title[strlen(title) - 1]);
}

bool check_columns(row_shape *shape, const survey *seen) {
    static const char way_out[] = "choose one with --column, or take them all with --all";
    reading *in = shape->in;
    end_row(shape);
    if (shape->columns < 2) {
        return true;
    }
    if (is_header(shape, seen)) {
        in->line = shape->first_line;
        return refuse_with(in, NOWHERE, way_out,
                           "this is a table of %" PRIu64 " columns, under '%s'", shape->columns,
                           shown(rest_of_line(seen->title.text)).text);
    }
    for (uint64_t i = 0; i < shape->columns && i < WATCHED_COLUMNS && !shape->is_ragged; i++) {
        if (is_index(shape, i)) {
            in->line = shape->first_line;
            return refuse_with(in, NOWHERE, way_out,
                               "column %" PRIu64 " of these %" PRIu64
                               " looks like an index or a time",
                               i + 1, shape->columns);
        }
    }
    return true;
}
