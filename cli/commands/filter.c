/* filter: from a filter's coefficients to AVR assembler, with a bound on its error. */
#include <stdlib.h>
#include <unistd.h>

#include "cli/commands/inputs.h"
#include "cli/common/messages.h"
#include "cli/filter/report.h"
#include "cli/walk/interrupt.h"

enum {
    MOST_COMMAND_WORDS = 16
};

typedef struct {
    invocation *call;
    input_list inputs;
    decimal_list lists[2];
    transfer_function filter;
    filter_design design;
    replacement *assembler;
    replacement *svg;
    sink report;

    /* The command that remakes the file. It has the numbers themselves, and needs no other file. */
    const char *words[MOST_COMMAND_WORDS];
    listing list_texts[2];
    listing input_text;
    format_name output_format_text;
} filter_command;

static bool has_sections(const filter_command *self) {
    return option_value(self->call, OPTION_SOS) != NULL;
}

static bool read_list(filter_command *self, size_t index, problem *error) {
    const char *role = index == 0 ? "B" : "A";
    if (!read_decimal_list(self->call->expressions.items[index], PROGRAM, &self->lists[index],
                           error)) {
        const problem cause = *error;
        return FAIL(error, cause.status, "%s: %s", role, cause.message);
    }
    if (self->lists[index].count == 0) {
        return FAIL(error, STATUS_INPUT, "%s has no coefficients", role);
    }
    return true;
}

static bool read_filter(filter_command *self, problem *error) {
    const size_t count = self->call->expressions.count;
    if (count == 0 || count > 2) {
        fail_with_usage(self->call, error);
        problem_append(error, ". B and A are each a file, or a list in quotes: '[1, -0.95]'");
        return false;
    }
    if (count == 2 && has_sections(self)) {
        return FAIL(error, STATUS_INPUT,
                    "with --sos there is no A: each row of B is b0 b1 b2 a0 a1 a2. Multiply a "
                    "separate gain into the first three numbers");
    }
    for (size_t i = 0; i < count; i++) {
        if (!read_list(self, i, error)) {
            return false;
        }
    }
    if (has_sections(self)) {
        return transfer_from_sections(&self->filter, &self->lists[0], error);
    }
    return transfer_from_lists(&self->filter, &self->lists[0], &self->lists[1], error);
}

static bool read_samples(filter_command *self, filter_job *job, problem *error) {
    const settings *chosen = settings_of(self->call);
    input_list *inputs = &self->inputs;
    if (!read_inputs(self->call, inputs, error)) {
        return false;
    }
    if (inputs->given_count > 1) {
        return FAIL(error, STATUS_INPUT, "a filter has one input, and %u are given",
                    inputs->given_count);
    }
    const fx_format usual = chosen->engine.rules.mode.format;
    job->input_format = inputs->typed_count > 0 ? inputs->typed[0].format : usual;
    job->output_format = chosen->converts ? chosen->to_format : usual;
    inputs->names[0] = inputs->given_count > 0 ? inputs->given[0].variable : (name){"x", 1};
    inputs->formats[0] = job->input_format;
    inputs->count = 1;
    axis words;
    if (!axis_of(inputs, 0, &words, error)) {
        return false;
    }
    job->input_range = (interval){fmin((double)words.low, 0), fmax((double)words.high, 0)};
    if (words.low == 0 && words.high == 0) {
        return FAIL(error, STATUS_INPUT,
                    "the input's range holds only 0, so there is nothing to filter");
    }
    return true;
}

static const char *list_text(filter_command *self, size_t index) {
    const decimal_list *list = &self->lists[index];
    listing *text = &self->list_texts[index];
    for (size_t i = 0; i < list->count; i++) {
        const char *separator = has_sections(self) && i % SECTION_ROW == 0 ? "; " : ", ";
        listing_printf(text, "%s%s", i == 0 ? "[" : separator, list->items[i].text);
    }
    listing_printf(text, "]");
    return text->items;
}

static bool write_command(filter_command *self, problem *error) {
    const filter_job *job = &self->design.job;
    const char *tolerance = option_value(self->call, OPTION_TOLERANCE);
    listing_printf(&self->input_text, "x:%s=%s", name_of_format(job->input_format).text,
                   input_range_text(job).text);
    self->output_format_text = name_of_format(job->output_format);
    const char *const words[] = {PROGRAM,
                                 "filter",
                                 list_text(self, 0),
                                 self->lists[1].count > 0 ? list_text(self, 1) : NULL,
                                 has_sections(self) ? "--sos" : NULL,
                                 self->input_text.items,
                                 "--to-format",
                                 self->output_format_text.text,
                                 tolerance != NULL ? "--tolerance" : NULL,
                                 tolerance,
                                 "--name",
                                 self->design.name};
    const char **next = self->words;
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        if (words[i] != NULL) {
            *next++ = words[i];
        }
    }
    self->design.command = self->words;
    if (self->list_texts[0].failed || self->list_texts[1].failed || self->input_text.failed) {
        return FAIL_NO_MEMORY(error);
    }
    return true;
}

