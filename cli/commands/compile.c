/* compile: from a formula to the fastest AVR function that is right. */
#include <stdlib.h>
#include <unistd.h>

#include "cli/commands/evaluator.h"
#include "cli/common/messages.h"
#include "cli/compile/compile.h"
#include "cli/compile/file_text.h"
#include "cli/compile/report.h"
#include "cli/walk/interrupt.h"

enum {
    USUAL_FLASH = 512,
    MOST_COMMAND_WORDS = 24 + MOST_INPUTS
};

typedef struct {
    invocation *call;
    input_list inputs;
    program formula;
    evaluator constants;
    compilation made;
    replacement *output;
    sink report;

    /* The command that remakes the file, whatever the settings are then. */
    const char *words[MOST_COMMAND_WORDS];
    listing formula_text;
    listing input_texts[MOST_INPUTS];
    format_name result_text;
    format_name working_text;
} compile_command;

static bool read_options(compile_command *self, problem *error) {
    const invocation *call = self->call;
    const settings *chosen = settings_of(call);
    compile_job *job = &self->made.job;
    uint64_t flash = USUAL_FLASH;
    job->result = chosen->converts ? chosen->to_format : chosen->engine.rules.mode.format;
    job->tolerance = 1;
    job->saturates = chosen->engine.rules.overflow == OVERFLOW_SATURATE;
    job->is_limit_firm = option_value(call, OPTION_FLASH) != NULL;
    job->name =
        option_value(call, OPTION_NAME) != NULL ? option_value(call, OPTION_NAME) : "formula";
    job->part = chosen->engine.part;
    if (!positive_option(call->typed, OPTION_TOLERANCE, &job->tolerance, error) ||
        !whole_option(call->typed, OPTION_FLASH, 1, UINT32_MAX, &flash, error) ||
        !thread_option(call, &job->threads, error) || !check_function_name(job->name, error)) {
        return false;
    }
    /* Half of the part is left for reads past a table, on inputs that are out of range. */
    job->flash_limit =
        (unsigned)(flash < job->part->flash_size / 2 ? flash : job->part->flash_size / 2);
    return true;
}

static bool read_job(compile_command *self, problem *error) {
    invocation *call = self->call;
    compile_job *job = &self->made.job;
    if (call->expressions.count == 0) {
        return fail_with_usage(call, error);
    }
    if (!read_options(self, error) || !read_inputs(call, &self->inputs, error) ||
        !read_formula(call, call->joined, &self->inputs, NULL, &self->formula, error) ||
        !choose_inputs(&self->inputs, &call->calculator->known, &self->formula, 1, false, error)) {
        return false;
    }
    order_as_given(&self->inputs);
    if (!domain_of(call, &self->inputs, usual_sampling, &job->inputs, error) ||
        !evaluator_open(&self->constants, call->calculator, &self->formula, &self->inputs, error)) {
        return false;
    }
    job->code = &self->formula;
    job->preset = &self->constants.exact;
    for (unsigned i = 0; i < self->inputs.count; i++) {
        job->input_steps[i] = self->constants.inputs[i];
    }
    return true;
}

static bool is_input_step(const compile_job *job, step_id id) {
    for (unsigned i = 0; i < job->inputs.axis_count; i++) {
        if (job->input_steps[i] == id) {
            return true;
        }
    }
    return false;
}

/* The formula, after an assignment for each variable whose value came from the session. */
static void write_formula(compile_command *self) {
    const program *formula = &self->formula;
    for (step_id id = 0; id < formula->steps.count; id++) {
        if (formula->steps.items[id].kind == STEP_INPUT && !is_input_step(&self->made.job, id)) {
            const name variable = program_text(formula, formula->steps.items[id].place);
            const real *value = true_value_at(&self->constants.exact, id);
            listing_printf(&self->formula_text, "%.*s = %s; ", (int)variable.length, variable.text,
                           real_is_known(value) ? real_to_text(value).text : "0/0");
        }
    }
    /* A space keeps a formula such as --x from being read as an option. */
    const char *text = self->call->joined;
    listing_printf(&self->formula_text, "%s%s",
                   text[0] == '-' && self->formula_text.count == 0 ? " " : "", text);
}

static void add_option(compile_command *self, const char *option_name, const char *value) {
    if (value != NULL) {
        self->words[self->made.command_length++] = option_name;
        self->words[self->made.command_length++] = value;
    }
}

