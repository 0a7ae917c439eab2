/* Rows of numbers may be a wrapped list, or a table whose first column is an index or a time. */
#include <inttypes.h>
#include <stdlib.h>

#include "cli/convert/readers/scanner.h"

enum {
    ENOUGH_ROWS = 5
};

typedef struct {
    reading *in;
    uint64_t first_line, line;
    uint64_t rows, columns, in_row;
    double first, head, step, last; /* `head` starts the row */
    bool is_ragged;
    bool heads_fall, heads_uneven; /* down the first column */
    bool falls, stalls;            /* through all the numbers */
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

static void start_row(layout *shape, double head) {
    const double step = head - shape->head;
    if (shape->rows == 0) {
        shape->first = head;
    } else {
        shape->heads_fall |= step < 0;
        shape->heads_uneven |=
            shape->rows > 1 && (step > 1.1 * shape->step || step < 0.9 * shape->step);
        shape->step = step;
    }
    shape->head = head;
    shape->rows++;
}

static bool note_number(void *context, const number_read *number, problem *error) {
    (void)error;
    layout *shape = context;
    const double value = value_of(shape->in, number);
    if (shape->rows == 0) {
        shape->first_line = number->line;
    } else {
        shape->falls |= value < shape->last;
        shape->stalls |= value <= shape->last;
    }
    if (number->line != shape->line) {
        end_row(shape);
        start_row(shape, value);
    }
    shape->line = number->line;
    shape->last = value;
    shape->in_row++;
    return true;
}

static bool is_whole(double value) {
    return value > 0 && value < 1e18 && value == (double)(int64_t)value;
}

/* Numbers that rise all the way through are a list, however they are wrapped. */
static bool first_column_counts(const layout *shape) {
    if (shape->rows < 2 || shape->heads_fall || shape->head <= shape->first) {
        return false;
    }
    if (shape->step == 1 && !shape->heads_uneven && (shape->first == 0 || shape->first == 1)) {
        return shape->stalls;
    }
    if (shape->rows == 2) {
        return shape->falls && shape->columns == 2 &&
               (shape->first == 0 || (shape->step == 1 && is_whole(shape->first)));
    }
    return shape->falls &&
           (shape->columns == 2 || !shape->heads_uneven || shape->rows >= ENOUGH_ROWS);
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

static bool check_shape(reading *in, layout shape, slice title) {
    static const char way_out[] = "choose one with --column, or take them all with --all";
    end_row(&shape);
    if (shape.columns < 2) {
        return true;
    }
    if (title_is_header(&shape, title) && (!shape.is_ragged || count_pieces(title, ",;\t") > 1)) {
        in->line = shape.first_line;
        return refuse_with(in, (slice){NULL, 0}, way_out,
                           "this is a table of %" PRIu64 " columns, under '%s'", shape.columns,
                           shown(title).text);
    }
    if (!shape.is_ragged && first_column_counts(&shape)) {
        in->line = shape.first_line;
        return refuse_with(in, (slice){NULL, 0}, way_out,
                           "the first of these %" PRIu64 " columns looks like an index or a time",
                           shape.columns);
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
    if (watcher->shape.rows == ENOUGH_ROWS && number->line != watcher->shape.line) {
        in->take = watcher->take;
        in->context = watcher->context;
        if (!check_shape(in, watcher->shape, (slice){NULL, 0})) {
            return false;
        }
    }
    note_number(&watcher->shape, number, error);
    return watcher->take(watcher->context, number, error);
}

void read_unless_table(reading *in, form_reader *read, const evidence *seen) {
    reading trial = start_trial(in);
    layout shape = {.in = &trial};
    trial.take = note_number;
    trial.context = &shape;
    read(&trial);
    if (shape.rows > 1 && (trial.failed || (in->safe < in->end && in->safe[-1] != '\n'))) {
        shape.in_row = shape.columns; /* the trial may have stopped in mid-row */
    }
    if (!check_shape(in, shape, seen->title)) {
        return;
    }
    /* A live stream may not have sent enough yet to tell. */
    if (shape.rows >= ENOUGH_ROWS || shape.in_row < 2 || in->safe != in->end ||
        text_input_window(in->input)->is_last) {
        read(in);
        return;
    }
    watch watcher = {{.in = in}, in->take, in->context};
    in->take = watch_number;
    in->context = &watcher;
    read(in);
    if (in->take == watch_number) {
        check_shape(in, watcher.shape, (slice){NULL, 0});
    }
    in->take = watcher.take;
    in->context = watcher.context;
}
