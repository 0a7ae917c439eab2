#include "cli/filter/report.h"

#include <inttypes.h>
#include <unistd.h>

enum {
    RESPONSE_POINTS = 2 * PLOT_BINS,
    RESPONSE_DEPTH_DB = 100 /* below the peak; a zero on the unit circle has no bottom */
};

/* The least distance of a pole from z = 1, as a fraction of the sample rate. */
static double lowest_corner(const transfer_function *filter) {
    double lowest = 0.5;
    for (int i = 0; i < filter->poles.count; i++) {
        const wide_complex one = {.re = wide_of(1)};
        lowest =
            fmin(lowest, complex_magnitude(complex_sub(filter->poles.roots[i], one)) / (2 * M_PI));
    }
    return lowest;
}

/* A low corner would vanish into the left edge of a linear axis. */
static plot response_plot(const transfer_function *filter, envelope *line) {
    const double corner = lowest_corner(filter);
    const bool is_logarithm = corner < 0.04;
    const double first = is_logarithm ? floor(log10(corner / 3)) : 0;
    const double step = ((is_logarithm ? log10(0.5) : 0.5) - first) / (RESPONSE_POINTS - 1);
    double decibels[RESPONSE_POINTS];
    double peak = -INFINITY;
    for (int i = 0; i < RESPONSE_POINTS; i++) {
        const double x = first + step * i;
        decibels[i] = 20 * log10(transfer_magnitude(filter, is_logarithm ? pow(10, x) : x));
        peak = fmax(peak, decibels[i]);
    }
    for (int i = 0; i < RESPONSE_POINTS; i++) {
        envelope_add(line, (uint64_t)i, fmax(decibels[i], peak - RESPONSE_DEPTH_DB));
    }
    return (plot){.x_label = "frequency / rate",
                  .x_first = first,
                  .x_step = step,
                  .positions = RESPONSE_POINTS,
                  .panels = {{"gain (dB)", {{line, NULL}}}},
                  .panel_count = 1,
                  .x_is_logarithm = is_logarithm};
}

void draw_filter(sink *out, const filter_design *design) {
    const fx_format format = design->job.output_format;
    char subtitle[256];
    snprintf(subtitle, sizeof subtitle, "%s; %s, at most %s LSB off", design->function.structure,
             name_of_format(format).text, bound_figure(design).text);
    envelope response = {0};
    plot plots[] = {
        response_plot(design->job.filter, &response),
        {.x_label = "time (samples): steps, noise, a sweep, the worst cases and the decay to rest",
         .x_step = 1,
         .positions = design->findings.errors.count,
         .panels = {{"error (LSB)", {{&design->findings.error_line, NULL}}}},
         .panel_count = 1}};
    plots[0].title = design->name;
    plots[0].subtitle = subtitle;
    plots[0].x_label = "frequency (fraction of the sample rate)";
    plots_to_svg(out, plots, 2);
}

static double highest_sample_rate(const filter_report *report) {
    return report->clock_hz / (double)report->design->findings.cycles.most;
}

static void report_ranges(sink *out, const filter_design *design) {
    const filter_job *job = &design->job;
    const interval reach = design->function.true_range;
    const double lsb = ldexp(1, -job->output_format.fraction_bits);
    const double hair = magnitude_of(reach) * 1e-8;
    report_label(out, "input");
    sink_printf(out, "%s, in %s\n", name_of_format(job->input_format).text,
                input_range_text(job).text);
    report_label(out, "peak gain");
    sink_printf(out, "%.5g, on the worst sequence\n", design->function.peak_gain);
    report_label(out, "output");
    sink_printf(out, "%s, %s: the true one %s %.6g..%.6g\n",
                name_of_format(job->output_format).text,
                saturates(design) ? "saturates" : "always fits",
                saturates(design) ? "can span" : "stays in",
                reach.low > -hair ? 0 : reach.low * lsb, reach.high < hair ? 0 : reach.high * lsb);
    if (design->function.facts.output_step > 1) {
        report_label(out, "");
        sink_printf(out, "it moves in steps of %d LSB, as the tolerance allows\n",
                    design->function.facts.output_step);
    }
}

