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
    [FIT_NO_TRUTH] = "no input has a true value",
};

double absolute_error(const candidate *tried) {
    return ldexp(tried->worst_lsb, -tried->inputs.format.fraction_bits);
}

static bool has_point(const candidate *tried) {
    return tried->verdict <= FIT_NO_RESULT;
}

void fit_report(sink *out, const candidate *ranked, size_t count) {
    grid table = {.alignment = "lrrrl"};
    if (ranked[0].verdict == FIT_FITS) {
        sink_printf(out, "best format: %s\n", name_of_format(ranked[0].inputs.format).text);
        grid_heading(&table, "format|worst error|in LSB|points|");
    }
    for (const candidate *tried = ranked; tried < ranked + count; tried++) {
        grid_cell(&table, "%s", name_of_format(tried->inputs.format).text);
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

static void report_candidate(sink *out, const candidate *tried) {
    const bool overflows = tried->verdict == FIT_OVERFLOWS ||
                           tried->verdict == FIT_NUMBER_OUTSIDE ||
                           tried->verdict == FIT_RANGE_OUTSIDE;
    sink_printf(out, "{\"format\":\"%s\",\"fits\":%s,\"overflows\":%s,",
                name_of_format(tried->inputs.format).text,
                tried->verdict == FIT_FITS ? "true" : "false", overflows ? "true" : "false");
    if (tried->verdict == FIT_FITS) {
        sink_printf(
            out, "\"max_error\":%s,\"max_error_lsb\":%s,\"points\":%" PRIu64 ",\"exhaustive\":%s",
            json_figure(absolute_error(tried)).text, json_figure(tried->worst_lsb).text,
            tried->inputs.points, tried->inputs.exhaustive ? "true" : "false");
    } else {
        sink_text(out, "\"step\":");
        sink_json_string(out, tried->step.text, tried->step.length);
        sink_printf(out, ",\"reason\":\"%s\"", reasons[tried->verdict]);
    }
    if (has_point(tried)) {
        sink_text(out, ",\"at\":");
        report_point_json(out, &tried->inputs, tried->at);
    }
    sink_char(out, '}');
}

void fit_report_json(sink *out, const candidate *ranked, size_t count) {
    if (ranked[0].verdict == FIT_FITS) {
        sink_printf(out, "{\"best\":\"%s\",\"formats\":[",
                    name_of_format(ranked[0].inputs.format).text);
    } else {
        sink_text(out, "{\"best\":null,\"formats\":[");
    }
    for (size_t i = 0; i < count; i++) {
        sink_text(out, i > 0 ? "," : "");
        report_candidate(out, &ranked[i]);
    }
    sink_text(out, "]}\n");
}
