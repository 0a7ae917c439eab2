#include "cli/compile/search.h"

#include <stdlib.h>
#include <string.h>

#include "cli/compile/backend/random.h"
#include "cli/compile/starts.h"
#include "cli/compile/trial.h"
#include "cli/walk/interrupt.h"
#include "cli/walk/progress.h"

enum {
    /* A unit of work takes some tens of nanoseconds. */
    SEARCH_WORK = 30 * 1000 * 1000,
    MOST_TRIES = 1500,
    QUICK_EFFORT = 120,
    THOROUGH_EFFORT = 2400,
    FORMATS_TRIED = 3, /* of those that fit a routine */
    LARGEST_TABLE = 16000,
    USUAL_TABLE = 2200 /* that is tried even under a lower limit, to show what it would give */
};

static const double prices[] = {0.06, 0, 0.3, 2, 0.015};
enum {
    PRICE_COUNT = sizeof prices / sizeof *prices
};

typedef struct {
    const compile_job *job;
    graph *formula;
    builder state;
    curve_cache curves;
    layout_memory *layouts;
    trial points;
    search_result *found;
    candidate *spare;
    candidate walker; /* only its plan and its figures: the search goes on from here */
    uint64_t work;
    uint64_t seed;
    progress line;
} plan_search;

static uint64_t work_done(const plan_search *search) {
    return search->work + search->formula->work + search->points.work;
}

candidate *best_within(const search_result *found, unsigned flash_bytes) {
    size_t at = 0;
    while (at + 1 < found->front.count &&
           found->front.items[at]->finished.flash_bytes > flash_bytes) {
        at++;
    }
    return found->front.items[at];
}

static bool is_as_good(const candidate *a, const candidate *b) {
    return a->finished.cycles <= b->finished.cycles &&
           a->finished.flash_bytes <= b->finished.flash_bytes;
}

static bool is_beaten(const search_result *found, const candidate *made) {
    for (size_t i = 0; i < found->front.count; i++) {
        if (is_as_good(found->front.items[i], made)) {
            return true;
        }
    }
    return false;
}

static void discard(candidate *made) {
    if (made != NULL) {
        candidate_free(made);
        free(made);
    }
}

/* Moves the spare into the front, in place of those that it beats. */
static void promote_spare(plan_search *search) {
    search_result *found = search->found;
    candidate *made = search->spare;
    candidate *next = calloc(1, sizeof *next);
    problem ignored;
    if (next == NULL || !LIST_RESERVE(found->front, found->front.count + 1, &ignored)) {
        free(next);
        return;
    }
    search->spare = next;
    candidate **front = found->front.items;
    size_t count = 0;
    for (size_t i = 0; i < found->front.count; i++) {
        if (is_as_good(made, front[i])) {
            discard(front[i]);
        } else {
            front[count++] = front[i];
        }
    }
    found->front.count = count + 1;
    for (; count > 0 && front[count - 1]->finished.cycles > made->finished.cycles; count--) {
        front[count] = front[count - 1];
    }
    front[count] = made;
}

/* Cycles, and a heavy price on each byte beyond the limit. */
static double cost_of(const plan_search *search, const candidate *made) {
    const double excess = larger(0, (double)made->finished.flash_bytes - search->job->flash_limit);
    return made->finished.cycles * (1 + excess / 40) + excess + made->finished.flash_bytes * 1e-4;
}

static void copy_plan(candidate *to, const candidate *from) {
    to->choices = from->choices;
    to->omits_clamp = from->omits_clamp;
    memcpy(to->is_visited, from->is_visited, sizeof to->is_visited);
    to->finished.cycles = from->finished.cycles;
    to->finished.flash_bytes = from->finished.flash_bytes;
}

/* Builds the spare's plan. With thorough effort, every sum is laid out afresh. */
static void try_spare(plan_search *search, unsigned effort) {
    candidate *made = search->spare;
    made->source.work = 0;
    search->state.blank.memory = effort > QUICK_EFFORT ? NULL : search->layouts;
    const bool is_built = build_candidate(&search->state, search->job, effort, made);
    search->work += made->source.work + 500;
    progress_update(&search->line,
                    work_done(search) < SEARCH_WORK ? work_done(search) : SEARCH_WORK);
    if (!is_built || (!made->is_proven && !search->points.is_complete)) {
        return;
    }
    const bool is_new = !is_beaten(search->found, made);
    if ((is_new ||
         (!made->is_proven && cost_of(search, made) < cost_of(search, &search->walker))) &&
        !passes_trial(&search->points, &made->source, made->body_start, made->parameters,
                      &made->returned)) {
        search->found->unsound_count += made->is_proven;
        return;
    }
    /* Steps that cost a little lead out of hollows. */
    if (search->walker.finished.cycles == 0 ||
        (cost_of(search, made) <= 1.04 * cost_of(search, &search->walker) &&
         (made->is_proven || cost_of(search, made) < cost_of(search, &search->walker)))) {
        copy_plan(&search->walker, made);
    }
    if (is_new) {
        promote_spare(search);
    }
}

