#include "cli/compile/trial.h"

#include <stdlib.h>

#include "cli/compile/formula/survey.h"

enum {
    MOST_POINTS = 1 << 20,
    SAMPLED_POINTS = 4096,
    STRIDE = 1000000007 /* a prime, which scatters the points so that a wrong plan fails early */
};

static bool add_point(truth *exact, uint64_t number, trial_block *block, int lane, problem *error) {
    const compile_job *job = exact->job;
    const interval words = words_of_result(job);
    fx_word inputs[MOST_INPUTS];
    interval value;
    domain_point(&job->inputs, number, inputs);
    if (!check_point(exact, inputs, &value, error)) {
        return false;
    }
    interval right = intersection(
        (interval){ceil(value.low - job->tolerance), floor(value.high + job->tolerance)}, words);
    right.low += !is_tolerated(job, error_of_word(exact, inputs, value, right.low));
    right.high -= !is_tolerated(job, error_of_word(exact, inputs, value, right.high));
    block->lowest[lane] = (int64_t)right.low;
    block->highest[lane] = (int64_t)right.high;
    for (unsigned i = 0; i < job->inputs.axis_count; i++) {
        block->inputs[i][lane] = inputs[i];
    }
    return true;
}

bool trial_open(trial *points, truth *exact, problem *error) {
    const domain *inputs = &exact->job->inputs;
    points->inputs = inputs;
    points->is_complete = inputs->exhaustive && inputs->points <= MOST_POINTS;
    points->block_count =
        ((points->is_complete ? (size_t)inputs->points : SAMPLED_POINTS) + LANES - 1) / LANES;
    points->blocks = calloc(points->block_count, sizeof(trial_block));
    if (points->blocks == NULL) {
        return FAIL_NO_MEMORY(error);
    }
    for (uint64_t i = 0; i < points->block_count * LANES; i++) {
        if (!add_point(exact, i * STRIDE % inputs->points, &points->blocks[i / LANES],
                       (int)(i % LANES), error)) {
            return false;
        }
    }
    return true;
}

void trial_close(trial *points) {
    free(points->blocks);
    model_free(&points->machine);
}

static bool passes_block(trial *points, const trial_block *block, const integer *parameters,
                         const integer *result) {
    int64_t numbers[LANES];
    for (unsigned i = 0; i < points->inputs->axis_count; i++) {
        const fx_format format = points->inputs->axes[i].format;
        const int64_t sign = format.is_signed ? INT64_C(1) << (format.width - 1) : 0;
        for (int lane = 0; lane < LANES; lane++) {
            numbers[lane] = (block->inputs[i][lane] ^ sign) - sign;
        }
        model_set(&points->machine, &parameters[i], numbers);
    }
    model_run(&points->machine);
    model_get(&points->machine, result, numbers);
    bool is_right = true;
    for (int lane = 0; lane < LANES; lane++) {
        is_right &= numbers[lane] >= block->lowest[lane] && numbers[lane] <= block->highest[lane];
    }
    return is_right;
}

bool passes_trial(trial *points, const code *source, size_t first, const integer *parameters,
                  const integer *result) {
    bool is_right = model_load(&points->machine, source, first);
    for (size_t i = 0; i < points->block_count && is_right; i++) {
        is_right = passes_block(points, &points->blocks[i], parameters, result);
        points->work += source->instructions.count + 16;
    }
    return is_right;
}
