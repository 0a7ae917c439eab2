#include <math.h>

#include "cli/common/utf8.h"
#include "cli/report/plot.h"

enum {
    WIDTH = 800,
    LEFT = 90,
    RIGHT = WIDTH - 30,
    TOP = 78,
    PANEL_HEIGHT = 220,
    PANEL_GAP = 42,
    X_LABEL_HEIGHT = 14,
    PLOT_GAP = 12,
    LONGEST_TITLE = 110 /* characters */
};

/* Blue and vermilion, which colour-blind readers tell apart too. */
static const char *const colours[] = {"#0072b2", "#d55e00"};

/* Values from `low` to `high` lie on the pixels from `start` to `end`. */
typedef struct {
    double low;
    double high;
    double tick;
    double start;
    double end;
    bool is_logarithm;
} scale;

static double pixel(const scale *axis, double value) {
    return axis->start + (value - axis->low) / (axis->high - axis->low) * (axis->end - axis->start);
}

/* 1, 2 or 5 times a power of ten. */
static double tick_for(double extent, int most_ticks) {
    const double least = extent / most_ticks;
    const double power = pow(10, floor(log10(least)));
    double factor = 1;
    while (factor * power < least) {
        factor *= factor == 2 ? 2.5 : 2;
    }
    return factor * power;
}

static void write_text(sink *out, const char *text, int most_characters) {
    const size_t length = strlen(text);
    size_t at = 0;
    for (int count = 0; at < length && count < most_characters; count++) {
        uint32_t code;
        const size_t size = utf8_decode(text + at, length - at, &code);
        if (size == 0 || code < ' ' || code == 0xfffe || code == 0xffff) {
            sink_char(out, ' '); /* XML has no way to write these */
        } else if (code >= 0x7f || strchr("<>&\"'", (int)code) != NULL) {
            sink_printf(out, "&#%u;", code);
        } else {
            sink_char(out, (char)code);
        }
        at += size > 0 ? size : 1;
    }
    sink_text(out, at < length ? "..." : "");
}

static void write_centred(sink *out, int y, const char *attributes, const char *text) {
    sink_printf(out, "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\"%s>", (LEFT + RIGHT) / 2, y,
                attributes);
    write_text(out, text, LONGEST_TITLE);
    sink_text(out, "</text>\n");
}

static void draw_tick(sink *out, const scale *along, const scale *across, bool is_x, double value) {
    const double at = pixel(along, along->is_logarithm ? log10(value) : value);
    sink_printf(out, "<path stroke=\"%s\" d=\"M%.1f %.1f%c%.1f\"/>",
                value == 0 ? "#999" : "#e2e2e2", is_x ? at : across->start,
                is_x ? across->start : at, is_x ? 'V' : 'H', across->end);
    sink_printf(out, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%.10g</text>\n",
                is_x ? at : across->start - 7, is_x ? across->start + 18 : at + 4,
                is_x ? "middle" : "end", value);
}

/* At each power of ten, and at 2 and 5 times it where there is room. */
static void draw_logarithmic_ticks(sink *out, const scale *x, const scale *y) {
    static const double factors[] = {1, 2, 5};
    for (long power = lround(floor(x->low)); (double)power <= x->high; power++) {
        for (int i = 0; i < (x->high - x->low < 4 ? 3 : 1); i++) {
            const double value = factors[i] * pow(10, (double)power);
            if (log10(value) > x->low - 1e-6 && log10(value) < x->high + 1e-6) {
                draw_tick(out, x, y, true, value);
            }
        }
    }
}

static void draw_ticks(sink *out, const scale *along, const scale *across, bool is_x) {
    if (along->is_logarithm) {
        draw_logarithmic_ticks(out, along, across);
        return;
    }
    const long last = lround(floor(along->high / along->tick + 1e-6));
    for (long i = lround(ceil(along->low / along->tick - 1e-6)); i <= last; i++) {
        draw_tick(out, along, across, is_x, (double)i * along->tick);
    }
}

static void draw_corner(sink *out, char verb, const plot *drawn, const envelope *line, size_t bin,
                        const scale *x, double y) {
    const double middle = ldexp((double)bin + 0.5, (int)line->shift) - 0.5;
    const double position = fmin(middle, (double)(drawn->positions - 1));
    sink_printf(out, "%c%.1f %.1f", verb, pixel(x, drawn->x_first + drawn->x_step * position), y);
}

