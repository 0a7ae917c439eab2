/* sweep: the error and the cycles of a formula over every input. */
#include <math.h>
#include <stdlib.h>

#include "cli/commands/probe.h"
#include "cli/common/replace_file.h"
#include "cli/report/sweep_report.h"
#include "cli/walk/interrupt.h"
#include "cli/walk/walker.h"

typedef struct {
    const invocation *call;
    question asked;
    sweep_findings found;
    replacement *csv;
    replacement *svg;
} sweep;

typedef struct {
    const sweep *whole;
    probe tester;
    size_t count;
    sweep_point points[BATCH_POINTS];
} sweeper;

static bool open_sweeper(void *worker, const void *shared, problem *error) {
    sweeper *self = worker;
    self->whole = shared;
    const invocation *call = self->whole->call;
    return probe_open(&self->tester, &self->whole->asked, 0, &call->calculator->known,
                      &settings_of(call)->engine, error);
}

static bool visit_point(void *worker, uint64_t number, problem *error) {
    sweeper *self = worker;
    sweep_point *point = &self->points[self->count];
    result found;
    domain_point(&self->whole->found.inputs, number, point->inputs);
    point->has_result = probe_run(&self->tester, point->inputs, &found, error);
    if (!point->has_result && error->status != STATUS_ARITHMETIC) {
        return false;
    }
    point->word = found.word;
    point->flags = found.flags;
    point->cycles = found.cycles;
    point->error_lsb =
        point->has_result ? probe_error(&self->tester, point->inputs, 0, found.word) : NAN;
    self->count++;
    return true;
}

static void merge_points(void *worker, void *shared) {
    sweeper *self = worker;
    sweep *whole = shared;
    for (size_t i = 0; i < self->count; i++) {
        sweep_add(&whole->found, &self->points[i]);
        if (whole->csv != NULL) {
            sweep_csv_row(replacement_sink(whole->csv), &whole->found, &self->points[i]);
        }
    }
    self->count = 0;
}

static void close_sweeper(void *worker) {
    probe_close(&((sweeper *)worker)->tester);
}

static bool open_files(sweep *whole, problem *error) {
    const char *csv = whole->call->asked->values[OPTION_CSV];
    const char *svg = whole->call->asked->values[OPTION_SVG];
    if ((csv != NULL && (whole->csv = replacement_open(csv, error)) == NULL) ||
        (svg != NULL && (whole->svg = replacement_open(svg, error)) == NULL)) {
        return false;
    }
    if (csv != NULL) {
        sweep_csv_heading(replacement_sink(whole->csv), &whole->found);
    }
    return true;
}

static bool commit(replacement **file, problem *error) {
    replacement *committed = *file;
    *file = NULL;
    return committed == NULL || replacement_commit(committed, error);
}

/* Both are written out before either replaces its file. */
static bool commit_files(sweep *whole, problem *error) {
    if (whole->svg != NULL) {
        sweep_svg(replacement_sink(whole->svg), &whole->found);
    }
    return (whole->svg == NULL || sink_flush(replacement_sink(whole->svg), error)) &&
           commit(&whole->csv, error) && commit(&whole->svg, error);
}

/* The only unit that a formula can show: an input that goes straight into sin or cos. */
static const char *unit_of(const tree *formula, name input, const fx_mode *mode) {
    const node *nodes = formula->nodes.items;
    for (const node *at = nodes; at < nodes + formula->nodes.count; at++) {
        if (at->kind == NODE_OPERATION && (at->op->traits & OP_TAKES_ANGLE) != 0 &&
            same_name(text_of(formula, nodes[at->operands[0]].place), input)) {
            return mode->radians ? "radians" : "degrees";
        }
    }
    return NULL;
}

static bool sweep_formula(invocation *call, sweep *whole, problem *error) {
    walk_job job = {"sweep",      .shared = whole, .worker_size = sizeof(sweeper),
                    open_sweeper, visit_point,     merge_points,
                    close_sweeper};
    sweep_findings *found = &whole->found;
    found->expression = call->joined;
    found->config = settings_of(call)->engine;
    if (!thread_option(call, &job.threads, error) ||
        !read_question(call, 1, &whole->asked, error) ||
        !domain_of(call, &whole->asked, mode_of(call)->format, &found->inputs, error) ||
        !check_formula(call, &whole->asked, 0, error)) {
        return false;
    }
    if (found->inputs.axis_count == 0) {
        return FAIL(
            error, STATUS_INPUT,
            "there is nothing to sweep: the expression needs a variable, as in sweep 'sin(x)'");
    }
    found->unit = unit_of(whole->asked.formulas, whole->asked.inputs[0], mode_of(call));
    job.end = found->inputs.points;
    const bool done = open_files(whole, error) && walk(&job, error) && commit_files(whole, error);
    if (done || interrupted) {
        sweep_report(&call->calculator->out, found, &settings_of(call)->style);
    }
    return done;
}

bool run_sweep(invocation *call, problem *error) {
    sweep *whole = calloc(1, sizeof *whole);
    if (whole == NULL) {
        return FAIL_NO_MEMORY(error);
    }
    whole->call = call;
    const bool done = sweep_formula(call, whole, error);
    replacement_discard(whole->csv);
    replacement_discard(whole->svg);
    question_free(&whole->asked);
    free(whole);
    return done;
}
