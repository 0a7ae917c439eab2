/* fit: ranks the formats of this width for a formula. */
#include <math.h>
#include <stdlib.h>

#include "cli/commands/probe.h"
#include "cli/common/formats.h"
#include "cli/report/fit_report.h"
#include "cli/walk/walker.h"

typedef struct {
    const invocation *call;
    const question *asked;
    engine_config config;
    candidate *tried;
} trial;

typedef struct {
    const trial *whole;
    probe tester;
    candidate found;
} fitter;

static bool open_fitter(void *worker, const void *shared, problem *error) {
    fitter *self = worker;
    self->whole = shared;
    self->found.worst_lsb = NAN;
    return probe_open(&self->tester, self->whole->asked, 0, &self->whole->call->calculator->known,
                      &self->whole->config, error);
}

/* Ends the walk: one input is enough to rule a format out. */
static bool rule_out(fitter *self, fit_verdict verdict, node_id culprit, const fx_word *point,
                     problem *error) {
    const tree *formula = self->tester.values.tree;
    self->found.verdict = verdict;
    self->found.step = text_of(formula, formula->nodes.items[culprit].place);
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

static bool visit_point(void *worker, uint64_t number, problem *error) {
    fitter *self = worker;
    const domain *inputs = &self->whole->tried->inputs;
    fx_word point[MOST_INPUTS] = {0};
    result found;
    domain_point(inputs, number, point);
    const bool has_result = probe_run(&self->tester, point, &found, error);
    if (!has_result && error->status != STATUS_ARITHMETIC) {
        return false;
    }
    if (found.first_overflow != NO_NODE) {
        const node_kind kind = self->tester.values.tree->nodes.items[found.first_overflow].kind;
        const bool is_step = kind == NODE_OPERATION || kind == NODE_POWER;
        return rule_out(self, is_step ? FIT_OVERFLOWS : FIT_NUMBER_OUTSIDE, found.first_overflow,
                        point, error);
    }
    const double at_word = probe_error(&self->tester, point, 0, found.word);
    if (!has_result) {
        /* 1/0 is no fault of the format, but a divisor that it rounded to 0 is. */
        return isnan(at_word) ||
               rule_out(self, FIT_NO_RESULT, self->tester.values.failed, point, error);
    }
    /* Real inputs fall between the words too. Without them, a format with no fraction would seem
     * perfect for x*x, as it never meets an input that it gets wrong. */
    unsigned halves = 0;
    for (unsigned i = 0; i < inputs->axis_count; i++) {
        halves |= (unsigned)(fx_raw(inputs->format, point[i]) < inputs->axes[i].high) << i;
    }
    note_error(&self->found, fabs(at_word), point);
    note_error(&self->found, fabs(probe_error(&self->tester, point, halves, found.word)), point);
    return true;
}

static void merge_findings(void *worker, void *shared) {
    candidate *batch = &((fitter *)worker)->found;
    candidate *all = ((trial *)shared)->tried;
    note_error(all, batch->worst_lsb, batch->at);
    batch->worst_lsb = NAN;
    if (batch->verdict != FIT_FITS) {
        all->verdict = batch->verdict;
        all->step = batch->step;
        memcpy(all->at, batch->at, sizeof all->at);
    }
}

static void close_fitter(void *worker) {
    probe_close(&((fitter *)worker)->tester);
}

/* Which range the format cannot serve. */
static const range *find_misfit(const invocation *call, const question *asked, fx_format format) {
    question alone = *asked;
    alone.input_count = 1;
    for (unsigned i = 0; i < asked->range_count; i++) {
        domain ignored;
        problem cause;
        alone.inputs[0] = asked->ranges[i].variable;
        if (!domain_of(call, &alone, format, &ignored, &cause)) {
            return &asked->ranges[i];
        }
    }
    return NULL;
}

static bool try_format(const invocation *call, const question *asked, unsigned threads,
                       candidate *tried, problem *error) {
    const fx_format format = tried->inputs.format;
    if (!domain_of(call, asked, format, &tried->inputs, error)) {
        const range *misfit = find_misfit(call, asked, format);
        tried->verdict = error->status == STATUS_ARITHMETIC ? FIT_RANGE_OUTSIDE : FIT_RANGE_EMPTY;
        tried->step = misfit != NULL ? (name){misfit->text, strlen(misfit->text)} : tried->step;
        return misfit != NULL;
    }
    /* The engines give the same words, and the core is the quicker. Wrapping flags every overflow.
     */
    trial whole = {call, asked, settings_of(call)->engine, tried};
    whole.config.kind = ENGINE_CORE;
    whole.config.rules.mode.format = format;
    whole.config.rules.mode.saturate = false;
    whole.config.rules.overflow = OVERFLOW_WRAP;
    char label[32];
    snprintf(label, sizeof label, "fit %s", name_of_format(format).text);
    const walk_job job = {
        label,          0,           tried->inputs.points, threads,        &whole,
        sizeof(fitter), open_fitter, visit_point,          merge_findings, close_fitter};
    const bool walked = walk(&job, error);
    if (tried->verdict == FIT_FITS && isnan(tried->worst_lsb)) {
        tried->verdict = FIT_NO_TRUTH;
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
    const int finer = b->inputs.format.fraction_bits - a->inputs.format.fraction_bits;
    return a->verdict == FIT_FITS ? finer : -finer;
}

static bool refuse_fixed_code(const invocation *call, const tree *formula, problem *error) {
    for (const node *at = formula->nodes.items; at < formula->nodes.items + formula->nodes.count;
         at++) {
        if (at->kind == NODE_OPERATION && at->op->loaded != NULL) {
            return FAIL_AT(
                error, at->place, STATUS_INPUT,
                "fit cannot rank a loaded function: it has one format, and no true value");
        }
    }
    return settings_of(call)->engine.routines == ROUTINES_EXACT ||
           FAIL(error, STATUS_INPUT,
                "fit tries every format, and the classic routines are 8.8 only");
}

static bool rank_formats(invocation *call, question *asked, problem *error) {
    unsigned threads;
    if (!thread_option(call, &threads, error) || !read_question(call, 1, asked, error) ||
        !refuse_fixed_code(call, asked->formulas, error)) {
        return false;
    }
    fx_format format = mode_of(call)->format;
    candidate ranked[FX_MAX_WIDTH + 1];
    const size_t count = format.width + (format.is_signed ? 0U : 1U);
    for (size_t i = 0; i < count; i++) {
        format.fraction_bits = (uint8_t)i;
        ranked[i] = (candidate){.inputs.format = format, .worst_lsb = NAN};
        if (!try_format(call, asked, threads, &ranked[i], error)) {
            return false;
        }
    }
    qsort(ranked, count, sizeof *ranked, by_merit);
    (settings_of(call)->style.json ? fit_report_json : fit_report)(&call->calculator->out, ranked,
                                                                   count);
    return ranked[0].verdict == FIT_FITS ||
           FAIL(error, STATUS_ARITHMETIC,
                "no format of %d bits fits: narrow the ranges, or choose a wider format",
                format.width);
}

bool run_fit(invocation *call, problem *error) {
    question asked = {0};
    const bool done = rank_formats(call, &asked, error);
    question_free(&asked);
    return done;
}
