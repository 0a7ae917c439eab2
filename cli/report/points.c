#include "cli/report/points.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "cli/common/formats.h"
#include "cli/common/word_text.h"
#include "cli/report/figures.h"

bool count_error(error_tally *tally, double error_lsb) {
    if (isnan(error_lsb)) {
        return false;
    }
    const bool is_worst = tally->count++ == 0 || fabs(error_lsb) > fabs(tally->worst);
    tally->worst = is_worst ? error_lsb : tally->worst;
    tally->sum += error_lsb;
    tally->sum_of_squares += error_lsb * error_lsb;
    return is_worst;
}

double worst_error(const error_tally *tally) {
    return tally->count > 0 ? tally->worst : NAN;
}

double mean_error(const error_tally *tally) {
    return tally->count > 0 ? tally->sum / (double)tally->count : NAN;
}

double rms_error(const error_tally *tally) {
    return tally->count > 0 ? sqrt(tally->sum_of_squares / (double)tally->count) : NAN;
}

static double mean_of(const cycle_tally *tally) {
    return (double)tally->total / (double)tally->count;
}

void report_cycles(sink *out, const cycle_tally *tally, double clock_hz) {
    if (tally->least == tally->most) {
        sink_printf(out, "always %" PRIu64, tally->most);
    } else {
        sink_printf(out, "least %" PRIu64 ", mean %.1f, worst %" PRIu64, tally->least,
                    mean_of(tally), tally->most);
    }
    if (clock_hz > 0) {
        sink_printf(out, " (%s)", time_figure((double)tally->most, clock_hz).text);
    }
    sink_text(out, tally->generic ? ", generic" : "");
}

void json_cycles(json_writer *json, const char *key, const cycle_tally *tally) {
    if (tally->count == 0) {
        json_null(json, key);
        return;
    }
    json_open_object(json, key);
    json_count(json, "min", tally->least);
    json_number(json, "mean", mean_of(tally));
    json_count(json, "max", tally->most);
    json_close(json);
}

point_text at_point(const domain *inputs, const fx_word *point) {
    point_text written = {""};
    char *end = written.text;
    for (unsigned i = 0; i < inputs->axis_count; i++) {
        const name variable = inputs->axes[i].variable;
        end += sprintf(end, "%s%s = %s", i == 0 ? " at " : ", ",
                       excerpt_of(variable.text, variable.length).text,
                       decimal_of(inputs->axes[i].format, point[i]).text);
    }
    return written;
}

void json_point(json_writer *json, const domain *inputs, const fx_word *point) {
    if (point == NULL) {
        json_null(json, "at");
        return;
    }
    json_open_object(json, "at");
    for (unsigned i = 0; i < inputs->axis_count; i++) {
        const axis *line = &inputs->axes[i];
        json_key(json, line->variable.text, line->variable.length);
        json_digits(json, NULL, decimal_of(line->format, point[i]).text);
    }
    json_close(json);
}

void report_domain(sink *out, const domain *inputs, uint64_t tried, const char *part) {
    for (const axis *line = inputs->axes; line < inputs->axes + inputs->axis_count; line++) {
        const fx_format format = line->format;
        report_label(out, "input");
        sink_printf(out, "%.*s = %s to %s in %s\n", (int)line->variable.length, line->variable.text,
                    decimal_of(format, fx_from_raw(format, line->low)).text,
                    decimal_of(format, fx_from_raw(format, line->high)).text,
                    name_of_format(format).text);
    }
    report_label(out, "points");
    sink_printf(out, "%" PRIu64, tried);
    if (inputs->exhaustive) {
        sink_text(out, part == NULL ? ", exhaustive" : "");
    } else {
        sink_printf(out, " of %.12g, not exhaustive: the edges and a seeded sample", inputs->size);
    }
    sink_printf(out, "%s%s\n", part != NULL ? ", " : "", part != NULL ? part : "");
}
