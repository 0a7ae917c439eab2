/* Plots of any number of points, in constant memory. */
#ifndef REPORT_PLOT_H
#define REPORT_PLOT_H

#include "cli/common/sink.h"

enum {
    PLOT_BINS = 512
};

/* The least and the greatest value in each run of 2^shift positions. All zero is an empty one. */
typedef struct {
    unsigned shift;
    struct envelope_bin {
        bool used;
        double low;
        double high;
    } bins[PLOT_BINS];
} envelope;

/* Makes `bin` take in `by`, if that is used. */
void widen_bin(struct envelope_bin *bin, struct envelope_bin by);
/* A value that is not finite is left out. */
void envelope_add(envelope *line, uint64_t position, double value);

typedef struct {
    const char *label; /* with its unit */
    struct {
        const envelope *line; /* NULL if unused */
        const char *name;     /* for a key; NULL if it needs none */
    } series[2];
} plot_panel;

/* Panels one above the other, on one x axis. */
typedef struct {
    const char *title; /* a user's text */
    const char *subtitle;
    const char *x_label;
    double x_first; /* at position 0 */
    double x_step;
    uint64_t positions;
    plot_panel panels[2];
    unsigned panel_count;
    bool x_is_logarithm; /* the x axis is labelled with 10^x */
} plot;

/* False if the panel has no points. Otherwise `*low` is below `*high`. */
bool panel_extent(const plot_panel *panel, double *low, double *high);

void plot_to_svg(sink *out, const plot *drawn);
/* Several plots, each with its own x axis, under the titles of the first. */
void plots_to_svg(sink *out, const plot *plots, unsigned count);
/* The first series of each panel, in 80 columns: in Braille dots if the locale is UTF-8, and
 * otherwise in ASCII. */
void plot_to_terminal(sink *out, const plot *drawn);

#endif
