#include "cli/report/check_report.h"

#include <inttypes.h>

#include "cli/common/word_text.h"

static void json_first_mismatch(json_writer *json, const check_findings *found) {
    const check_case *first = &found->tally.first;
    json_open_object(json, "first");
    json_point(json, &found->inputs, first->inputs);
    for (unsigned side = 0; side < 2; side++) {
        const word_text hex = hex_of(found->formats[side], first->words[side]);
        const word_text value = decimal_of(found->formats[side], first->words[side]);
        json_open_object(json, side == 0 ? "a" : "b");
        json_string(json, "hex", first->overflows[side] ? NULL : hex.text);
        json_digits(json, "value", first->overflows[side] ? NULL : value.text);
        json_close(json);
    }
    json_close(json);
}

static void report_as_json(sink *out, const check_findings *found) {
    const check_tally *tally = &found->tally;
    char shard[48];
    snprintf(shard, sizeof shard, "%" PRIu64 "/%" PRIu64, found->shard, found->shard_count);
    json_writer json = json_start(out);
    json_string(&json, "format", name_of_format(finer_format(found)).text);
    json_count(&json, "points", tally->points);
    json_bool(&json, "exhaustive", found->inputs.exhaustive && found->finished);
    json_string(&json, "shard", shard);
    json_count(&json, "mismatches", tally->mismatches);
    if (tally->mismatches > 0) {
        json_first_mismatch(&json, found);
    } else {
        json_null(&json, "first");
    }
    json_count(&json, "max_difference_lsb", tally->largest_difference);
    json_count(&json, "no_result", tally->without_result);
    json_open_object(&json, "cycles");
    json_cycles(&json, "a", &tally->cycles[0]);
    json_cycles(&json, "b", &tally->cycles[1]);
    json_close(&json);
    json_close(&json);
}

static excerpt side_name(const check_findings *found, unsigned side) {
    return excerpt_of(found->expressions[side], strlen(found->expressions[side]));
}

static void report_first_words(sink *out, const check_findings *found) {
    const check_case *first = &found->tally.first;
    for (unsigned side = 0; side < 2; side++) {
        report_label(out, "");
        if (first->overflows[side]) {
            sink_text(out, "an overflow");
        } else {
            sink_printf(out, "%s  %s", hex_of(found->formats[side], first->words[side]).text,
                        decimal_of(found->formats[side], first->words[side]).text);
        }
        sink_printf(out, "  from %s\n", side_name(found, side).text);
    }
}

static void report_differences(sink *out, const check_findings *found) {
    const check_tally *tally = &found->tally;
    report_label(out, "mismatches");
    sink_printf(out, "%" PRIu64, tally->mismatches);
    if (found->tolerance > 0) {
        sink_printf(out, " of more than %" PRIu64 " LSB", found->tolerance);
    }
    if (tally->mismatches > 0 && found->inputs.axis_count > 0) {
        sink_printf(out, ", the first%s", at_point(&found->inputs, tally->first.inputs).text);
    }
    sink_char(out, '\n');
    if (tally->mismatches > 0) {
        report_first_words(out, found);
    }
    if (tally->largest_difference > 0) {
        report_label(out, "largest");
        sink_printf(out, "%" PRIu64 " LSB apart%s\n", tally->largest_difference,
                    at_point(&found->inputs, tally->largest.inputs).text);
    }
}

void check_report(sink *out, const check_findings *found, const display *style) {
    const check_tally *tally = &found->tally;
    if (style->json) {
        report_as_json(out, found);
        return;
    }
    char shard[64];
    snprintf(shard, sizeof shard, "%sshard %" PRIu64 "/%" PRIu64,
             found->inputs.exhaustive ? "exhaustive within " : "", found->shard,
             found->shard_count);
    const char *part = found->shard_count > 1 ? shard : NULL;
    report_domain(out, &found->inputs, tally->points, found->finished ? part : "then interrupted");
    if (!same_format(found->formats[0], found->formats[1])) {
        report_label(out, "formats");
        sink_printf(out, "%s and %s, compared by value in LSB of %s\n",
                    name_of_format(found->formats[0]).text, name_of_format(found->formats[1]).text,
                    name_of_format(finer_format(found)).text);
    }
    report_differences(out, found);
    if (tally->without_result > 0) {
        report_label(out, "no result");
        sink_printf(out, "%" PRIu64 ", not compared\n", tally->without_result);
    }
    for (unsigned side = 0; side < 2; side++) {
        if (tally->cycles[side].count > 0) {
            report_label(out, "cycles");
            report_cycles(out, &tally->cycles[side], style->clock_hz);
            sink_printf(out, " for %s\n", side_name(found, side).text);
        }
    }
}
