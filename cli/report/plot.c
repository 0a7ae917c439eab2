#include "cli/report/plot.h"

#include <math.h>

void widen_bin(struct envelope_bin *bin, struct envelope_bin by) {
    if (by.used) {
        *bin = bin->used
                   ? (struct envelope_bin){true, fmin(bin->low, by.low), fmax(bin->high, by.high)}
                   : by;
    }
}

static void halve(envelope *line) {
    for (size_t i = 0; i < PLOT_BINS; i++) {
        const struct envelope_bin moved = line->bins[i];
        line->bins[i].used = false;
        widen_bin(&line->bins[i / 2], moved);
    }
    line->shift++;
}

void envelope_add(envelope *line, uint64_t position, double value) {
    while (position >> line->shift >= PLOT_BINS) {
        halve(line);
    }
    /* Far from the largest double, so that the span of an axis is finite too. */
    widen_bin(&line->bins[position >> line->shift],
              (struct envelope_bin){fabs(value) < 1e300, value, value});
}

bool panel_extent(const plot_panel *panel, double *low, double *high) {
    struct envelope_bin all = {0};
    for (size_t series = 0; series < 2 && panel->series[series].line != NULL; series++) {
        for (size_t i = 0; i < PLOT_BINS; i++) {
            widen_bin(&all, panel->series[series].line->bins[i]);
        }
    }
    const bool flat = all.high - all.low <= fmax(1e-30, fabs(all.high) * 1e-9);
    const double margin = flat ? fmax(1, fabs(all.high) * 1e-3) : 0;
    *low = all.low - margin;
    *high = all.high + margin;
    return all.used;
}
