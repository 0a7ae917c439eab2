#include "cli/compile/formula/survey.h"

#include "cli/common/formats.h"
#include "cli/common/word_text.h"
#include "cli/report/points.h"
#include "cli/walk/walker.h"

enum {
    MOST_BOXES = 50000
};

static bool fail_beyond_result(const compile_job *job, const fx_word *inputs, interval value,
                               problem *error) {
    return FAIL(error, STATUS_ARITHMETIC,
                "the true value%s is %.10g, which %s cannot hold (%s): narrow the range, choose "
                "another --to-format, or add --overflow saturate",
                at_point(&job->inputs, inputs).text, ldexp(value.low, -job->result.fraction_bits),
                name_of_format(job->result).text, range_of_format(job->result).text);
}

bool check_point(truth *exact, const fx_word *inputs, interval *value, problem *error) {
    const compile_job *job = exact->job;
    if (!truth_at(exact, inputs, value)) {
        return FAIL_AT(error, undefined_step(exact)->place, STATUS_ARITHMETIC,
                       "this has no true value%s: give a range that leaves that out",
                       at_point(&job->inputs, inputs).text);
    }
    const interval words = words_of_result(job);
    if (lies_within(*value, words) && job->tolerance >= 0.5) {
        return true;
    }
    /* A value that is less than 1 LSB beyond the last word still has that word as a neighbour. */
    const double nearest = intersection(point(round(value->low)), words).low;
    const double off = error_of_word(exact, inputs, *value, nearest);
    if (is_tolerated(job, off) && fabs(off) < 1 - width_of(*value)) {
        return true;
    }
    if (!lies_within(*value, (interval){words.low - 0.5, words.high + 0.5})) {
        return fail_beyond_result(job, inputs, *value, error);
    }
    return FAIL(
        error, STATUS_ARITHMETIC,
        "the nearest word%s is %.3g LSB from the true value: ask for --tolerance 0.5 or more",
        at_point(&job->inputs, inputs).text, fabs(off));
}

typedef struct {
    truth *exact;
    survey_result *found;
    int budget;
} box_survey;

static void corner_of(const domain *inputs, const int64_t *corner, fx_word *words) {
    for (unsigned i = 0; i < inputs->axis_count; i++) {
        words[i] = fx_from_raw(inputs->axes[i].format, corner[i]);
    }
}

/* Splits a box until it is plainly good, or is a point. */
static bool survey_box(box_survey *survey, const box *part, problem *error) {
    const compile_job *job = survey->exact->job;
    interval value;
    const bool exists = enclose_truth(survey->exact, part, &value);
    const bool fits = exists && (job->saturates || lies_within(value, words_of_result(job)));
    box halves[2];
    if (!fits && !split_box(&job->inputs, part, halves)) {
        fx_word words[MOST_INPUTS];
        corner_of(&job->inputs, part->low, words);
        if (!check_point(survey->exact, words, &value, error)) {
            return false;
        }
    } else if (!fits && survey->budget-- > 0) {
        return survey_box(survey, &halves[0], error) && survey_box(survey, &halves[1], error);
    } else {
        survey->found->exists &= exists;
        survey->found->fits &= fits;
    }
    survey->found->range =
        hull(survey->found->range, exists || survey->found->exists ? value : everything);
    return true;
}

typedef struct {
    const compile_job *job;
    interval range;
} walked_range;

typedef struct {
    truth exact;
    interval range;
} surveyor;

static const interval nothing_yet = {INFINITY, -INFINITY};

static bool open_surveyor(void *worker, const void *shared, problem *error) {
    surveyor *self = worker;
    self->range = nothing_yet;
    return truth_open(&self->exact, ((const walked_range *)shared)->job, error);
}

static bool survey_point(void *worker, uint64_t number, problem *error) {
    surveyor *self = worker;
    fx_word words[MOST_INPUTS];
    interval value;
    domain_point(&self->exact.job->inputs, number, words);
    if (!check_point(&self->exact, words, &value, error)) {
        return false;
    }
    self->range = hull(self->range, value);
    return true;
}

static void merge_range(void *worker, void *shared) {
    walked_range *whole = shared;
    whole->range = hull(whole->range, ((surveyor *)worker)->range);
}

static void close_surveyor(void *worker) {
    truth_close(&((surveyor *)worker)->exact);
}

bool survey_truth(truth *exact, survey_result *found, problem *error) {
    const compile_job *job = exact->job;
    *found = (survey_result){nothing_yet, true, true};
    box_survey boxes = {exact, found, MOST_BOXES};
    const box whole = whole_box(&job->inputs, ~0U);
    if (!survey_box(&boxes, &whole, error)) {
        return false;
    }
    if (!found->fits || job->tolerance < 0.5) {
        walked_range walked = {job, nothing_yet};
        const walk_job points = {.label = "true values",
                                 .end = job->inputs.points,
                                 .threads = job->threads,
                                 .shared = &walked,
                                 .worker_size = sizeof(surveyor),
                                 .open = open_surveyor,
                                 .visit = survey_point,
                                 .merge = merge_range,
                                 .close = close_surveyor};
        if (!walk(&points, error)) {
            return false;
        }
        *found = job->inputs.exhaustive ? (survey_result){walked.range, true, true} : *found;
    }
    found->range = job->saturates ? words_of_result(job) : found->range;
    return true;
}
