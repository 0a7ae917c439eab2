#include "cli/report/sweep_report.h"

#include <inttypes.h>
#include <math.h>
#include <unistd.h>

#include "cli/common/formats.h"
#include "cli/common/word_text.h"
#include "cli/report/figures.h"

static bool has_cycles(const sweep_findings *found) {
    return found->config.kind != ENGINE_CORE;
}

static void add_error(sweep_errors *errors, const sweep_point *point, uint64_t position) {
    if (count_error(&errors->tally, point->error_lsb)) {
        memcpy(errors->worst_at, point->inputs, sizeof point->inputs);
    }
    envelope_add(&errors->line, position, point->error_lsb);
}

void sweep_add(sweep_findings *found, const sweep_point *point) {
    const axis *first = &found->inputs.axes[0];
    const uint64_t position = found->inputs.axis_count > 0
                                  ? (uint64_t)(fx_raw(first->format, point->inputs[0]) - first->low)
                                  : 0;
    found->points++;
    if ((point->flags & FX_OVERFLOW) != 0 && found->overflows++ == 0) {
        memcpy(found->first_overflow, point->inputs, sizeof point->inputs);
    }
    if (!point->has_result) {
        found->without_result++;
        return;
    }
    add_error(&found->all, point, position);
    if ((point->flags & FX_OVERFLOW) == 0) {
        add_error(&found->fitting, point, position);
    }
    if (has_cycles(found)) {
        count_cycles(&found->cycles, point->cycles, (point->flags & FLAG_GENERIC) != 0);
        envelope_add(&found->cycle_line, position, (double)point->cycles);
    }
}

/* An overflow's error would hide all others. */
static bool shows_fitting_apart(const sweep_findings *found) {
    return found->fitting.tally.count > 0 && found->fitting.tally.count < found->all.tally.count;
}

static void draw(sink *out, const sweep_findings *found, void (*pen)(sink *, const plot *)) {
    const axis *first = &found->inputs.axes[0];
    const double lsb = ldexp(1, -first->format.fraction_bits);
    const bool is_apart = shows_fitting_apart(found);
    char label[sizeof(excerpt) + 16];
    snprintf(label, sizeof label, found->unit != NULL ? "%s (%s)" : "%s%s",
             excerpt_of(first->variable.text, first->variable.length).text,
             found->unit != NULL ? found->unit : "");
    char subtitle[256];
    snprintf(subtitle, sizeof subtitle,
             "%s (1 LSB = %.4g), %s routines%s%s, %" PRIu64 " inputs%s%s",
             name_of_format(found->format).text, ldexp(1, -found->format.fraction_bits),
             routine_set_name(found->config.routines), has_cycles(found) ? " on the " : "",
             has_cycles(found) ? found->config.part->name : "", found->points,
             found->inputs.exhaustive ? "" : " (a sample)",
             found->inputs.axis_count > 1 ? ", over all of the others" : "");
    const plot drawn = {found->expression,
                        subtitle,
                        label,
                        (double)first->low * lsb,
                        lsb,
                        (uint64_t)(first->high - first->low) + 1,
                        {{is_apart ? "error where it fits (LSB)" : "error (LSB)",
                          {{is_apart ? &found->fitting.line : &found->all.line, NULL}}},
                         {"time (cycles)", {{&found->cycle_line, NULL}}}},
                        .panel_count = has_cycles(found) ? 2 : 1};
    pen(out, &drawn);
}

void sweep_svg(sink *out, const sweep_findings *found) {
    draw(out, found, plot_to_svg);
}

static uint64_t without_true_value(const sweep_findings *found) {
    return found->points - found->without_result - found->all.tally.count;
}

static void json_errors(json_writer *json, const domain *inputs, const sweep_errors *errors) {
    json_number(json, "max_error_lsb", fabs(worst_error(&errors->tally)));
    json_point(json, inputs, errors->tally.count > 0 ? errors->worst_at : NULL);
    json_number(json, "mean_error_lsb", mean_error(&errors->tally));
    json_number(json, "rms_error_lsb", rms_error(&errors->tally));
}

