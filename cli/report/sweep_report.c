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

void sweep_add(sweep_findings *found, const sweep_point *point) {
    const uint64_t position =
        (uint64_t)(fx_raw(found->inputs.format, point->inputs[0]) - found->inputs.axes[0].low);
    found->points++;
    if ((point->flags & FX_OVERFLOW) != 0 && found->overflows++ == 0) {
        memcpy(found->first_overflow, point->inputs, sizeof point->inputs);
    }
    if (!point->has_result) {
        found->without_result++;
        return;
    }
    if (count_error(&found->errors, point->error_lsb)) {
        memcpy(found->worst_at, point->inputs, sizeof point->inputs);
    }
    envelope_add(&found->error_line, position, point->error_lsb);
    if (has_cycles(found)) {
        count_cycles(&found->cycles, point->cycles, (point->flags & FLAG_GENERIC) != 0);
        envelope_add(&found->cycle_line, position, (double)point->cycles);
    }
}

static void draw(sink *out, const sweep_findings *found, void (*pen)(sink *, const plot *)) {
    const axis *first = &found->inputs.axes[0];
    const double lsb = ldexp(1, -found->inputs.format.fraction_bits);
    char label[sizeof(excerpt) + 16];
    snprintf(label, sizeof label, found->unit != NULL ? "%s (%s)" : "%s%s",
             excerpt_of(first->variable.text, first->variable.length).text,
             found->unit != NULL ? found->unit : "");
    char subtitle[256];
    snprintf(subtitle, sizeof subtitle,
             "%s (1 LSB = %.4g), %s routines%s%s, %" PRIu64 " inputs%s%s",
             name_of_format(found->inputs.format).text, lsb,
             found->config.routines == ROUTINES_CLASSIC ? "classic" : "exact",
             has_cycles(found) ? " on the " : "", has_cycles(found) ? found->config.part->name : "",
             found->points, found->inputs.exhaustive ? "" : " (a sample)",
             found->inputs.axis_count > 1 ? ", over all of the others" : "");
    const plot drawn = {found->expression,
                        subtitle,
                        label,
                        (double)first->low * lsb,
                        lsb,
                        (uint64_t)(first->high - first->low) + 1,
                        {{"error (LSB)", {{&found->error_line, NULL}}},
                         {"time (cycles)", {{&found->cycle_line, NULL}}}},
                        has_cycles(found) ? 2 : 1};
    pen(out, &drawn);
}

void sweep_svg(sink *out, const sweep_findings *found) {
    draw(out, found, plot_to_svg);
}

static uint64_t without_truth(const sweep_findings *found) {
    return found->points - found->without_result - found->errors.count;
}

static void report_as_json(sink *out, const sweep_findings *found) {
    const domain *inputs = &found->inputs;
    sink_text(out, "{\"input\":");
    sink_json_string(out, found->expression, strlen(found->expression));
    sink_printf(out,
                ",\"format\":\"%s\",\"points\":%" PRIu64
                ",\"exhaustive\":%s,\"max_error_lsb\":%s,\"at\":",
                name_of_format(inputs->format).text, found->points,
                inputs->exhaustive && found->points == inputs->points ? "true" : "false",
                json_figure(fabs(worst_error(&found->errors))).text);
    if (found->errors.count > 0) {
        report_point_json(out, inputs, found->worst_at);
    } else {
        sink_text(out, "null");
    }
    sink_printf(
        out,
        ",\"mean_error_lsb\":%s,\"rms_error_lsb\":%s,\"overflows\":%" PRIu64
        ",\"no_result\":%" PRIu64 ",\"no_true_value\":%" PRIu64 ",\"generic\":%s,\"cycles\":",
        json_figure(mean_error(&found->errors)).text, json_figure(rms_error(&found->errors)).text,
        found->overflows, found->without_result, without_truth(found),
        found->cycles.generic ? "true" : "false");
    report_cycles_json(out, &found->cycles);
    sink_text(out, "}\n");
}

static void report_errors(sink *out, const sweep_findings *found) {
    const error_tally *errors = &found->errors;
    report_label(out, "worst error");
    if (errors->count == 0) {
        sink_text(out, "unknown\n");
        return;
    }
    sink_printf(out, "%s LSB%s\n", error_figure(errors->worst).text,
                errors->worst != 0 ? at_point(&found->inputs, found->worst_at).text : "");
    report_label(out, "mean error");
    sink_printf(out, "%s LSB\n", error_figure(round(mean_error(errors) * 1e6) / 1e6).text);
    report_label(out, "RMS error");
    sink_printf(out, "%s LSB\n", size_figure(rms_error(errors)).text);
    if (without_truth(found) > 0) {
        report_label(out, "left out");
        sink_printf(out, "%" PRIu64 " with no true value\n", without_truth(found));
    }
}

void sweep_report(sink *out, const sweep_findings *found, const display *style) {
    if (style->json) {
        report_as_json(out, found);
        return;
    }
    report_domain(out, &found->inputs, found->points,
                  found->points < found->inputs.points ? "then interrupted" : NULL);
    report_errors(out, found);
    report_label(out, "overflows");
    sink_printf(out, "%" PRIu64 "%s%s\n", found->overflows,
                found->overflows > 0 ? ", the first" : "",
                found->overflows > 0 ? at_point(&found->inputs, found->first_overflow).text : "");
    if (found->without_result > 0) {
        report_label(out, "no result");
        sink_printf(out, "%" PRIu64 "\n", found->without_result);
    }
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
    const fx_format format = found->inputs.format;
    for (unsigned i = 0; i < found->inputs.axis_count; i++) {
        sink_text(out, decimal_of(format, point->inputs[i]).text);
        sink_char(out, ',');
    }
    if (!point->has_result) {
        sink_text(out, ",,,,no result\n");
        return;
    }
    sink_printf(out, "%s,%s,%s,%s,%s\n", hex_of(format, point->word).text,
                decimal_of(format, point->word).text,
                isfinite(point->error_lsb) ? json_figure(point->error_lsb).text : "",
                has_cycles(found) ? raw_of((fx_format){.width = 32}, (fx_word)point->cycles).text
                                  : "",
                flags_figure(point->flags, "", " ").text);
}
