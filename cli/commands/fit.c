/* fit: ranks the formats of this width for a formula. */
#include <math.h>
#include <stdlib.h>

#include "cli/commands/evaluator.h"
#include "cli/report/fit_report.h"
#include "cli/walk/walker.h"

/* There are 32 wide formats, and no sample of one is more than a guess at its worst case. So each
 * gets a small sample, and only the best a large one. */
static const sampling first_look = {1 << 12, 1 << 12};
static const sampling close_look = {1 << 17, 1 << 17};

enum {
    FIT_BATCH_POINTS = 512
};

typedef struct {
    invocation *call;
    input_list inputs;
    program code;
    candidate *tried;
} fit_command;

typedef struct {
    const fit_command *whole;
    evaluator formula;
    candidate found;
} fit_worker;

static bool open_worker(void *worker, const void *shared, problem *error) {
    fit_worker *self = worker;
    const fit_command *whole = self->whole = shared;
    self->found.worst_lsb = NAN;
    return evaluator_open(&self->formula, whole->call->calculator, &whole->code, &whole->inputs,
                          error);
}

/* Ends the walk: one input is enough to rule a format out. */
static bool rule_out(fit_worker *self, fit_verdict verdict, const step *culprit,
                     const fx_word *point, problem *error) {
    self->found.verdict = verdict;
    self->found.step = program_text(&self->whole->code, culprit->place);
    memcpy(self->found.at, point, sizeof self->found.at);
    error->status = STATUS_OK;
    return false;
}

static void note_error(candidate *found, double size_lsb, const fx_word *point) {
    if (size_lsb > found->worst_lsb || (isnan(found->worst_lsb) && !isnan(size_lsb))) {
        found->worst_lsb = size_lsb;
        memcpy(found->at, point, sizeof found->at);
    }
}

static const step *first_overflow(const word_values *words) {
    step_id id = 0;
    while ((words->results.items[id].flags & FX_OVERFLOW) == 0) {
        id++;
    }
    return &words->code->steps.items[id];
}

/* Real inputs fall between the words too. Without them, a format with no fraction would seem
 * perfect for x*x, as it never meets an input that it gets wrong. An input with a format of its own
 * is a word, whichever format is tried. */
static unsigned inputs_between_words(const fit_command *whole, const fx_word *point) {
    const program *code = &whole->code;
    const domain *points = &whole->tried->inputs;
    unsigned halves = 0;
    for (unsigned i = 0; i < points->axis_count; i++) {
        const axis *line = &points->axes[i];
        const uint32_t number = name_index_find(&code->variables, line->variable);
        const bool is_declared = code->bindings.items[number].type.kind == TYPE_DECLARED;
        halves |= (unsigned)(!is_declared && fx_raw(line->format, point[i]) < line->high) << i;
    }
    return halves;
}

static bool visit_point(void *worker, uint64_t number, problem *error) {
    fit_worker *self = worker;
    evaluator *formula = &self->formula;
    fx_word point[MOST_INPUTS] = {0};
    domain_point(&self->whole->tried->inputs, number, point);
    const bool has_result = evaluate_words(formula, point, error);
    if (!has_result && error->status != STATUS_ARITHMETIC) {
        return false;
    }
    if ((formula->words.total.flags & FX_OVERFLOW) != 0) {
        const step *culprit = first_overflow(&formula->words);
        return rule_out(self, culprit->kind == STEP_OPERATION ? FIT_OVERFLOWS : FIT_NUMBER_OUTSIDE,
                        culprit, point, error);
    }
    const double at_word = evaluator_error(formula, evaluate_true_value(formula, point, 0));
    if (!has_result) {
        /* 1/0 is no fault of the format, but a divisor that it rounded to 0 is. */
        const step *culprit = &formula->code->steps.items[formula->words.last_taken];
        return isnan(at_word) || rule_out(self, FIT_NO_RESULT, culprit, point, error);
    }
    note_error(&self->found, fabs(at_word), point);
    const unsigned halves = inputs_between_words(self->whole, point);
    if (halves != 0) {
        const real *between = evaluate_true_value(formula, point, halves);
        note_error(&self->found, fabs(evaluator_error(formula, between)), point);
    }
    return true;
}

static void merge_findings(void *worker, void *shared) {
    candidate *batch = &((fit_worker *)worker)->found;
    candidate *all = ((fit_command *)shared)->tried;
    note_error(all, batch->worst_lsb, batch->at);
    batch->worst_lsb = NAN;
    if (batch->verdict != FIT_FITS) {
        all->verdict = batch->verdict;
        all->step = batch->step;
        memcpy(all->at, batch->at, sizeof all->at);
    }
}

static void close_worker(void *worker) {
    evaluator_close(&((fit_worker *)worker)->formula);
}

/* The core is the quicker engine, and wrapping flags every overflow. */
static engine_config config_for(const invocation *call, fx_format format) {
    engine_config config = *config_of(call);
    config.kind = ENGINE_CORE;
    config.rules.mode.format = format;
    config.rules.mode.saturate = false;
    config.rules.overflow = OVERFLOW_WRAP;
    return config;
}