/* Out along the greatest values and back along the least: a band, or a line where they agree. */
static void draw_series(sink *out, const plot *drawn, const envelope *line, const char *colour,
                        const scale *x, const scale *y) {
    sink_printf(out,
                "<path fill=\"%s\" fill-opacity=\"0.45\" stroke=\"%s\" stroke-width=\"1.4\" "
                "stroke-linejoin=\"round\" stroke-linecap=\"round\" d=\"",
                colour, colour);
    for (size_t first = 0; first < PLOT_BINS; first++) {
        size_t end = first;
        for (; end < PLOT_BINS && line->bins[end].used; end++) {
            draw_corner(out, end == first ? 'M' : 'L', drawn, line, end, x,
                        pixel(y, line->bins[end].high));
        }
        for (size_t bin = end; bin-- > first;) {
            draw_corner(out, 'L', drawn, line, bin, x, pixel(y, line->bins[bin].low));
        }
        sink_text(out, end > first ? "Z" : "");
        first = end;
    }
    sink_text(out, "\"/>\n");
}

static void draw_panel(sink *out, const plot *drawn, const plot_panel *panel, const scale *x,
                       int top) {
    scale y = {.start = top + PANEL_HEIGHT, .end = top};
    const bool has_points = panel_extent(panel, &y.low, &y.high);
    const double margin = (y.high - y.low) / 20;
    y.low -= margin;
    y.high += margin;
    y.tick = tick_for(y.high - y.low, 7);
    draw_ticks(out, x, &y, true);
    if (has_points) {
        draw_ticks(out, &y, x, false);
    } else {
        write_centred(out, top + PANEL_HEIGHT / 2, "", "not known");
    }
    for (int i = 0; i < 2 && panel->series[i].line != NULL; i++) {
        draw_series(out, drawn, panel->series[i].line, colours[i], x, &y);
        if (panel->series[i].name != NULL) {
            const int key = RIGHT - 220 + 110 * i;
            sink_printf(out,
                        "<path stroke=\"%s\" stroke-width=\"3\" d=\"M%d %dh22\"/><text x=\"%d\" "
                        "y=\"%d\">%s</text>\n",
                        colours[i], key, top - 11, key + 28, top - 7, panel->series[i].name);
        }
    }
    sink_printf(
        out, "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"none\" stroke=\"#333\"/>\n",
        LEFT, top, RIGHT - LEFT, PANEL_HEIGHT);
    sink_printf(
        out, "<text transform=\"translate(22 %d) rotate(-90)\" text-anchor=\"middle\">%s</text>\n",
        top + PANEL_HEIGHT / 2, panel->label);
}

static int height_of(const plot *drawn) {
    return (int)drawn->panel_count * (PANEL_HEIGHT + PANEL_GAP) + X_LABEL_HEIGHT;
}

static void draw_plot(sink *out, const plot *drawn, int top) {
    const double extent = drawn->x_step * (double)(drawn->positions > 1 ? drawn->positions - 1 : 1);
    const scale x = {drawn->x_first, drawn->x_first + extent, tick_for(extent, 10), LEFT,
                     RIGHT,          drawn->x_is_logarithm};
    for (unsigned i = 0; i < drawn->panel_count; i++) {
        draw_panel(out, drawn, &drawn->panels[i], &x, top + (int)i * (PANEL_HEIGHT + PANEL_GAP));
    }
    write_centred(out, top + height_of(drawn) - X_LABEL_HEIGHT, "", drawn->x_label);
}

void plots_to_svg(sink *out, const plot *plots, unsigned count) {
    int height = TOP - PLOT_GAP;
    for (unsigned i = 0; i < count; i++) {
        height += PLOT_GAP + height_of(&plots[i]);
    }
    sink_printf(out,
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 "
                "0 %d %d\" "
                "font-family=\"sans-serif\" font-size=\"13\" fill=\"#222\">\n<title>",
                WIDTH, height, WIDTH, height);
    write_text(out, plots->title, INT32_MAX);
    sink_text(out, "</title>\n<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n");
    write_centred(out, 27,
                  strlen(plots->title) < 64 ? " font-size=\"17\" font-weight=\"bold\""
                                            : " font-size=\"12\"",
                  plots->title);
    write_centred(out, 47, " fill=\"#555\"", plots->subtitle);
    int top = TOP;
    for (unsigned i = 0; i < count; i++) {
        draw_plot(out, &plots[i], top);
        top += height_of(&plots[i]) + PLOT_GAP;
    }
    sink_text(out, "</svg>\n");
}

void plot_to_svg(sink *out, const plot *drawn) {
    plots_to_svg(out, drawn, 1);
}