static void report_errors(sink *out, const filter_design *design) {
    const trial_findings *findings = &design->findings;
    report_label(out, "error bound");
    sink_printf(out, "%s LSB, for every sequence of inputs in range\n", bound_figure(design).text);
    report_label(out, "worst seen");
    sink_printf(out, "%+.4f LSB, in %" PRIu64 " samples on the simulated %s\n",
                findings->errors.worst, findings->errors.count, design->job.part->name);
    if (!findings->rested) {
        report_label(out, "");
        sink_text(out, "the decay is too long to run to its end; the rest at 0 is derived\n");
    }
}

static void report_costs(sink *out, const filter_report *report) {
    const trial_findings *findings = &report->design->findings;
    const unsigned state_bytes = report->design->function.facts.state_bytes;
    report_label(out, "cycles");
    report_cycles(out, &findings->cycles, report->clock_hz);
    sink_char(out, '\n');
    if (report->clock_hz > 0) {
        report_label(out, "sample rate");
        sink_printf(out, "at most %s at %s\n", rate_figure(highest_sample_rate(report)).text,
                    rate_figure(report->clock_hz).text);
    }
    report_label(out, "flash");
    sink_printf(out, "%" PRIu32 " bytes\n", findings->flash_bytes);
    report_label(out, "state");
    sink_printf(out, "%u byte%s\n", state_bytes, plural(state_bytes));
    report_label(out, "float");
    if (report->in_float.cycles == 0) {
        sink_printf(out, "does not fit the %s\n", report->design->job.part->name);
        return;
    }
    sink_printf(out, "%" PRIu32 " cycles (%.1f times as many), %" PRIu32 " bytes of flash\n",
                report->in_float.cycles, report->in_float.cycles / (double)findings->cycles.most,
                report->in_float.flash_bytes);
}

void report_filter(sink *out, const filter_report *report) {
    const filter_design *design = report->design;
    sink_printf(out, "%s\n", design->prototype.items);
    report_label(out, "structure");
    sink_printf(out, "%s\n", design->function.structure);
    report_ranges(out, design);
    report_errors(out, design);
    report_costs(out, report);
    if (isatty(out->descriptor)) {
        envelope response = {0};
        const plot drawn = response_plot(design->job.filter, &response);
        plot_to_terminal(out, &drawn);
    }
}

void report_filter_as_json(sink *out, const filter_report *report) {
    const filter_design *design = report->design;
    const trial_findings *findings = &design->findings;
    json_writer json = json_start(out);
    json_string(&json, "name", design->name);
    json_string(&json, "prototype", design->prototype.items);
    json_string(&json, "format", name_of_format(design->job.output_format).text);
    json_string(&json, "method", design->function.structure);
    json_count(&json, "points", findings->errors.count);
    json_bool(&json, "exhaustive", false);
    json_number(&json, "max_error_lsb", fabs(findings->errors.worst));
    json_number(&json, "error_bound_lsb", error_bound(design));
    json_cycles(&json, "cycles", &findings->cycles);
    json_count(&json, "flash_bytes", findings->flash_bytes);
    if (report->in_float.cycles > 0) {
        json_open_object(&json, "float");
        json_count(&json, "cycles", report->in_float.cycles);
        json_count(&json, "flash_bytes", report->in_float.flash_bytes);
        json_close(&json);
    } else {
        json_null(&json, "float");
    }
    json_count(&json, "state_bytes", design->function.facts.state_bytes);
    json_number(&json, "peak_gain", design->function.peak_gain);
    json_bool(&json, "saturates", saturates(design));
    if (report->clock_hz > 0) {
        json_number(&json, "max_sample_rate", highest_sample_rate(report));
    }
    json_close(&json);
}