static void report_as_json(sink *out, const sweep_findings *found) {
    const domain *inputs = &found->inputs;
    json_writer json = json_start(out);
    json_string(&json, "input", found->expression);
    if (found->against != NULL) {
        json_string(&json, "against", found->against);
    }
    json_string(&json, "format", name_of_format(found->format).text);
    json_count(&json, "points", found->points);
    json_bool(&json, "exhaustive", inputs->exhaustive && found->points == inputs->points);
    json_errors(&json, inputs, &found->all);
    json_count(&json, "overflows", found->overflows);
    json_open_object(&json, "without_overflow");
    json_count(&json, "points", found->fitting.tally.count);
    json_errors(&json, inputs, &found->fitting);
    json_close(&json);
    json_count(&json, "no_result", found->without_result);
    json_count(&json, "no_true_value", without_true_value(found));
    json_bool(&json, "generic", found->cycles.generic);
    json_cycles(&json, "cycles", &found->cycles);
    json_close(&json);
}

static void report_worst(sink *out, const domain *inputs, const sweep_errors *errors) {
    sink_printf(out, "%s LSB%s\n", error_figure(errors->tally.worst).text,
                errors->tally.worst != 0 ? at_point(inputs, errors->worst_at).text : "");
}

static void report_errors(sink *out, const sweep_findings *found) {
    const sweep_errors *errors = shows_fitting_apart(found) ? &found->fitting : &found->all;
    if (shows_fitting_apart(found)) {
        report_label(out, "that fit");
        sink_printf(out, "%" PRIu64 ", over which the next three are taken\n", errors->tally.count);
    }
    report_label(out, "worst error");
    if (errors->tally.count == 0) {
        sink_text(out, "unknown\n");
        return;
    }
    report_worst(out, &found->inputs, errors);
    report_label(out, "mean error");
    sink_printf(out, "%s LSB\n", error_figure(round(mean_error(&errors->tally) * 1e6) / 1e6).text);
    report_label(out, "RMS error");
    sink_printf(out, "%s LSB\n", size_figure(rms_error(&errors->tally)).text);
    if (without_true_value(found) > 0) {
        report_label(out, "left out");
        sink_printf(out, "%" PRIu64 " with no true value\n", without_true_value(found));
    }
}

void sweep_summary(sink *out, const sweep_findings *found) {
    report_domain(out, &found->inputs, found->points,
                  found->points < found->inputs.points ? "then interrupted" : NULL);
    report_errors(out, found);
    report_label(out, "overflows");
    sink_printf(out, "%" PRIu64 "%s%s\n", found->overflows,
                found->overflows > 0 && found->inputs.axis_count > 0 ? ", the first" : "",
                found->overflows > 0 ? at_point(&found->inputs, found->first_overflow).text : "");
    if (shows_fitting_apart(found)) {
        report_label(out, "with those");
        sink_text(out, "the worst error is ");
        report_worst(out, &found->inputs, &found->all);
    }
    if (found->without_result > 0) {
        report_label(out, "no result");
        sink_printf(out, "%" PRIu64 "\n", found->without_result);
    }
}

void sweep_report(sink *out, const sweep_findings *found, const display *style) {
    if (style->json) {
        report_as_json(out, found);
        return;
    }
    sweep_summary(out, found);
    if (found->cycles.count > 0) {
        report_label(out, "cycles");
        report_cycles(out, &found->cycles, style->clock_hz);
        sink_char(out, '\n');
    }
    if (isatty(out->descriptor)) {
        draw(out, found, plot_to_terminal);
    }
}

/* The inputs' names are identifiers, so no cell needs quotes or can be taken for a formula. */
void sweep_csv_heading(sink *out, const sweep_findings *found) {
    for (unsigned i = 0; i < found->inputs.axis_count; i++) {
        sink_bytes(out, found->inputs.axes[i].variable.text, found->inputs.axes[i].variable.length);
        sink_char(out, ',');
    }
    sink_text(out, "hex,value,error_lsb,cycles,flags\n");
}

void sweep_csv_row(sink *out, const sweep_findings *found, const sweep_point *point) {
    const fx_format format = found->format;
    for (unsigned i = 0; i < found->inputs.axis_count; i++) {
        sink_text(out, decimal_of(found->inputs.axes[i].format, point->inputs[i]).text);
        sink_char(out, ',');
    }
    if (!point->has_result) {
        sink_text(out, ",,,,no result\n");
        return;
    }
    sink_printf(out, "%s,%s,%s,%s,%s\n", hex_of(format, point->word).text,
                decimal_of(format, point->word).text,
                isfinite(point->error_lsb) ? number_figure(point->error_lsb).text : "",
                has_cycles(found) ? raw_of((fx_format){.width = 32}, (fx_word)point->cycles).text
                                  : "",
                flags_figure(point->flags, " ").text);
}
