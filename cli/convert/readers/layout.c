/* Rows of numbers may be a wrapped list, or a table with a column of indexes or times. */
#include <inttypes.h>
#include <stdlib.h>

#include "cli/convert/readers/scanner.h"
#include "cli/convert/readers/trend.h"

enum {
    ENOUGH_ROWS = 5,
    ROWS_BEYOND_CHANCE = 10, /* so many random numbers rise once in 3.6 million times */
    MOST_COLUMNS = 64
};

typedef struct {
    reading *in;
    bool is_array; /* whose rows are marked, and are not its lines */
    uint64_t first_line, row;
    uint64_t rows, columns, in_row;
    bool is_ragged;
    trend all, down[MOST_COLUMNS];
} layout;

static double value_of(const reading *in, const number_read *number) {
    if (in->settings->wants_words) {
        return (double)fx_raw(in->format, number->word);
    }
    const fx_mode mode = {.format = {32, 12, true}, .rounding = FX_ROUND_HALF_UP};
    const fx_result near = fx_from_decimal(&mode, &number->decimal);
    return near.flags == 0 && in->mark == MARK_COMMA
               ? (double)fx_raw(mode.format, near.word) / (1 << mode.format.fraction_bits)
               : strtod(number->text, NULL);
}

static void end_row(layout *shape) {
    shape->is_ragged |= shape->rows > 1 && shape->in_row != shape->columns;
    shape->columns = shape->in_row;
    shape->in_row = 0;
}

static uint64_t row_of(const layout *shape, const number_read *number) {
    return shape->is_array ? shape->in->array_row : number->line;
}

static bool note_number(void *context, const number_read *number, problem *error) {
    (void)error;
    layout *shape = context;
    const double value = value_of(shape->in, number);
    if (shape->rows == 0) {
        shape->first_line = number->line;
    }
    if (shape->rows == 0 || row_of(shape, number) != shape->row) {
        end_row(shape);
        shape->row = row_of(shape, number);
        shape->rows++;
    }
    follow_trend(&shape->all, value);
    if (shape->in_row < MOST_COLUMNS) {
        follow_trend(&shape->down[shape->in_row], value);
    }
    shape->in_row++;
    return true;
}

static bool is_whole(double value) {
    return value > 0 && value < 1e18 && value == (double)(int64_t)value;
}

/* A log's lines so often start with an index or a time that a little evidence will do. */
static bool lines_start_with_index(const layout *shape) {
    const trend *heads = &shape->down[0];
    if (shape->rows < 2 || heads->falls || heads->last <= heads->first) {
        return false;
    }
    if (counts_up(heads)) {
        return true;
    }
    if (shape->rows == 2) {
        return shape->all.falls && shape->columns == 2 &&
               (heads->first == 0 || (heads->step == 1 && is_whole(heads->first)));
    }
    return shape->all.falls &&
           (shape->columns == 2 || !heads->is_uneven || shape->rows >= ENOUGH_ROWS);
}

static bool is_steady(const trend *column) {
    return !column->stalls &&
           column->count >= (column->is_uneven ? ROWS_BEYOND_CHANCE : ENOUGH_ROWS);
}

/* Counted from 1, or 0 if there is none. */
static uint64_t find_index_column(const layout *shape) {
    /* Numbers that rise all the way through are a list, however they are wrapped. */
    if (shape->is_ragged || !shape->all.stalls) {
        return 0;
    }
    if (!shape->is_array && lines_start_with_index(shape)) {
        return 1;
    }
    const uint64_t watched = shape->columns < MOST_COLUMNS ? shape->columns : MOST_COLUMNS;
    uint64_t steady = 0;
    bool all_rise = true; /* as in a table of a function of two variables */
    for (uint64_t i = 0; i < watched; i++) {
        const trend *column = &shape->down[i];
        if (column->count > 2 && counts_up(column)) {
            return i + 1;
        }
        steady = steady == 0 && is_steady(column) ? i + 1 : steady;
        all_rise &= !column->stalls;
    }
    return all_rise && shape->columns > 2 ? 0 : steady;
}

