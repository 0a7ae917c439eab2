#include <math.h>
#include <stdio.h>

#include "cli/report/plot.h"

enum {
    ROWS = 9,
    COLUMNS = 64,
    LABEL_WIDTH = 10
};

static int row_of(double value, double low, double high) {
    return (int)lround((high - value) / (high - low) * (ROWS - 1));
}

static void draw_panel(sink *out, const plot *drawn, const plot_panel *panel, double low,
                       double high) {
    const envelope *line = panel->series[0].line;
    const uint64_t last = drawn->positions > 1 ? drawn->positions - 1 : 1;
    char canvas[ROWS][COLUMNS];
    int lengths[ROWS] = {0};
    memset(canvas, ' ', sizeof canvas);
    for (uint64_t i = 0; i < PLOT_BINS; i++) {
        if (!line->bins[i].used) {
            continue;
        }
        const int column = (int)(((i << line->shift) * (COLUMNS - 1) + last / 2) / last);
        for (int row = row_of(line->bins[i].high, low, high);
             row <= row_of(line->bins[i].low, low, high); row++) {
            canvas[row][column] = '*';
            lengths[row] = column + 1;
        }
    }
    sink_printf(out, "\n%*s %s\n", LABEL_WIDTH, "", panel->label);
    for (int row = 0; row < ROWS; row++) {
        if (row % (ROWS / 2) == 0) {
            const double grain = pow(10, floor(log10(high - low)) - 2); /* finer digits are noise */
            const double value = high - (high - low) * row / (ROWS - 1);
            sink_printf(out, "%*.4g +", LABEL_WIDTH, round(value / grain) * grain + 0.0);
        } else {
            sink_printf(out, "%*s |", LABEL_WIDTH, "");
        }
        sink_printf(out, "%.*s\n", lengths[row], canvas[row]);
    }
}

static void draw_x_axis(sink *out, const plot *drawn) {
    sink_printf(out, "%*s +", LABEL_WIDTH, "");
    for (int column = 0; column < COLUMNS; column++) {
        sink_char(out, '-');
    }
    sink_printf(out, "\n%*s  %-12.6g%*.*s%*.6g\n", LABEL_WIDTH, "", drawn->x_first,
                COLUMNS / 2 - 10, 20, drawn->x_label, COLUMNS / 2 - 2,
                drawn->x_first + drawn->x_step * (double)(drawn->positions - 1));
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