/* A curve that cannot be built gives way to the node's own operation. */
static void try_start(plan_search *search, start_kind kind) {
    plan choices;
    if (!starting_plan(&search->state, kind, &choices)) {
        return;
    }
    for (int i = 0, repairs = 0; i < PRICE_COUNT && !interrupted; i++) {
        choices.price = prices[i];
        search->spare->choices = choices;
        search->spare->omits_clamp = false;
        search->state.failure = NO_NODE;
        try_spare(search, QUICK_EFFORT);
        const node_index failed = search->state.failure;
        if (failed != NO_NODE && choices.nodes[failed].method != BY_OPERATION && repairs++ < 12) {
            choices.nodes[failed].method = BY_OPERATION;
            i--;
        } else if (failed != NO_NODE ||
                   (work_done(search) > SEARCH_WORK && search->found->front.count > 0)) {
            return;
        }
    }
}

/* The library for one node of the plan at a time, with each rounding and a few formats. */
static void try_routines(plan_search *search, plan start) {
    const graph *formula = search->formula;
    for (node_index id = 0; id < formula->count && work_done(search) < 3 * SEARCH_WORK; id++) {
        const graph_kind kind = formula->nodes[id].kind;
        if (search->state.uses[id] == 0 || (kind != NODE_QUOTIENT && kind != NODE_SQRT)) {
            continue;
        }
        for (unsigned way = 0; way < 2 * FORMATS_TRIED && !interrupted; way++) {
            search->spare->choices = start;
            search->spare->choices.nodes[id] =
                (node_plan){.method = BY_ROUTINE,
                            .variants = way % 2 == 0 ? 0 : VARIANT_FIRST,
                            .pick = (int8_t)(way / 2)};
            search->spare->omits_clamp = false;
            try_spare(search, QUICK_EFFORT);
        }
    }
}

static void change_node(plan_search *search, node_plan *choices) {
    uint64_t *seed = &search->seed;
    switch (random_below(seed, search->points.is_complete ? 12 : 9)) {
    case 0:
        /* A routine suits few nodes, and those have it from a start. */
        choices->method = (uint8_t)random_below(seed, BY_ROUTINE);
        break;
    case 1:
    case 2:
    case 3:
        choices->variants ^= (uint8_t)(1U << random_below(seed, VARIANT_COUNT));
        break;
    case 4:
    case 5:
        choices->share = (uint8_t)random_below(seed, SHARE_COUNT);
        break;
    case 6:
        choices->grain = (uint8_t)random_below(seed, GRAIN_COUNT);
        break;
    case 7:
    case 8:
        choices->pick = (int8_t)((choices->pick + (int)random_below(seed, 7) - 3) % 12);
        break;
    default:
        choices->stretch[0] = (uint8_t)random_below(seed, STRETCH_COUNT);
        choices->stretch[1] = (uint8_t)random_below(seed, STRETCH_COUNT);
    }
}

static void change_plan(plan_search *search, candidate *made) {
    node_index visited[MOST_NODES] = {search->formula->root};
    unsigned count = 0;
    for (node_index id = 0; id < search->formula->count; id++) {
        if (made->is_visited[id]) {
            visited[count++] = id;
        }
    }
    do {
        const unsigned kind = random_below(&search->seed, 16);
        if (kind == 0) {
            made->choices.price = prices[random_below(&search->seed, PRICE_COUNT)];
        } else if (kind == 1) {
            made->omits_clamp = search->points.is_complete;
        } else {
            change_node(search, &made->choices.nodes[visited[random_below(&search->seed, count)]]);
        }
    } while (random_below(&search->seed, 2) == 0);
}