static bool read_job(filter_command *self, problem *error) {
    const char *given_name = option_value(self->call, OPTION_NAME);
    filter_job *job = &self->design.job;
    *job = (filter_job){.filter = &self->filter,
                        .tolerance = 1,
                        .part = config_of(self->call)->part,
                        .thoroughness = 1};
    self->design.name = given_name != NULL ? given_name : "filter";
    return check_function_name(self->design.name, error) &&
           positive_option(self->call->typed, OPTION_TOLERANCE, &job->tolerance, error) &&
           read_samples(self, job, error) && read_filter(self, error) && write_command(self, error);
}

static void note_surprises(const filter_command *self) {
    const source_line *where = &self->call->where;
    const int cancelled = self->filter.cancelled;
    if (cancelled > 0) {
        print_remark(PROGRAM, where, "note", "%d pole%s cancelled by a zero in the same place",
                     cancelled, cancelled == 1 ? " is" : "s are each");
    }
    if (!has_sections(self) && self->lists[1].count == 0 && looks_like_sections(&self->lists[0])) {
        print_remark(PROGRAM, where, "warning",
                     "B is read as the taps of a FIR filter, but looks like sections, for --sos");
    }
    if (magnitude_of(self->design.function.true_range) < 1) {
        print_remark(
            PROGRAM, where, "warning",
            "the true output never reaches 1 LSB of %s: check the coefficients' scale, and "
            "--to-format",
            self->output_format_text.text);
    }
}

/* They are opened before the search, so that a bad path is told at once. */
static bool open_files(filter_command *self, problem *error) {
    const char *svg = option_value(self->call, OPTION_SVG);
    const char *output = option_value(self->call, OPTION_OUTPUT);
    if (svg != NULL && strcmp(svg, output != NULL ? output : "-") == 0) {
        return FAIL(error, STATUS_INPUT, "the plot and the assembler cannot both go to %s",
                    excerpt_of(svg, strlen(svg)).text);
    }
    self->assembler = open_output(self->call, error);
    if (self->assembler == NULL || svg == NULL) {
        return self->assembler != NULL;
    }
    self->svg = replacement_open(svg, error);
    return self->svg != NULL;
}

static bool commit(replacement **file, problem *error) {
    replacement *committed = *file;
    *file = NULL;
    return committed == NULL || replacement_commit(committed, error);
}

/* Both are written out before either replaces its file. */
static bool write_files(filter_command *self, problem *error) {
    if (self->svg != NULL) {
        draw_filter(replacement_sink(self->svg), &self->design);
        if (!sink_flush(replacement_sink(self->svg), error)) {
            return false;
        }
    }
    sink_text(replacement_sink(self->assembler), self->design.text.items);
    return commit(&self->assembler, error) && commit(&self->svg, error);
}

static void print_report(filter_command *self, const filter_report *report) {
    const char *output = option_value(self->call, OPTION_OUTPUT);
    sink_open(&self->report, STDERR_FILENO, "the report");
    if (!settings_of(self->call)->style.json) {
        report_filter(&self->report, report);
    } else if (output != NULL && strcmp(output, "-") != 0) {
        report_filter_as_json(&self->call->calculator->out, report);
    } else {
        report_filter_as_json(&self->report, report);
    }
    sink_drain(&self->report);
}

static bool make_filter(filter_command *self, problem *error) {
    filter_report report = {&self->design, .clock_hz = settings_of(self->call)->style.clock_hz};
    if (!open_files(self, error) || !design_filter(&self->design, error) ||
        !measure_in_float(&self->design.job, &report.in_float, error)) {
        return false;
    }
    if (interrupted) {
        return FAIL(error, STATUS_FAULT, "interrupted");
    }
    if (!write_files(self, error)) {
        return false;
    }
    note_surprises(self);
    print_report(self, &report);
    return true;
}

bool run_filter(invocation *call, problem *error) {
    filter_command *self = calloc(1, sizeof *self);
    if (self == NULL) {
        return FAIL_NO_MEMORY(error);
    }
    self->call = call;
    transfer_init(&self->filter);
    bool done = read_job(self, error);
    if (done) {
        const struct sigaction before = catch_interrupts();
        done = make_filter(self, error);
        release_interrupts(&before);
    }
    replacement_discard(self->assembler);
    replacement_discard(self->svg);
    filter_design_free(&self->design);
    transfer_clear(&self->filter);
    for (int i = 0; i < 2; i++) {
        free_decimal_list(&self->lists[i]);
        free(self->list_texts[i].items);
    }
    free(self->input_text.items);
    inputs_free(&self->inputs);
    free(self);
    return done;
}
