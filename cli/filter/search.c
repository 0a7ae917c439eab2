#include "cli/filter/search.h"

#include <stdlib.h>
#include <string.h>

#include "cli/compile/backend/random.h"
#include "cli/walk/interrupt.h"
#include "cli/walk/progress.h"

enum {
    FINALISTS = 3,
    MOST_STRUCTURES = 64,
    FINISH_WORK = 12 /* for each instruction, in the units of the back end's `work` */
};

/* Each stage's share of the work, at a thoroughness of 1. */
#define GAINS_WORK 4e8
#define SURVEY_WORK 1.2e7
#define FINALIST_WORK 5e6
#define POLISH_WORK 1.2e7

typedef struct {
    width_choices choices;
    unsigned effort;
    double cost; /* infinite if the choices do not keep to the tolerance */
} attempt;

typedef struct {
    analyzed_network *structure; /* NULL if there is none */
    attempt best;
} finalist;

typedef struct {
    const filter_job *job;
    filter_function *function; /* the last that was tried */
    uint64_t seed;
    uint64_t finish_work;
    uint64_t tries;
    progress line;
    finalist finalists[FINALISTS + 1]; /* the best first; the last place is for a newcomer */
} search;

void filter_function_free(filter_function *function) {
    code_free(&function->source);
    finished_code_free(&function->finished);
}

static double work_done(const search *self) {
    return (double)(self->function->source.work + self->finish_work);
}

static bool may_work_until(const search *self, double end) {
    return work_done(self) < end && !interrupted;
}

static bool build(search *self, const analyzed_network *structure, const attempt *tried,
                  unsigned finish_effort) {
    filter_function *function = self->function;
    code_clear(&function->source);
    self->finish_work += (uint64_t)(structure->net.count * structure->net.count) / 4 + 100;
    if (!generate_filter(structure, &tried->choices, tried->effort, &function->source,
                         &function->facts)) {
        return false;
    }
    self->finish_work += FINISH_WORK * (1 + finish_effort) * function->source.instructions.count;
    return finish_code(&function->source, finish_effort, &function->finished);
}

/* Cycles decide. Of two equally quick functions the more exact one is better, as the error that it
 * leaves may yet be spent on cycles. */
static void judge(search *self, const analyzed_network *structure, attempt *tried) {
    const filter_function *function = self->function;
    tried->cost = INFINITY;
    progress_update(&self->line, ++self->tries);
    if (build(self, structure, tried, 0)) {
        tried->cost = function->finished.cycles + function->finished.flash_bytes / 256.0 +
                      function->facts.inner_error / (2 * tried->choices.tolerance);
    }
}

static bool keep_if_better(search *self, finalist *entry, attempt tried) {
    judge(self, entry->structure, &tried);
    if (tried.cost < entry->best.cost) {
        entry->best = tried;
    }
    return tried.cost < INFINITY;
}

/* Shares of the error, as parts of what the output's own rounding leaves, go evenly to the nodes.
 */
static void share_evenly(const analyzed_network *structure, width_choices *choices,
                         double resolution, double allowance, error_side side) {
    const double tolerance = structure->recursive[output_node(&structure->net)]
                                 ? fmin(choices->tolerance, 1)
                                 : choices->tolerance;
    const double share = fmax(2 * tolerance - 1, 1e-4) / fmax(1, (structure->net.count - 1) / 2.0);
    for (int i = 0; i < structure->net.count; i++) {
        choices->nodes[i] = (struct node_choice){(float)(share * resolution),
                                                 (float)(share * allowance), (uint8_t)side, 0};
    }
}

/* For each resolution, the largest allowance that will do. */
static void try_even_shares(search *self, finalist *entry, int bit_offset, double tolerance,
                            error_side side) {
    static const double resolutions[] = {1, 0.25, 0.02, 0.001};
    static const double allowances[] = {0.6, 0.15, 0.01};
    attempt tried = {.choices = {.bit_offset = bit_offset, .tolerance = tolerance}};
    int feasible = 0;
    for (size_t r = 0; r < sizeof resolutions / sizeof *resolutions && feasible < 2; r++) {
        for (size_t a = 0; a < sizeof allowances / sizeof *allowances && !interrupted; a++) {
            share_evenly(entry->structure, &tried.choices, resolutions[r], allowances[a], side);
            if (keep_if_better(self, entry, tried)) {
                feasible++;
                break;
            }
        }
    }
}

