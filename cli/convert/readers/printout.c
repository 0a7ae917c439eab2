/* What MATLAB and Octave print: a name, perhaps a common scale factor, and rows. A wide matrix
 * comes in blocks of columns, which are put together again so that it is read row by row. */
#include <inttypes.h>
#include <stdlib.h>

#include "cli/common/list.h"
#include "cli/convert/readers/list.h"
#include "cli/convert/readers/scanner.h"

typedef struct {
    uint64_t row, column, line;
    char *text;
} cell;

typedef struct {
    list numbers;                       /* first, so that its taker can find the rest */
    uint64_t first_column, last_column; /* of the block; 0 if there are no blocks */
    uint64_t row, rows;                 /* `rows` is 0 until the first block has ended */
    LIST_OF(cell) held;
} printout;

static const char block_heading[] =
    " columns_#_through_#| columns_#_and_#| columns_#_to_#| column_#";

static const char *after_scale_factor(const char *line) {
    return match(line,
                 " #.#e+# \\* \n| #.#e-# \\* \n| #e+# \\* \n| #e-# \\* \n| #.# \\* \n| # \\* \n");
}

static bool is_block_heading(const char *line) {
    const char *end = match(line, block_heading);
    return end != NULL && match(end, " \n|: \n") != NULL;
}

bool is_printout_heading(const char *line) {
    return is_block_heading(line) || after_scale_factor(line) != NULL ||
           match(line, " N = \n") != NULL;
}

static bool hold(printout *matrix, slice text, uint64_t column) {
    reading *in = matrix->numbers.in;
    char *copy = strndup(text.text, text.length);
    if (copy == NULL ||
        !LIST_APPEND(matrix->held, in->error, (cell){matrix->row, column, in->line, copy})) {
        free(copy);
        return FAIL_NO_MEMORY(in->error) || fail_here(in, text);
    }
    return true;
}

static bool take_cell(list *numbers, slice text) {
    printout *matrix = (printout *)numbers;
    reading *in = numbers->in;
    const uint64_t column =
        numbers->in_line + (matrix->first_column > 0 ? matrix->first_column : 1);
    if (in->column != 0 && column != in->column) {
        return true;
    }
    /* The first row is in order as it comes, and the trial needs no order. */
    const bool must_wait = matrix->first_column > 0 && matrix->row > 0 && !in->is_trial;
    return must_wait ? hold(matrix, text, column) : take_value(in, text);
}

static int compare_cells(const void *first, const void *second) {
    const cell *a = first;
    const cell *b = second;
    if (a->row != b->row) {
        return a->row < b->row ? -1 : 1;
    }
    return (a->column > b->column) - (a->column < b->column);
}

static void end_block(printout *matrix) {
    if (matrix->first_column > 0 &&
        (matrix->row == 0 || (matrix->rows > 0 && matrix->row != matrix->rows))) {
        refuse(matrix->numbers.in, (slice){NULL, 0},
               "values are missing: the block from column %" PRIu64 " has %" PRIu64 " rows",
               matrix->first_column, matrix->row);
    }
    matrix->rows = matrix->first_column > 0 ? matrix->row : 0;
    matrix->row = 0;
}

static void end_variable(printout *matrix) {
    reading *in = matrix->numbers.in;
    const uint64_t line = in->line;
    end_block(matrix);
    if (matrix->held.count > 0) {
        qsort(matrix->held.items, matrix->held.count, sizeof *matrix->held.items, compare_cells);
    }
    for (size_t i = 0; i < matrix->held.count; i++) {
        in->line = matrix->held.items[i].line;
        take_value(in, rest_of_line(matrix->held.items[i].text));
        free(matrix->held.items[i].text);
    }
    in->line = line;
    in->scale = 0;
    matrix->held.count = 0;
    matrix->first_column = matrix->last_column = matrix->rows = 0;
}

static void read_block_heading(printout *matrix) {
    reading *in = matrix->numbers.in;
    char *end;
    const uint64_t first = strtoull(strpbrk(in->at, "0123456789"), &end, 10);
    const char *second = match(end, "_N_");
    end_block(matrix);
    if (first != matrix->last_column + 1) {
        refuse(in, rest_of_line(in->at), "values are missing: expected column %" PRIu64 " next",
               matrix->last_column + 1);
    }
    matrix->first_column = first;
    matrix->last_column = second != NULL ? strtoull(second, NULL, 10) : first;
    skip_line(in);
}

static void read_scale_factor(reading *in) {
    const slice line = trimmed(rest_of_line(in->at));
    fx_decimal factor;
    fx_scan_decimal(line.text, line.length, &factor);
    if (factor.whole[0] != '1' || strspn(factor.whole + 1, "0") + 1 < factor.whole_digits ||
        strspn(factor.fraction, "0") < factor.fraction_digits) {
        refuse(in, line, "this scale factor is not a power of ten");
    }
    in->scale = factor.exponent + (int32_t)factor.whole_digits - 1;
    skip_line(in);
}

static void read_row(printout *matrix) {
    reading *in = matrix->numbers.in;
    const uint64_t line = in->line;
    read_list_line(&matrix->numbers);
    const uint64_t found = matrix->numbers.in_line;
    const uint64_t wanted = matrix->last_column - matrix->first_column + 1;
    if (found > 0 && matrix->first_column > 0 && found != wanted) {
        in->line = line;
        refuse(in, (slice){NULL, 0},
               "the heading promises %" PRIu64 " values, but this row has %" PRIu64, wanted, found);
    }
    matrix->row += found > 0;
}

void read_printout(reading *in) {
    printout matrix = {.numbers = start_list(in)};
    matrix.numbers.take = take_cell;
    while (has_text(in)) {
        slice name;
        if (is_block_heading(in->at)) {
            read_block_heading(&matrix);
        } else if (after_scale_factor(in->at) != NULL) {
            end_variable(&matrix);
            read_scale_factor(in);
        } else {
            if (scan_label(skip_blanks(in->at), &name) != NULL) {
                end_variable(&matrix);
            }
            read_row(&matrix);
        }
    }
    in->token.kind = TOKEN_END;
    end_variable(&matrix);
    free(matrix.held.items);
    finish_list(&matrix.numbers);
}
