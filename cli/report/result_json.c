#include <math.h>

#include "cli/common/word_text.h"
#include "cli/report/figures.h"
#include "cli/report/result.h"

static void report_step(json_writer *json, const step *taken, const word_result *made,
                        bool has_cycles) {
    json_open_object(json, NULL);
    json_string(json, "op", taken->route.op->name);
    json_string(json, "format", name_of_format(taken->format).text);
    json_string(json, "hex", hex_of(taken->format, made->word).text);
    json_number(json, "cycles", has_cycles ? (double)made->cycles : NAN);
    json_string(json, "routine", route_name(&taken->route));
    if (taken->route.kind == ROUTE_LOADED) {
        json_count(json, "stack_bytes", made->stack_bytes);
    }
    json_flags(json, made->flags);
    json_close(json);
}

void report_json(sink *out, const display *style, const statement_result *shown) {
    const fx_format format = shown->format;
    const word_result *value = &shown->value;
    const double cycles = shown->has_cycles ? (double)value->cycles : NAN;
    const name input = input_of(shown);

    json_writer json = json_start(out);
    json_text(&json, "input", input.text, input.length);
    json_string(&json, "format", name_of_format(format).text);
    json_string(&json, "hex", hex_of(format, value->word).text);
    json_digits(&json, "raw", raw_of(format, value->word).text);
    json_digits(&json, "value", decimal_of(format, value->word).text);
    if (real_is_known(shown->true_value)) {
        json_digits(&json, "exact", real_to_text(shown->true_value).text);
    } else {
        json_null(&json, "exact");
    }
    json_number(&json, "error_lsb", shown->error_lsb);
    json_flags(&json, value->flags);
    json_number(&json, "cycles", cycles);
    if (style->clock_hz > 0) {
        json_number(&json, "microseconds", cycles * 1e6 / style->clock_hz);
    }
    json_open_array(&json, "steps");
    for (step_id id = shown->source->first; id < shown->source->end; id++) {
        const step *taken = &shown->words->code->steps.items[id];
        if (taken->kind == STEP_OPERATION) {
            report_step(&json, taken, &shown->words->results.items[id], shown->has_cycles);
        }
    }
    json_close(&json);
    json_close(&json);
}
