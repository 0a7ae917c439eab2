#include "cli/report/fit_report.h"

#include <inttypes.h>
#include <math.h>

#include "cli/common/formats.h"
#include "cli/report/figures.h"
#include "cli/report/grid.h"

static const char *const reasons[] = {
    [FIT_OVERFLOWS] = "overflows",
    [FIT_NO_RESULT] = "has no result",
    [FIT_NUMBER_OUTSIDE] = "overflows: the format cannot hold it",
    [FIT_RANGE_OUTSIDE] = "overflows: the format cannot hold an end",
    [FIT_RANGE_EMPTY] = "holds no word of the format",
    [FIT_NO_TRUE_VALUE] = "no input has a true value",
};

double absolute_error(const candidate *tried) {
    return ldexp(tried->worst_lsb, -tried->result_format.fraction_bits);
}

static bool has_point(const candidate *tried) {
    return tried->verdict <= FIT_NO_RESULT;
}

void fit_report(sink *out, const candidate *ranked, size_t count) {
    grid table = {.alignment = "lrrrl"};
    if (ranked[0].verdict == FIT_FITS) {
        sink_printf(out, "best format: %s\n", name_of_format(ranked[0].format).text);
        grid_heading(&table, "format|worst error|in LSB|points|");
    }
    for (const candidate *tried = ranked; tried < ranked + count; tried++) {
        grid_cell(&table, "%s", name_of_format(tried->format).text);
        if (tried->verdict == FIT_FITS) {
            grid_cell(&table, "%#.3g", absolute_error(tried));
            grid_cell(&table, "%s", size_figure(tried->worst_lsb).text);
            grid_cell(&table, "%" PRIu64, tried->inputs.points);
            grid_cell(&table, "%s", tried->inputs.exhaustive ? "exhaustive" : "edges and a sample");
        } else {
            grid_cell(&table, "%s%s%s%s", excerpt_of(tried->step.text, tried->step.length).text,
                      tried->step.length > 0 ? " " : "", reasons[tried->verdict],
                      has_point(tried) ? at_point(&tried->inputs, tried->at).text : "");
            grid_end_row(&table);
        }
    }
    grid_print(&table, out);
}

static void report_candidate(json_writer *json, const candidate *tried) {
    json_open_object(json, NULL);
    json_string(json, "format", name_of_format(tried->format).text);
    json_bool(json, "fits", tried->verdict == FIT_FITS);
    json_bool(json, "overflows",
              tried->verdict == FIT_OVERFLOWS || tried->verdict == FIT_NUMBER_OUTSIDE ||
                  tried->verdict == FIT_RANGE_OUTSIDE);
    if (tried->verdict == FIT_FITS) {
        json_number(json, "max_error", absolute_error(tried));
        json_number(json, "max_error_lsb", tried->worst_lsb);
        json_count(json, "points", tried->inputs.points);
        json_bool(json, "exhaustive", tried->inputs.exhaustive);
    } else {
        json_text(json, "step", tried->step.text, tried->step.length);
        json_string(json, "reason", reasons[tried->verdict]);
    }
    if (has_point(tried) || tried->verdict == FIT_NUMBER_OUTSIDE) {
        json_point(json, &tried->inputs, tried->at);
    }
    json_close(json);
}

void fit_report_json(sink *out, const candidate *ranked, size_t count) {
    const format_name best = name_of_format(ranked[0].format);
    json_writer json = json_start(out);
    json_string(&json, "best", ranked[0].verdict == FIT_FITS ? best.text : NULL);
    json_open_array(&json, "formats");
    for (size_t i = 0; i < count; i++) {
        report_candidate(&json, &ranked[i]);
    }
    json_close(&json);
    json_close(&json);
}