static bool write_command(compile_command *self, problem *error) {
    const invocation *call = self->call;
    const compile_job *job = &self->made.job;
    const settings *chosen = settings_of(call);
    const settings usual = default_settings();
    figure room;
    write_formula(self);
    bool failed = self->formula_text.failed;
    add_option(self, PROGRAM, "compile");
    self->words[self->made.command_length++] = self->formula_text.items;
    for (unsigned i = 0; i < job->inputs.axis_count; i++) {
        const axis *line = &job->inputs.axes[i];
        listing_printf(&self->input_texts[i], "%.*s:%s", (int)line->variable.length,
                       line->variable.text, input_phrase(line).text);
        self->words[self->made.command_length++] = self->input_texts[i].items;
        failed |= self->input_texts[i].failed;
    }
    self->result_text = name_of_format(job->result);
    self->working_text = name_of_format(chosen->engine.rules.mode.format);
    add_option(self, "--to-format", self->result_text.text);
    add_option(self, "-q",
               same_format(chosen->engine.rules.mode.format, usual.engine.rules.mode.format)
                   ? NULL
                   : self->working_text.text);
    add_option(self, "--angle",
               chosen->engine.rules.angle_unit == usual.engine.rules.angle_unit
                   ? NULL
                   : setting_text(chosen, OPTION_ANGLE, &room));
    add_option(self, "--overflow", job->saturates ? "saturate" : NULL);
    add_option(self, "--mcu", job->part == usual.engine.part ? NULL : job->part->name);
    add_option(self, "--tolerance", option_value(call, OPTION_TOLERANCE));
    add_option(self, "--flash", option_value(call, OPTION_FLASH));
    add_option(self, "--name", job->name);
    self->made.command = self->words;
    return !failed || FAIL_NO_MEMORY(error);
}

static void print_report(compile_command *self) {
    const settings *chosen = settings_of(self->call);
    const char *path = option_value(self->call, OPTION_OUTPUT);
    const survey_result *surveyed = &self->made.surveyed;
    if (!surveyed->fits) {
        print_remark(PROGRAM, NULL, "note",
                     "every input that was tried has a true value %s, but that could not be shown "
                     "for all: the bound holds where it is so",
                     surveyed->exists ? "that the result holds" : "in range");
    }
    if (self->made.plans.unsound_count > 0) {
        print_remark(PROGRAM, NULL, "warning",
                     "%u other plans missed their own error bounds, which is a fault in fixcalc: "
                     "please report the command",
                     self->made.plans.unsound_count);
    }
    sink_open(&self->report, STDERR_FILENO, "the report");
    if (!chosen->style.json) {
        report_compilation(&self->report, &self->made, chosen->style.clock_hz);
    } else {
        const bool is_stdout_free = path != NULL && strcmp(path, "-") != 0;
        report_compilation_as_json(is_stdout_free ? &self->call->calculator->out : &self->report,
                                   &self->made);
    }
    sink_drain(&self->report);
}

static bool compile_and_write(compile_command *self, problem *error) {
    /* The file is opened before the search, so that a bad path is told at once. */
    self->output = open_output(self->call, error);
    if (self->output == NULL || !write_command(self, error) ||
        !compile_formula(&self->made, error)) {
        return false;
    }
    if (interrupted) {
        return FAIL(error, STATUS_FAULT, "interrupted");
    }
    replacement *output = self->output;
    self->output = NULL;
    sink_text(replacement_sink(output), self->made.text.items);
    if (!replacement_commit(output, error)) {
        return false;
    }
    print_report(self);
    session *calculator = self->call->calculator;
    return calculator->ends_after_command ||
           session_load_text(calculator, self->made.job.name, self->made.text.items, error);
}

bool run_compile(invocation *call, problem *error) {
    compile_command *self = calloc(1, sizeof *self);
    if (self == NULL) {
        return FAIL_NO_MEMORY(error);
    }
    self->call = call;
    bool done = read_job(self, error);
    if (done) {
        const struct sigaction before = catch_interrupts();
        done = compile_and_write(self, error);
        release_interrupts(&before);
    }
    replacement_discard(self->output);
    compilation_free(&self->made);
    evaluator_close(&self->constants);
    program_free(&self->formula);
    inputs_free(&self->inputs);
    free(self->formula_text.items);
    for (unsigned i = 0; i < MOST_INPUTS; i++) {
        free(self->input_texts[i].items);
    }
    free(self);
    return done;
}
