#include "cli/filter/design.h"

#include <stdlib.h>

void filter_design_free(filter_design *design) {
    filter_function_free(&design->function);
    free(design->prototype.items);
    free(design->text.items);
}

bool saturates(const filter_design *design) {
    const interval limits = words_of_format(design->job.output_format);
    const interval reach = design->function.true_range;
    /* The range is a bound, and so a hair too wide for a filter that just fills its format. A true
     * output less than 1 LSB beyond the format may reach the limit by rounding alone. */
    const double slack = design->function.facts.clamps ? magnitude_of(reach) * 1e-8 : 0.5;
    return reach.low < limits.low - slack || reach.high > limits.high + slack;
}

range_text input_range_text(const filter_job *job) {
    const fx_format format = job->input_format;
    char low[FX_DECIMAL_SIZE];
    char high[FX_DECIMAL_SIZE];
    fx_to_decimal(format, fx_from_raw(format, (int64_t)job->input_range.low), low);
    fx_to_decimal(format, fx_from_raw(format, (int64_t)job->input_range.high), high);
    range_text written;
    snprintf(written.text, sizeof written.text, "%s..%s", low, high);
    return written;
}

figure bound_figure(const filter_design *design) {
    figure written;
    snprintf(written.text, sizeof written.text, "%.4f", ceil(error_bound(design) * 1e4) / 1e4);
    return written;
}

static figure type_of(fx_format format) {
    figure written;
    snprintf(written.text, sizeof written.text, "%sint%u_t", format.is_signed ? "" : "u",
             8 * bytes_in_word(format));
    return written;
}

static void write_usage(const filter_design *design, listing *text) {
    const char *symbol = design->name;
    const unsigned state_bytes = design->function.facts.state_bytes;
    listing_comment(text, "%s", design->prototype.items);
    listing_comment(text, "%s", "");
    listing_comment(text, "Declare it so in C, or extern \"C\" in C++, and call it once a sample:");
    listing_comment(text, "%s", "");
    if (state_bytes > 0) {
        listing_comment(text, "    static uint8_t %s_state[%u]; // zeroed, and one for each signal",
                        symbol, state_bytes);
        listing_comment(text, "    y = %s(%s_state, x);", symbol, symbol);
    } else {
        listing_comment(text, "    y = %s(NULL, x); // it keeps no state", symbol);
    }
    listing_comment(text, "%s", "");
}

/* The cycles are those of the longest path, which are the same whichever part was simulated. */
static void write_header(const filter_design *design, listing *text) {
    const filter_job *job = &design->job;
    const filter_function *function = &design->function;
    write_usage(design, text);
    listing_comment(text, "structure  %s", function->structure);
    listing_comment(text, "input      %s, in %s", name_of_format(job->input_format).text,
                    input_range_text(job).text);
    listing_comment(text, "output     %s%s", name_of_format(job->output_format).text,
                    saturates(design) ? ", saturated" : "");
    listing_comment(text, "error      at most %s LSB, for every sequence of inputs in range",
                    bound_figure(design).text);
    listing_comment(text, "cycles     at most %u on an ATmega328P, with CALL and RET",
                    function->finished.cycles);
    listing_comment(text, "memory     %u bytes of flash, %u of state and %u of stack",
                    function->finished.flash_bytes, function->facts.state_bytes,
                    function->finished.stack_bytes);
    listing_comment(text, "%s", "");
    listing_comment(text,
                    "Written by this command. Below, x and y count their LSB, and w[-1] is w a "
                    "sample ago.");
    size_t count = 0;
    while (design->command[count] != NULL) {
        count++;
    }
    listing_command(text, design->command, count);
    listing_printf(text, "\n");
}

bool design_filter(filter_design *design, problem *error) {
    const filter_job *job = &design->job;
    filter_function *function = &design->function;
    listing_printf(&design->prototype, "%s %s(void *state, %s x);",
                   type_of(job->output_format).text, design->name, type_of(job->input_format).text);
    if (design->prototype.failed) {
        return FAIL_NO_MEMORY(error);
    }
    if (!find_filter(job, function, error)) {
        return false;
    }
    write_header(design, &design->text);
    listing_function(&design->text, design->name, &function->source, &function->finished);
    if (design->text.failed) {
        return FAIL_NO_MEMORY(error);
    }
    return try_filter(job, function, design->name, design->text.items, &design->findings, error);
}
