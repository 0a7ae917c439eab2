#include <math.h>

#include "cli/common/formats.h"
#include "cli/common/word_text.h"
#include "cli/report/figures.h"
#include "cli/report/result.h"

static void report_step(sink *out, const shown_result *shown, const step *taken) {
    const operation *op = taken->source->op;
    const outcome *made = &taken->result;
    sink_text(out, "{\"op\":");
    sink_json_string(out, op->name, strlen(op->name));
    sink_printf(out, ",\"hex\":\"%s\",\"cycles\":%s,\"routine\":",
                hex_of(shown->step_format, made->word).text,
                json_figure(shown->has_cycles ? (double)made->cycles : NAN).text);
    if (made->routine != NULL) {
        sink_json_string(out, made->routine, strlen(made->routine));
    } else {
        sink_text(out, "null");
    }
    if (op->loaded != NULL) {
        sink_printf(out, ",\"stack_bytes\":%u", made->stack_bytes);
    }
    sink_printf(out, ",\"flags\":[%s]}", flags_figure(made->flags, "\"", ",").text);
}

void report_json(sink *out, const display *style, const shown_result *shown) {
    const fx_format format = shown->format;
    const result *value = &shown->value;
    const double cycles = shown->has_cycles ? (double)value->cycles : NAN;

    sink_text(out, "{\"input\":");
    sink_json_string(out, shown->input.text, shown->input.length);
    sink_printf(out, ",\"format\":\"%s\",\"hex\":\"%s\",\"raw\":%s,\"value\":%s",
                name_of_format(format).text, hex_of(format, value->word).text,
                raw_of(format, value->word).text, decimal_of(format, value->word).text);
    sink_printf(out, ",\"exact\":%s,\"error_lsb\":%s,\"flags\":[%s],\"cycles\":%s",
                real_is_known(shown->exact) ? real_to_text(shown->exact).text : "null",
                json_figure(shown->error_lsb).text, flags_figure(value->flags, "\"", ",").text,
                json_figure(cycles).text);
    if (style->clock_hz > 0) {
        sink_printf(out, ",\"microseconds\":%s", json_figure(cycles * 1e6 / style->clock_hz).text);
    }
    sink_text(out, ",\"steps\":[");
    for (size_t i = 0; i < value->step_count; i++) {
        sink_text(out, i > 0 ? "," : "");
        report_step(out, shown, &shown->steps[value->first_step + i]);
    }
    sink_text(out, "]}\n");
}