/* False if the format cannot serve a range, which is then the verdict. */
static bool holds_ranges(const input_list *inputs, candidate *tried) {
    for (unsigned i = 0; i < inputs->count; i++) {
        axis line;
        problem cause;
        if (!axis_of(inputs, i, &line, &cause)) {
            const char *range = find_given(inputs, inputs->names[i])->text;
            tried->verdict =
                cause.status == STATUS_ARITHMETIC ? FIT_RANGE_OUTSIDE : FIT_RANGE_EMPTY;
            tried->step = (name){range, strlen(range)};
            return false;
        }
    }
    return true;
}

static bool try_format(fit_command *whole, fx_format format, sampling plan, candidate *tried,
                       problem *error) {
    invocation *call = whole->call;
    const engine_config config = config_for(call, format);
    *tried = (candidate){.format = format, .worst_lsb = NAN};
    whole->tried = tried;
    if (!lower_formula(call, call->joined, &whole->inputs, &config, &whole->code, error) ||
        !choose_inputs(&whole->inputs, &call->calculator->known, &whole->code, 1, true, error)) {
        return false;
    }
    tried->result_format = whole->code.steps.items[program_result(&whole->code)].format;
    if (!holds_ranges(&whole->inputs, tried)) {
        return true;
    }
    char label[32];
    snprintf(label, sizeof label, "fit %s", name_of_format(format).text);
    walk_job job = {.label = label,
                    .shared = whole,
                    .worker_size = sizeof(fit_worker),
                    .open = open_worker,
                    .visit = visit_point,
                    .merge = merge_findings,
                    .close = close_worker,
                    .batch_points = FIT_BATCH_POINTS};
    if (!thread_option(call, &job.threads, error) ||
        !domain_of(call, &whole->inputs, plan, &tried->inputs, error)) {
        return false;
    }
    job.end = tried->inputs.points;
    const bool walked = walk(&job, error);
    if (tried->verdict == FIT_FITS && isnan(tried->worst_lsb)) {
        tried->verdict = FIT_NO_TRUE_VALUE;
    }
    return walked;
}

static int by_merit(const void *first, const void *second) {
    const candidate *a = first;
    const candidate *b = second;
    if ((a->verdict == FIT_FITS) != (b->verdict == FIT_FITS)) {
        return a->verdict == FIT_FITS ? -1 : 1;
    }
    if (a->verdict == FIT_FITS && absolute_error(a) != absolute_error(b)) {
        return absolute_error(a) < absolute_error(b) ? -1 : 1;
    }
    const int finer = b->format.fraction_bits - a->format.fraction_bits;
    return a->verdict == FIT_FITS ? finer : -finer;
}

static bool read_fit(fit_command *whole, problem *error) {
    invocation *call = whole->call;
    if (config_of(call)->routines == ROUTINES_CLASSIC) {
        return FAIL(error, STATUS_INPUT,
                    "fit tries every format, and the classic routines are 8.8 only");
    }
    const engine_config config = config_for(call, config_of(call)->rules.mode.format);
    if (!read_inputs(call, &whole->inputs, error) ||
        !read_formula(call, call->joined, &whole->inputs, &config, &whole->code, error)) {
        return false;
    }
    const step *loaded = program_loaded_call(&whole->code);
    if (loaded != NULL) {
        return FAIL_AT(error, loaded->place, STATUS_INPUT,
                       "fit cannot rank a loaded function: it has one format, and no true value");
    }
    return true;
}

static bool needs_close_look(const candidate *best) {
    return best->verdict == FIT_FITS && !best->inputs.exhaustive &&
           best->inputs.points - best->inputs.edge_points < close_look.sample_points;
}

static bool rank_formats(fit_command *whole, candidate *ranked, size_t count, problem *error) {
    fx_format format = config_of(whole->call)->rules.mode.format;
    for (size_t i = 0; i < count; i++) {
        format.fraction_bits = (uint8_t)i;
        if (!try_format(whole, format, format.width > 16 ? first_look : usual_sampling, &ranked[i],
                        error)) {
            return false;
        }
    }
    qsort(ranked, count, sizeof *ranked, by_merit);
    while (needs_close_look(&ranked[0])) {
        if (!try_format(whole, ranked[0].format, close_look, &ranked[0], error)) {
            return false;
        }
        qsort(ranked, count, sizeof *ranked, by_merit);
    }
    return true;
}

bool run_fit(invocation *call, problem *error) {
    const fx_format format = config_of(call)->rules.mode.format;
    const size_t count = format.width + (format.is_signed ? 0U : 1U);
    fit_command whole = {.call = call};
    candidate ranked[FX_MAX_WIDTH + 1];
    bool done = read_fit(&whole, error) && rank_formats(&whole, ranked, count, error);
    if (done) {
        (settings_of(call)->style.json ? fit_report_json : fit_report)(&call->calculator->out,
                                                                       ranked, count);
    }
    if (done && ranked[0].verdict != FIT_FITS) {
        done = FAIL(error, STATUS_ARITHMETIC,
                    "no format of %d bits fits: narrow the ranges, or choose a wider format",
                    format.width);
    }
    program_free(&whole.code);
    inputs_free(&whole.inputs);
    return done;
}
