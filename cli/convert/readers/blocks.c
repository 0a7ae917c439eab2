#include "cli/convert/readers/blocks.h"

#include <inttypes.h>
#include <stdlib.h>

bool is_matrix_heading(const char *line) {
    line = skip_blanks(line);
    if (is_digit(*line)) {
        const char *star = skip_blanks(end_of_word(line));
        return *star == '*' && ends_line(*skip_blanks(star + 1));
    }
    return strncasecmp(line, "column", strlen("column")) == 0 &&
           match(line, "column(s +[0-9]+ +(through|and|to))? +[0-9]+:? *$") != NULL;
}

static void end_block(reading *in, matrix *blocks) {
    if (blocks->first_column > 0 &&
        (blocks->row == 0 || (blocks->rows > 0 && blocks->row != blocks->rows))) {
        REFUSE(in, NOWHERE,
               "values are missing: the block from column %" PRIu64 " has %" PRIu64 " rows",
               blocks->first_column, blocks->row);
    }
    blocks->rows = blocks->first_column > 0 ? blocks->row : 0;
    blocks->row = 0;
}

static void read_scale_factor(reading *in, slice line) {
    fx_decimal factor;
    const char *end = line.text + fx_scan_decimal(line.text, line.length, &factor);
    if (factor.whole[0] != '1' || strspn(factor.whole + 1, "0") + 1 < factor.whole_digits ||
        strspn(factor.fraction, "0") < factor.fraction_digits || *skip_blanks(end) != '*') {
        REFUSE(in, line, "this scale factor is not a power of ten");
    }
    in->scale = factor.exponent + (int32_t)factor.whole_digits - 1;
}

void read_matrix_heading(reading *in, matrix *blocks) {
    const slice line = trimmed(rest_of_line(in->at));
    if (is_digit(*line.text)) {
        end_matrix(in, blocks);
        read_scale_factor(in, line);
        return;
    }
    char *end;
    const uint64_t first = strtoull(strpbrk(line.text, DIGITS), &end, 10);
    const char *second = end + strcspn(end, DIGITS "\n");
    end_block(in, blocks);
    if (first != blocks->last_column + 1) {
        REFUSE(in, line, "values are missing: expected column %" PRIu64 " next",
               blocks->last_column + 1);
    }
    blocks->first_column = first;
    blocks->last_column = is_digit(*second) ? strtoull(second, NULL, 10) : first;
}

void take_matrix_value(reading *in, matrix *blocks, uint64_t before, slice text, bool has_label) {
    const uint64_t column = before + (blocks->first_column > 0 ? blocks->first_column : 1);
    if (in->layout->column != 0 && column != in->layout->column) {
        return;
    }
    /* The first row is in order as it comes, and a dry run needs no order. */
    if (blocks->first_column == 0 || blocks->row == 0 || in->pass != PASS_REAL) {
        take_measure(in, text, has_label);
        return;
    }
    char *copy = strndup(text.text, text.length);
    if (copy == NULL ||
        !LIST_APPEND(blocks->held, in->error, (held_value){blocks->row, column, in->line, copy})) {
        free(copy);
        (void)FAIL_NO_MEMORY(in->error);
        fail_here(in, text);
    }
}

void end_matrix_row(reading *in, matrix *blocks, uint64_t values) {
    const uint64_t wanted = blocks->last_column - blocks->first_column + 1;
    if (blocks->first_column > 0 && values != wanted) {
        REFUSE(in, NOWHERE, "the heading promises %" PRIu64 " values, but this row has %" PRIu64,
               wanted, values);
    }
    blocks->row++;
}

static int compare_places(const void *first, const void *second) {
    const held_value *a = first;
    const held_value *b = second;
    if (a->row != b->row) {
        return a->row < b->row ? -1 : 1;
    }
    return (a->column > b->column) - (a->column < b->column);
}

void end_matrix(reading *in, matrix *blocks) {
    const uint64_t line = in->line;
    end_block(in, blocks);
    if (blocks->held.count > 0) {
        qsort(blocks->held.items, blocks->held.count, sizeof *blocks->held.items, compare_places);
    }
    for (size_t i = 0; i < blocks->held.count; i++) {
        in->line = blocks->held.items[i].line;
        take_value(in, rest_of_line(blocks->held.items[i].text));
        free(blocks->held.items[i].text);
    }
    free(blocks->held.items);
    *blocks = (matrix){0};
    in->line = line;
    in->scale = 0;
}
