/* sweep: the error and the cycles of a formula over every input. */
#include "cli/commands/sweep.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "cli/commands/evaluator.h"
#include "cli/walk/interrupt.h"
#include "cli/walk/walker.h"

typedef struct {
    const session *calculator;
    const sweep_job *job;
    sweep_findings *found;
} sweep_walk;

typedef struct {
    const sweep_walk *whole;
    evaluator formula;
    evaluator against;
    size_t count;
    sweep_point points[BATCH_POINTS];
} sweep_worker;

static bool open_worker(void *worker, const void *shared, problem *error) {
    sweep_worker *self = worker;
    self->whole = shared;
    const session *calculator = self->whole->calculator;
    const sweep_job *job = self->whole->job;
    if (job->against != NULL &&
        !evaluator_open(&self->against, calculator, job->against, job->inputs, error)) {
        return false;
    }
    return evaluator_open(&self->formula, calculator, job->code, job->inputs, error);
}

static bool visit_point(void *worker, uint64_t number, problem *error) {
    sweep_worker *self = worker;
    sweep_point *point = &self->points[self->count];
    domain_point(&self->whole->found->inputs, number, point->inputs);
    point->has_result = evaluate_words(&self->formula, point->inputs, error);
    if (!point->has_result && error->status != STATUS_ARITHMETIC) {
        return false;
    }
    const word_result *result = &self->formula.words.total;
    point->word = result->word;
    point->flags = result->flags;
    point->cycles = result->cycles;
    point->error_lsb = NAN;
    if (point->has_result) {
        evaluator *exact = self->against.code != NULL ? &self->against : &self->formula;
        point->error_lsb =
            evaluator_error(&self->formula, evaluate_true_value(exact, point->inputs, 0));
    }
    self->count++;
    return true;
}

static void merge_points(void *worker, void *shared) {
    sweep_worker *self = worker;
    const sweep_walk *whole = shared;
    for (size_t i = 0; i < self->count; i++) {
        sweep_add(whole->found, &self->points[i]);
        if (whole->job->csv != NULL) {
            sweep_csv_row(whole->job->csv, whole->found, &self->points[i]);
        }
    }
    self->count = 0;
}

static void close_worker(void *worker) {
    sweep_worker *self = worker;
    evaluator_close(&self->formula);
    evaluator_close(&self->against);
}

/* The only unit that a formula can show: an input that goes straight into sin, cos or tan. */
static const char *unit_of(const program *code, name input) {
    static const char *const units[] = {"degrees", "radians", "turns"};
    for (const step *at = code->steps.items; at < code->steps.items + code->steps.count; at++) {
        if (at->kind == STEP_OPERATION && has_trait(at->route.op, TRAIT_TAKES_ANGLE) &&
            at->operands[0] == program_input(code, input)) {
            return units[code->rules.angle_unit];
        }
    }
    return NULL;
}

bool sweep_points(invocation *call, const sweep_job *job, sweep_findings *found, problem *error) {
    const program *code = job->code;
    found->expression = code->text;
    found->against = job->against != NULL ? job->against->text : NULL;
    found->unit = job->inputs->count > 0 ? unit_of(code, job->inputs->names[0]) : NULL;
    found->config = *config_of(call);
    found->format = code->steps.items[program_result(code)].format;
    if (job->csv != NULL) {
        sweep_csv_heading(job->csv, found);
    }
    sweep_walk whole = {call->calculator, job, found};
    walk_job points = {.label = call->command->name,
                       .end = found->inputs.points,
                       .shared = &whole,
                       .worker_size = sizeof(sweep_worker),
                       .open = open_worker,
                       .visit = visit_point,
                       .merge = merge_points,
                       .close = close_worker};
    return thread_option(call, &points.threads, error) && walk(&points, error);
}

typedef struct {
    input_list inputs;
    program formulas[2]; /* the second is that of --against */
    unsigned formula_count;
    double tolerance; /* 0 if there is none */
    replacement *csv;
    replacement *svg;
    sweep_findings found;
} sweep_command;

static bool open_file(const invocation *call, option_id id, replacement **file, problem *error) {
    if (option_value(call, id) == NULL) {
        return true;
    }
    *file = replacement_open(option_value(call, id), error);
    return *file != NULL;
}

static bool commit(replacement **file, problem *error) {
    replacement *committed = *file;
    *file = NULL;
    return committed == NULL || replacement_commit(committed, error);
}