static void change_node(search *self, const analyzed_network *structure, width_choices *choices) {
    static const float factors[] = {0.125F, 0.5F, 0.7F, 1.4F, 2, 4};
    const unsigned count = (unsigned)structure->net.count;
    struct node_choice *node = &choices->nodes[1 + random_below(&self->seed, count - 1)];
    const float factor = factors[random_below(&self->seed, sizeof factors / sizeof *factors)];
    const float most = (float)(2 * choices->tolerance);
    switch (random_below(&self->seed, 8)) {
    case 0:
    case 1:
        node->resolution = fmaxf(1e-9F, fminf(node->resolution * factor * factor * factor, most));
        break;
    case 2:
    case 3:
        node->side = (uint8_t)random_below(&self->seed, ERROR_SIDE_COUNT);
        break;
    case 4:
        node->seed++;
        break;
    default:
        node->allowance = fmaxf(1e-9F, fminf(node->allowance * factor, most));
    }
}

static void scale_allowances(const analyzed_network *structure, width_choices *choices,
                             float factor) {
    for (int i = 0; i < structure->net.count; i++) {
        choices->nodes[i].allowance *= factor;
    }
}

/* Random changes, of which those are kept that cost little or nothing. */
static void climb(search *self, finalist *entry, attempt current, double work) {
    const double end = work_done(self) + work * self->job->thoroughness;
    const int most_tries = 150 * entry->structure->net.count;
    for (int i = 0; i < most_tries && may_work_until(self, end); i++) {
        attempt changed = current;
        if (random_below(&self->seed, 16) == 0) {
            scale_allowances(entry->structure, &changed.choices,
                             random_below(&self->seed, 2) == 0 ? 0.7F : 1.4F);
        }
        do {
            change_node(self, entry->structure, &changed.choices);
        } while (random_below(&self->seed, 2) == 0);
        judge(self, entry->structure, &changed);
        if (changed.cost <= fmin(current.cost + 0.1, entry->best.cost + 2)) {
            current = changed;
        }
        if (changed.cost < entry->best.cost) {
            entry->best = changed;
        }
    }
}

static void release(finalist *entry) {
    if (entry->structure != NULL) {
        gains_free(&entry->structure->gains);
    }
    free(entry->structure);
    *entry = (finalist){.best.cost = INFINITY};
}

static void rank(search *self) {
    for (int end = 1; end <= FINALISTS; end++) {
        finalist *at = &self->finalists[end];
        for (; at > self->finalists && at->best.cost < at[-1].best.cost; at--) {
            const finalist better = *at;
            *at = at[-1];
            at[-1] = better;
        }
    }
}

/* Tells networks apart that differ in more than their last bits. */
static double fingerprint(const network *net) {
    double sum = 0;
    for (int i = 0; i < net->count; i++) {
        for (int t = 0; t < net->nodes[i].term_count; t++) {
            const network_term *term = &net->nodes[i].terms[t];
            sum += sin(i * 1.1 + term->source * 2.3 + term->delay * 3.7 + term->coefficient.head);
        }
    }
    return sum;
}

static bool is_new(const network *net, double *seen, int *seen_count) {
    const double mark = fingerprint(net);
    for (int i = 0; i < *seen_count; i++) {
        if (fabs(seen[i] - mark) < 1e-13) {
            return false;
        }
    }
    seen[(*seen_count)++] = mark;
    return true;
}

static bool analyze(analyzed_network *structure, const filter_job *job) {
    structure->job = job;
    network_mark_recursive(&structure->net, structure->recursive);
    for (int i = 0; i < structure->net.count; i++) {
        structure->history[i] = network_history(&structure->net, i);
    }
    return find_gains(&structure->net, &structure->gains);
}

/* Gives each structure a quick try, until the work is spent and one has been found. */
static bool survey(search *self, problem *error) {
    finalist *newcomer = &self->finalists[FINALISTS];
    double seen[MOST_STRUCTURES];
    int seen_count = 0;
    double gains_work = 0;
    const int count = count_structures(self->job->filter);
    for (int i = 0; i < count && !interrupted; i++) {
        const double spent = gains_work / GAINS_WORK + work_done(self) / SURVEY_WORK;
        if (spent > (self->finalists[0].best.cost < INFINITY ? self->job->thoroughness : 8)) {
            break;
        }
        analyzed_network *structure = newcomer->structure = calloc(1, sizeof *structure);
        if (structure == NULL) {
            return FAIL_NO_MEMORY(error);
        }
        if (build_structure(self->job, (self->job->first_structure + i) % count, &structure->net) &&
            is_new(&structure->net, seen, &seen_count) && analyze(structure, self->job)) {
            try_even_shares(self, newcomer, 0, self->job->tolerance, ERROR_BELOW);
        }
        gains_work += (double)structure->gains.work;
        rank(self);
        release(newcomer);
    }
    return true;
}