static uint64_t count_pieces(slice title, const char *separators) {
    uint64_t count = 1;
    for (size_t i = 1; i < title.length; i++) {
        count += is_one_of(title.text[i], separators) && title.text[i - 1] != title.text[i];
    }
    return count;
}

static bool title_is_header(const layout *shape, slice title) {
    if (title.length == 0) {
        return false;
    }
    return (shape->rows > 1 && count_pieces(title, " ,;\t") >= shape->columns) ||
           count_pieces(title, ",;\t") == shape->columns ||
           (count_pieces(title, " ") == shape->columns && !is_digit(title.text[title.length - 1]));
}

static bool check_shape(reading *in, layout *shape, slice title) {
    static const char way_out[] = "choose one with --column, or take them all with --all";
    end_row(shape);
    if (shape->columns < 2) {
        return true;
    }
    if (!shape->is_array && title_is_header(shape, title) &&
        (!shape->is_ragged || count_pieces(title, ",;\t") > 1)) {
        in->line = shape->first_line;
        return refuse_with(in, (slice){NULL, 0}, way_out,
                           "this is a table of %" PRIu64 " columns, under '%s'", shape->columns,
                           shown(title).text);
    }
    const uint64_t index = find_index_column(shape);
    if (index != 0) {
        in->line = shape->first_line;
        return refuse_with(in, (slice){NULL, 0}, way_out,
                           "column %" PRIu64 " of these %" PRIu64 " looks like an index or a time",
                           index, shape->columns);
    }
    return true;
}

/* Stands before the taker until enough rows have come, and then steps aside. */
typedef struct {
    layout shape;
    number_taker *take;
    void *context;
} watch;

static bool watch_number(void *context, const number_read *number, problem *error) {
    watch *watcher = context;
    reading *in = watcher->shape.in;
    const bool is_flat = watcher->shape.is_array && watcher->shape.in_row > MOST_COLUMNS;
    if (is_flat || (watcher->shape.rows == ENOUGH_ROWS &&
                    row_of(&watcher->shape, number) != watcher->shape.row)) {
        in->take = watcher->take;
        in->context = watcher->context;
        if (!check_shape(in, &watcher->shape, (slice){NULL, 0})) {
            return false;
        }
    }
    note_number(&watcher->shape, number, error);
    return watcher->take(watcher->context, number, error);
}

void read_unless_table(reading *in, form_reader *read, const evidence *seen) {
    reading trial = start_trial(in);
    layout shape = {.in = &trial, .is_array = read == read_source};
    trial.take = note_number;
    trial.context = &shape;
    read(&trial);
    if (shape.rows > 1 && (trial.failed || (in->safe < in->end && in->safe[-1] != '\n'))) {
        shape.in_row = shape.columns; /* the trial may have stopped in mid-row */
    }
    /* A live stream may not have sent enough yet to tell. */
    const bool needs_more_rows = shape.rows < ENOUGH_ROWS && (shape.in_row > 1 || shape.is_array) &&
                                 in->safe == in->end && !text_input_window(in->input)->is_last;
    if (!check_shape(in, &shape, seen->title)) {
        return;
    }
    /* The trial's refusal stands, or a number that is not data might be blamed for not fitting. */
    if (trial.has_two_labels) {
        in->failed = true;
        return;
    }
    if (!needs_more_rows) {
        read(in);
        return;
    }
    watch watcher = {{.in = in, .is_array = shape.is_array}, in->take, in->context};
    in->take = watch_number;
    in->context = &watcher;
    read(in);
    if (in->take == watch_number) {
        check_shape(in, &watcher.shape, (slice){NULL, 0});
    }
    in->take = watcher.take;
    in->context = watcher.context;
}
