/* Every structure gets a start or two, and the best starts enter a knockout: each round tunes
 * those that are left, and drops the slower half. */
#include "cli/filter/search.h"

#include <stdlib.h>
#include <string.h>

#include "cli/filter/tuning.h"
#include "cli/walk/interrupt.h"

enum {
    ENTRANTS = 16,
    LEADERS = 3, /* the structures that get every kind of start */
    MOST_STRUCTURES = 64
};

/* At a thoroughness of 1. The first is in the units of the gains' work. */
#define GAINS_WORK 4e8
#define START_WORK 6e6
#define ROUND_WORK 8e6

typedef struct {
    const filter_job *job;
    tuner tuning;
    analyzed_network *structures[MOST_STRUCTURES];
    int structure_count;
    attempt *ranking[ENTRANTS + 1]; /* the best first; the last place is for a newcomer */
    attempt attempts[ENTRANTS + 1];
} search;

void filter_function_free(filter_function *function) {
    code_free(&function->source);
    finished_code_free(&function->finished);
}

static void rank(search *self, int count) {
    for (int end = 1; end < count; end++) {
        for (attempt **at = &self->ranking[end]; at > self->ranking && at[0]->cost < at[-1]->cost;
             at--) {
            attempt *better = at[0];
            at[0] = at[-1];
            at[-1] = better;
        }
    }
}

static void enter(search *self, const analyzed_network *structure, int bit_offset, double tolerance,
                  error_side side) {
    start_attempt(&self->tuning, structure, bit_offset, tolerance, side, self->ranking[ENTRANTS]);
    rank(self, ENTRANTS + 1);
}

static bool is_same_network(const network *a, const network *b) {
    bool same = a->count == b->count;
    for (int i = 0; same && i < a->count; i++) {
        same = a->nodes[i].term_count == b->nodes[i].term_count;
        for (int t = 0; same && t < a->nodes[i].term_count; t++) {
            const network_term *p = &a->nodes[i].terms[t];
            const network_term *q = &b->nodes[i].terms[t];
            same = p->source == q->source && p->delay == q->delay &&
                   fabs(p->coefficient.head - q->coefficient.head) <=
                       fabs(p->coefficient.head) * 1e-12;
        }
    }
    return same;
}

static bool is_new(const search *self, const analyzed_network *structure) {
    for (int i = 0; self->structures[i] != structure; i++) {
        if (is_same_network(&self->structures[i]->net, &structure->net)) {
            return false;
        }
    }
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

/* It goes on until the work is spent, and much longer while nothing has been found. */
static bool start_each_structure(search *self, problem *error) {
    const filter_job *job = self->job;
    const int count = count_structures(job->filter);
    double gains_work = 0;
    for (int i = 0; i < count && !interrupted; i++) {
        const double spent = gains_work / GAINS_WORK + work_done(&self->tuning) / START_WORK;
        if (spent > (self->ranking[0]->cost < INFINITY ? job->thoroughness : 8)) {
            break;
        }
        analyzed_network *structure = calloc(1, sizeof *structure);
        if (structure == NULL) {
            return FAIL_NO_MEMORY(error);
        }
        self->structures[self->structure_count++] = structure;
        if (build_structure(job, (job->first_structure + i) % count, &structure->net) &&
            is_new(self, structure) && analyze(structure, job)) {
            enter(self, structure, 0, job->tolerance, ERROR_BELOW);
        }
        gains_work += (double)structure->gains.work;
    }
    return true;
}

/* A sum of two samples, or a gain a little over 1, takes a bit or two more than its bytes have,
 * unless the LSB is moved. A tolerance of 1 can spare a saturation that a larger one needs. */
static void start_leaders_again(search *self) {
    static const struct {
        int bit_offset;
        error_side side;
        bool is_strict;
    } starts[] = {{1, ERROR_BELOW, false}, {2, ERROR_BELOW, false}, {0, ERROR_ABOVE, false},
                  {0, ERROR_ABOVE, true},  {1, ERROR_BELOW, true},  {3, ERROR_BELOW, false},
                  {7, ERROR_BELOW, false}, {4, ERROR_BELOW, false}, {6, ERROR_BELOW, false},
                  {5, ERROR_BELOW, false}};
    const double tolerance = self->job->tolerance;
    const double end = work_done(&self->tuning) + START_WORK * self->job->thoroughness;
    const analyzed_network *leaders[LEADERS];
    int count = 0;
    for (; count < LEADERS && self->ranking[count]->cost < INFINITY; count++) {
        leaders[count] = self->ranking[count]->structure;
    }
    for (size_t s = 0; s < sizeof starts / sizeof *starts; s++) {
        for (int i = 0; i < count && work_done(&self->tuning) < end; i++) {
            if (!starts[s].is_strict || tolerance > 1) {
                enter(self, leaders[i], starts[s].bit_offset, starts[s].is_strict ? 1 : tolerance,
                      starts[s].side);
            }
        }
    }
}

/* A large network takes so long to tune that only a few can be afforded. */
static void hold_knockout(search *self) {
    const int entrants = self->ranking[0]->structure->net.count > 12 ? ENTRANTS / 4 : ENTRANTS;
    const double work = ROUND_WORK * self->job->thoroughness * (entrants < ENTRANTS ? 1.7 : 1);
    for (int left = entrants; left > 0; left /= 2) {
        for (int i = 0; i < left && self->ranking[i]->cost < INFINITY; i++) {
            improve_attempt(&self->tuning, work / left, self->ranking[i]);
        }
        rank(self, left);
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

static bool build_winner(search *self, problem *error) {
    const analyzed_network *structure = self->ranking[0]->structure;
    const int output = output_node(&structure->net);
    filter_function *function = self->tuning.function;
    memcpy(function->structure, structure->net.description, sizeof function->structure);
    function->true_range = true_range(structure, output);
    function->peak_gain = ldexp(total_gain(gain_between(&structure->gains, INPUT_NODE, output)),
                                -word_scale(self->job));
    const double effort = 1000 * self->job->thoroughness / structure->net.count;
    return build_attempt(&self->tuning, self->ranking[0], (unsigned)effort) ||
           FAIL_NO_MEMORY(error);
}

static bool run_search(search *self, problem *error) {
    if (!start_each_structure(self, error)) {
        return false;
    }
    const bool has_start = self->ranking[0]->cost < INFINITY;
    if (has_start) {
        start_leaders_again(self);
        hold_knockout(self);
    }
    if (interrupted) {
        return FAIL(error, STATUS_FAULT, "interrupted");
    }
    return has_start ? build_winner(self, error) : fail_to_find(self, error);
}

bool find_filter(const filter_job *job, filter_function *found, problem *error) {
    search *self = calloc(1, sizeof *self);
    if (self == NULL) {
        return FAIL_NO_MEMORY(error);
    }
    self->job = job;
    self->tuning.function = found;
    self->tuning.line = progress_start("filter", 0);
    self->tuning.line.unit = "designs tried";
    for (int i = 0; i <= ENTRANTS; i++) {
        self->ranking[i] = &self->attempts[i];
        self->attempts[i].cost = INFINITY;
    }
    const bool done = run_search(self, error);
    progress_end(&self->tuning.line);
    for (int i = 0; i < self->structure_count; i++) {
        gains_free(&self->structures[i]->gains);
        free(self->structures[i]);
    }
    free(self);
    return done;
}
