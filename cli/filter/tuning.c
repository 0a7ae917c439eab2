#include "cli/filter/tuning.h"

#include <string.h>

#include "cli/compile/backend/random.h"
#include "cli/walk/interrupt.h"

enum {
    FRESH_EFFORT = 40,
    FINISH_WORK = 12, /* for each instruction, in the units of the back end's `work` */
    MOST_TRIES_A_NODE = 800
};

double work_done(const tuner *self) {
    return (double)(self->function->source.work + self->own_work);
}

bool build_attempt(tuner *self, attempt *tried, unsigned finish_effort) {
    const analyzed_network *structure = tried->structure;
    filter_function *function = self->function;
    code_clear(&function->source);
    self->own_work += (uint64_t)(structure->net.count * structure->net.count) / 4 + 100;
    if (!generate_filter(structure, &tried->choices, &tried->layouts, &function->source,
                         &function->facts)) {
        return false;
    }
    self->own_work += FINISH_WORK * (1 + finish_effort) * function->source.instructions.count;
    return finish_code(&function->source, finish_effort, &function->finished);
}

/* Cycles decide. Of two equally quick functions the more exact one is better, as the error that it
 * leaves may yet be spent on cycles. */
static void judge(tuner *self, attempt *tried) {
    const filter_function *function = self->function;
    tried->cost = INFINITY;
    progress_update(&self->line, ++self->tries);
    if (build_attempt(self, tried, 0)) {
        tried->cost = function->finished.cycles + function->finished.flash_bytes / 256.0 +
                      function->facts.inner_error / (2 * tried->choices.tolerance);
    }
}

/* Of the layouts it copies only those in use, as they are large. */
static void copy_attempt(attempt *copy, const attempt *source) {
    memcpy(copy, source,
           offsetof(attempt, layouts.nodes) +
               (size_t)source->structure->net.count * sizeof *source->layouts.nodes);
}

static void keep_if_better(attempt *best, const attempt *tried) {
    if (tried->cost < best->cost) {
        copy_attempt(best, tried);
    }
}

/* `resolution` and `allowance` are parts of a node's share of what the output's rounding leaves. */
static void share_evenly(attempt *tried, double resolution, double allowance, error_side side) {
    const network *net = &tried->structure->net;
    const double tolerance = tried->choices.tolerance;
    const double left = tried->structure->recursive[output_node(net)]
                            ? fmin(2 * tolerance - 1, output_step(tried->structure, tolerance))
                            : 2 * tolerance - 1;
    const double share = fmax(left, 1e-4) / fmax(1, (net->count - 1) / 2.0);
    for (int i = 0; i < net->count; i++) {
        tried->choices.nodes[i] =
            (struct node_choice){(float)(share * resolution), (float)(share * allowance), side};
        tried->layouts.nodes[i].shape = 0;
    }
}

/* For each resolution it takes the largest allowance that will do. */
void start_attempt(tuner *self, const analyzed_network *structure, int bit_offset, double tolerance,
                   error_side side, attempt *best) {
    static const double resolutions[] = {1, 0.25, 0.02, 0.001};
    static const double allowances[] = {0.5, 0.15, 0.01};
    attempt *tried = &self->changed;
    tried->structure = structure;
    tried->choices.bit_offset = bit_offset;
    tried->choices.tolerance = tolerance;
    tried->layouts.fresh_effort = FRESH_EFFORT;
    best->cost = INFINITY;
    int feasible = 0;
    for (size_t r = 0; r < sizeof resolutions / sizeof *resolutions && feasible < 2; r++) {
        for (size_t a = 0; a < sizeof allowances / sizeof *allowances && !interrupted; a++) {
            share_evenly(tried, resolutions[r], allowances[a], side);
            judge(self, tried);
            if (tried->cost < INFINITY) {
                keep_if_better(best, tried);
                feasible++;
                break;
            }
        }
    }
}

/* Returns the node. Half the time only its layout is to change. */
static int change_node(tuner *self, const analyzed_network *structure, width_choices *choices) {
    static const float factors[] = {0.125F, 0.5F, 0.7F, 1.4F, 2, 4};
    const int index = 1 + (int)random_below(&self->seed, (unsigned)structure->net.count - 1);
    struct node_choice *node = &choices->nodes[index];
    const float factor = factors[random_below(&self->seed, sizeof factors / sizeof *factors)];
    const float most = (float)(2 * choices->tolerance);
    const unsigned kind = random_below(&self->seed, 12);
    if (kind < 2) {
        node->resolution = fmaxf(1e-9F, fminf(node->resolution * factor * factor * factor, most));
    } else if (kind < 3) {
        node->side = (error_side)random_below(&self->seed, ERROR_SIDE_COUNT);
    } else if (kind < 6) {
        node->allowance = fmaxf(1e-9F, fminf(node->allowance * factor, most));
    }
    return index;
}

/* A change is kept if it costs little or nothing. */
void improve_attempt(tuner *self, double work, attempt *best) {
    const analyzed_network *structure = best->structure;
    const double end = work_done(self) + work;
    attempt *changed = &self->changed;
    copy_attempt(&self->current, best);
    for (int i = 0;
         i < MOST_TRIES_A_NODE * structure->net.count && work_done(self) < end && !interrupted;
         i++) {
        copy_attempt(changed, &self->current);
        do {
            changed->layouts.focus = change_node(self, structure, &changed->choices);
        } while (random_below(&self->seed, 4) == 0);
        changed->layouts.focus_effort = 2U << random_below(&self->seed, 7);
        changed->layouts.seed = random_below(&self->seed, UINT32_MAX);
        judge(self, changed);
        changed->layouts.focus = 0;
        const double setback = random_below(&self->seed, 8) == 0 ? 1.2 : 0.1;
        if (changed->cost <= fmin(self->current.cost + setback, best->cost + 3)) {
            copy_attempt(&self->current, changed);
        }
        keep_if_better(best, changed);
    }
}