static void refine(search *self, finalist *entry) {
    const double end = work_done(self) + FINALIST_WORK * self->job->thoroughness;
    const double tolerance = self->job->tolerance;
    try_even_shares(self, entry, 0, tolerance, ERROR_ABOVE);
    if (tolerance > 1) {
        try_even_shares(self, entry, 0, 1, ERROR_BELOW);
        try_even_shares(self, entry, 0, 1, ERROR_ABOVE);
    }
    static const int bit_offsets[] = {1, 2, 7, 3, 4, 6, 5};
    for (size_t i = 0; i < sizeof bit_offsets / sizeof *bit_offsets; i++) {
        if (may_work_until(self, end)) {
            try_even_shares(self, entry, bit_offsets[i], tolerance, ERROR_BELOW);
        }
    }
    climb(self, entry, entry->best, FINALIST_WORK);
}

/* With more effort the sums spend more of their windows, which may then have to be narrowed. */
static void polish(search *self, finalist *entry, unsigned effort, double work) {
    const double end = work_done(self) + work * self->job->thoroughness;
    attempt start = entry->best;
    start.effort = effort;
    for (int i = 0; i < 8 && may_work_until(self, end); i++) {
        judge(self, entry->structure, &start);
        if (start.cost < INFINITY) {
            entry->best = start.cost < entry->best.cost ? start : entry->best;
            climb(self, entry, start, (end - work_done(self)) / self->job->thoroughness);
            return;
        }
        scale_allowances(entry->structure, &start.choices, 0.6F);
    }
}

static bool fail_to_find(const search *self, problem *error) {
    if (self->job->tolerance < 0.51) {
        return FAIL(error, STATUS_ARITHMETIC,
                    "no function keeps within %g LSB of this filter: rounding the output alone "
                    "takes up to 0.5. Try --tolerance 0.6",
                    self->job->tolerance);
    }
    return FAIL(
        error, STATUS_ARITHMETIC,
        "no function keeps within %g LSB of this filter, as its values would need more than "
        "50 bits. Try a --to-format with fewer fraction bits, or a smaller range of inputs",
        self->job->tolerance);
}

static bool run_search(search *self, problem *error) {
    finalist *winner = &self->finalists[0];
    if (!survey(self, error)) {
        return false;
    }
    const double first_cost = winner->best.cost;
    for (int i = 0; i < FINALISTS && self->finalists[i].best.cost < first_cost * 1.3; i++) {
        refine(self, &self->finalists[i]);
        polish(self, &self->finalists[i], 40, FINALIST_WORK);
    }
    rank(self);
    if (winner->best.cost < INFINITY) {
        polish(self, winner, 300, POLISH_WORK);
    }
    if (interrupted) {
        return FAIL(error, STATUS_FAULT, "interrupted");
    }
    if (winner->best.cost == INFINITY) {
        return fail_to_find(self, error);
    }
    const analyzed_network *structure = winner->structure;
    const int output = output_node(&structure->net);
    filter_function *function = self->function;
    memcpy(function->structure, structure->net.description, sizeof function->structure);
    function->true_range = true_range(structure, output);
    function->peak_gain = ldexp(total_gain(gain_between(&structure->gains, INPUT_NODE, output)),
                                -word_scale(self->job));
    const double effort = 1000 * self->job->thoroughness / structure->net.count;
    return build(self, structure, &winner->best, (unsigned)effort) || FAIL_NO_MEMORY(error);
}

bool find_filter(const filter_job *job, filter_function *found, problem *error) {
    search self = {.job = job, .function = found, .line = progress_start("filter", 0)};
    self.line.unit = "designs tried";
    for (int i = 0; i <= FINALISTS; i++) {
        release(&self.finalists[i]);
    }
    const bool done = run_search(&self, error);
    progress_end(&self.line);
    for (int i = 0; i <= FINALISTS; i++) {
        release(&self.finalists[i]);
    }
    return done;
}