/* Mostly from the walker, which now and then goes back to the best or to any other of the front. */
static void choose_parent(plan_search *search, unsigned round) {
    const search_result *found = search->found;
    if (found->front.count > 0 && round % 25 == 0) {
        copy_plan(
            &search->walker,
            round % 100 == 50
                ? found->front.items[random_below(&search->seed, (unsigned)found->front.count)]
                : best_within(found, search->job->flash_limit));
    }
    if (found->front.count > 0 || round % 8 != 0) {
        copy_plan(search->spare, found->front.count > 0 ? &search->walker : search->spare);
    } else {
        starting_plan(&search->state, START_PLAIN, &search->spare->choices);
    }
}

static void run_search(plan_search *search) {
    search_result *found = search->found;
    for (start_kind kind = START_PLAIN; kind < START_COUNT; kind++) {
        if (work_done(search) < 2 * SEARCH_WORK || found->front.count == 0) {
            try_start(search, kind);
        }
    }
    if (found->front.count > 0) {
        try_routines(search, found->front.items[0]->choices);
    }
    try_routines(search, (plan){.price = prices[0]});
    const uint64_t end = work_done(search) / 2 + SEARCH_WORK;
    const uint64_t changes_end = (work_done(search) + 2 * end) / 3;
    for (unsigned round = 0; round < MOST_TRIES && work_done(search) < changes_end && !interrupted;
         round++) {
        choose_parent(search, round);
        change_plan(search, search->spare);
        try_spare(search, QUICK_EFFORT);
    }
    for (unsigned round = 0; round < MOST_TRIES / 10 && found->front.count > 0 && !interrupted &&
                             (round == 0 || work_done(search) < end);
         round++) {
        copy_plan(search->spare, best_within(found, search->job->flash_limit));
        if (round > 2) {
            change_plan(search, search->spare);
        }
        try_spare(search, search->spare->finished.flash_bytes > 1500 ? THOROUGH_EFFORT / 8
                                                                     : THOROUGH_EFFORT);
    }
}

static bool fail_without_plan(const plan_search *search, problem *error) {
    const graph *formula = search->formula;
    for (node_index id = 0; id < formula->count; id++) {
        const graph_node *at = &formula->nodes[id];
        if (search->state.uses[id] > 0 && at->kind == NODE_FLOOR &&
            formula->nodes[at->a].clearance == 0) {
            return FAIL(error, STATUS_ARITHMETIC,
                        "no precision is sure to round this the right way at all of %.3g inputs: "
                        "narrow the ranges "
                        "to 2^24 inputs, or allow a neighbour with --tolerance %s",
                        search->job->inputs.size,
                        search->job->tolerance <= 0.5 ? "1" : "above one step of the rounding");
        }
    }
    return FAIL(
        error, STATUS_ARITHMETIC,
        "found no way to keep within %g LSB: some step needs more than about 90 bits. Narrow "
        "the ranges, or raise --tolerance",
        search->job->tolerance);
}

bool search_plans(truth *exact, graph *formula, search_result *found, problem *error) {
    const compile_job *job = exact->job;
    plan_search *search = calloc(1, sizeof *search);
    if (search == NULL) {
        return FAIL_NO_MEMORY(error);
    }
    search->job = job;
    search->formula = formula;
    search->found = found;
    search->layouts = layout_memory_open();
    search->spare = calloc(1, sizeof(candidate));
    search->curves.formula = formula;
    search->curves.blank.effort = QUICK_EFFORT;
    search->curves.blank.memory = search->layouts;
    search->curves.most_bytes =
        (unsigned)smaller(larger(job->flash_limit, USUAL_TABLE), LARGEST_TABLE);
    formula->work = 0;
    bool is_found = false;
    if (search->layouts == NULL || search->spare == NULL) {
        problem_set(error, STATUS_FAULT, "out of memory");
    } else if (trial_open(&search->points, exact, error)) {
        start_builder(&search->state, job, formula, &search->curves);
        search->line = progress_start("search", SEARCH_WORK);
        run_search(search);
        progress_end(&search->line);
        is_found = found->front.count > 0 || fail_without_plan(search, error);
    }
    trial_close(&search->points);
    curve_cache_free(&search->curves);
    discard(search->spare);
    free(search->layouts);
    free(search);
    return interrupted ? FAIL(error, STATUS_FAULT, "interrupted") : is_found;
}

void search_result_free(search_result *found) {
    for (size_t i = 0; i < found->front.count; i++) {
        discard(found->front.items[i]);
    }
    free(found->front.items);
    *found = (search_result){0};
}