/* Both are written out before either replaces its file. */
static bool commit_files(sweep_command *sweep, problem *error) {
    if (sweep->svg != NULL) {
        sweep_svg(replacement_sink(sweep->svg), &sweep->found);
        if (!sink_flush(replacement_sink(sweep->svg), error)) {
            return false;
        }
    }
    return commit(&sweep->csv, error) && commit(&sweep->svg, error);
}

static bool read_against(invocation *call, sweep_command *sweep, problem *error) {
    const char *against = option_value(call, OPTION_AGAINST);
    program *code = &sweep->formulas[1];
    if (against == NULL) {
        return true;
    }
    /* A format that the formula declares for an input holds here too. */
    input_list typed = {.typed_count = sweep->inputs.count};
    for (unsigned i = 0; i < sweep->inputs.count; i++) {
        typed.typed[i] = (typed_input){sweep->inputs.names[i], sweep->inputs.formats[i]};
    }
    sweep->formula_count++;
    if (!read_formula(call, against, &typed, NULL, code, error)) {
        return false;
    }
    const step *loaded = program_loaded_call(code);
    if (loaded != NULL) {
        return FAIL_AT(error, loaded->place, STATUS_INPUT,
                       "a loaded function has no true value to measure against: use check");
    }
    return check_bindings(call, code, &sweep->inputs, error);
}

static bool read_sweep(invocation *call, sweep_command *sweep, problem *error) {
    input_list *inputs = &sweep->inputs;
    program *code = &sweep->formulas[sweep->formula_count++];
    if (!positive_option(call->typed, OPTION_TOLERANCE, &sweep->tolerance, error) ||
        !read_inputs(call, inputs, error) ||
        !read_formula(call, call->joined, inputs, config_of(call), code, error) ||
        !choose_inputs(inputs, &call->calculator->known, code, 1, true, error) ||
        !domain_of(call, inputs, usual_sampling, &sweep->found.inputs, error) ||
        !check_bindings(call, code, inputs, error)) {
        return false;
    }
    if (inputs->count == 0) {
        return FAIL(
            error, STATUS_INPUT,
            "there is nothing to sweep: the expression needs a variable, as in sweep 'sin(x)'");
    }
    if (!read_against(call, sweep, error)) {
        return false;
    }
    blame(call, code);
    return true;
}

static bool check_tolerance(const sweep_findings *found, double tolerance, problem *error) {
    const error_tally *errors = &found->all.tally;
    if (errors->count == 0) {
        return FAIL(error, STATUS_ARITHMETIC,
                    "no input has a true value to hold to the tolerance: give one with --against");
    }
    if (fabs(errors->worst) >= tolerance) {
        return FAIL(error, STATUS_ARITHMETIC, "the error reaches %s LSB%s, and the tolerance is %g",
                    error_figure(errors->worst).text,
                    at_point(&found->inputs, found->all.worst_at).text, tolerance);
    }
    if (found->without_result > 0 && found->config.rules.overflow == OVERFLOW_ERROR &&
        found->overflows > 0) {
        return FAIL(error, STATUS_ARITHMETIC, "an overflow is an error, and the first is%s",
                    at_point(&found->inputs, found->first_overflow).text);
    }
    return true;
}

static bool sweep_formula(invocation *call, sweep_command *sweep, problem *error) {
    if (!read_sweep(call, sweep, error) || !open_file(call, OPTION_CSV, &sweep->csv, error) ||
        !open_file(call, OPTION_SVG, &sweep->svg, error)) {
        return false;
    }
    const sweep_job job = {&sweep->formulas[0],
                           sweep->formula_count > 1 ? &sweep->formulas[1] : NULL, &sweep->inputs,
                           sweep->csv != NULL ? replacement_sink(sweep->csv) : NULL};
    const bool done = sweep_points(call, &job, &sweep->found, error) && commit_files(sweep, error);
    if (done || interrupted) {
        sweep_report(&call->calculator->out, &sweep->found, &settings_of(call)->style);
    }
    if (done && sweep->tolerance > 0) {
        return check_tolerance(&sweep->found, sweep->tolerance, error);
    }
    return done;
}

bool run_sweep(invocation *call, problem *error) {
    sweep_command *sweep = calloc(1, sizeof *sweep);
    if (sweep == NULL) {
        return FAIL_NO_MEMORY(error);
    }
    const bool done = sweep_formula(call, sweep, error);
    replacement_discard(sweep->csv);
    replacement_discard(sweep->svg);
    program_free(&sweep->formulas[0]);
    program_free(&sweep->formulas[1]);
    inputs_free(&sweep->inputs);
    free(sweep);
    return done;
}
