#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "cli/report/plot.h"

enum {
    ROWS = 9,
    COLUMNS = 64,
    LABEL_WIDTH = 10
};

/* Each character is a cell of dots. A Braille pattern has 2 by 4 of them, and '*' is one. */
typedef struct {
    int dots_across;
    int dots_down;
    uint8_t cells[ROWS][COLUMNS];
} canvas;

/* It reads the environment itself, as setlocale would change how numbers are read and written. */
static bool locale_is_utf8(void) {
    static const char *const variables[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    for (size_t i = 0; i < sizeof variables / sizeof *variables; i++) {
        const char *locale = getenv(variables[i]);
        if (locale != NULL && locale[0] != '\0') {
            return strcasestr(locale, "utf-8") != NULL || strcasestr(locale, "utf8") != NULL;
        }
    }
    return false;
}

/* From the greatest value down to the least, in one column of dots. */
static void draw_stroke(canvas *paper, int column, struct envelope_bin stroke, double low,
                        double high) {
    static const uint8_t braille_bits[4][2] = {
        {0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
    const double rows_a_unit = (ROWS * paper->dots_down - 1) / (high - low);
    const long last = lround((high - stroke.low) * rows_a_unit);
    for (long row = lround((high - stroke.high) * rows_a_unit); row <= last; row++) {
        paper->cells[row / paper->dots_down][column / paper->dots_across] |=
            braille_bits[row % paper->dots_down][column % paper->dots_across];
    }
}

static void draw_line(canvas *paper, const plot *drawn, const envelope *line, double low,
                      double high) {
    const uint64_t last = drawn->positions > 1 ? drawn->positions - 1 : 1;
    const uint64_t last_column = (uint64_t)(COLUMNS * paper->dots_across - 1);
    struct envelope_bin strokes[2 * COLUMNS] = {0};
    for (uint64_t i = 0; i < PLOT_BINS && i << line->shift <= last; i++) {
        widen_bin(&strokes[((i << line->shift) * last_column + last / 2) / last], line->bins[i]);
    }
    for (int column = 0; column <= (int)last_column; column++) {
        if (strokes[column].used) {
            draw_stroke(paper, column, strokes[column], low, high);
        }
    }
}

static void write_row(sink *out, const canvas *paper, int row) {
    const uint8_t *cells = paper->cells[row];
    int length = COLUMNS;
    while (length > 0 && cells[length - 1] == 0) {
        length--;
    }
    for (int column = 0; column < length; column++) {
        if (cells[column] == 0 || paper->dots_across == 1) {
            sink_char(out, cells[column] == 0 ? ' ' : '*');
        } else {
            /* U+2800 plus the dots, in UTF-8. */
            sink_printf(out, "\xe2%c%c", 0xa0 | cells[column] >> 6, 0x80 | (cells[column] & 0x3f));
        }
    }
    sink_char(out, '\n');
}

static void draw_panel(sink *out, const plot *drawn, const plot_panel *panel, double low,
                       double high) {
    const bool has_braille = locale_is_utf8();
    canvas paper = {.dots_across = has_braille ? 2 : 1, .dots_down = has_braille ? 4 : 1};
    draw_line(&paper, drawn, panel->series[0].line, low, high);
    sink_printf(out, "\n%*s %s\n", LABEL_WIDTH, "", panel->label);
    for (int row = 0; row < ROWS; row++) {
        if (row % (ROWS / 2) == 0) {
            const double grain = pow(10, floor(log10(high - low)) - 2); /* finer digits are noise */
            const double value = high - (high - low) * row / (ROWS - 1);
            sink_printf(out, "%*.4g +", LABEL_WIDTH, round(value / grain) * grain + 0.0);
        } else {
            sink_printf(out, "%*s |", LABEL_WIDTH, "");
        }
        write_row(out, &paper, row);
    }
}

/* A logarithmic axis is labelled at each power of ten that has room. */
static void draw_decades(sink *out, const plot *drawn, double x_last) {
    char axis[COLUMNS];
    char labels[COLUMNS + 16] = "";
    int length = 0;
    memset(axis, '-', sizeof axis);
    for (long power = lround(ceil(drawn->x_first - 1e-6)); (double)power <= x_last; power++) {
        const int column = (int)lround(((double)power - drawn->x_first) /
                                       (x_last - drawn->x_first) * (COLUMNS - 1));
        axis[column] = '+';
        if (column >= length) {
            length += snprintf(labels + length, sizeof labels - (size_t)length, "%*s%g ",
                               column - length, "", pow(10, (double)power));
        }
    }
    sink_printf(out, "%*s +%.*s\n", LABEL_WIDTH, "", COLUMNS, axis);
    sink_printf(out, "%*s  %s%*.3g\n", LABEL_WIDTH, "", labels,
                length < COLUMNS ? COLUMNS - length : 0, pow(10, x_last));
    sink_printf(out, "%*s\n", LABEL_WIDTH + 2 + (COLUMNS + (int)strlen(drawn->x_label)) / 2,
                drawn->x_label);
}

static void draw_x_axis(sink *out, const plot *drawn) {
    const double x_last = drawn->x_first + drawn->x_step * (double)(drawn->positions - 1);
    if (drawn->x_is_logarithm) {
        draw_decades(out, drawn, x_last);
        return;
    }
    sink_printf(out, "%*s +", LABEL_WIDTH, "");
    for (int column = 0; column < COLUMNS; column++) {
        sink_char(out, '-');
    }
    sink_printf(out, "\n%*s  %-12.6g%*.*s%*.6g\n", LABEL_WIDTH, "", drawn->x_first,
                COLUMNS / 2 - 10, 20, drawn->x_label, COLUMNS / 2 - 2, x_last);
}

void plot_to_terminal(sink *out, const plot *drawn) {
    for (unsigned i = 0; i < drawn->panel_count; i++) {
        double low;
        double high;
        if (panel_extent(&drawn->panels[i], &low, &high)) {
            draw_panel(out, drawn, &drawn->panels[i], low, high);
            draw_x_axis(out, drawn);
        }
    }
}
