#include "tests/exhaustive/campaign.h"

#include <pthread.h>
#include <sched.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

enum {
    MOST_THREADS = 1024,
    LOG_INTERVAL = 30 /* seconds between lines of progress, where they cannot be overwritten */
};

typedef struct workers workers;
typedef bool task(workers *pool, proof *job, unsigned round, problem *error);

/* Threads take tasks in turn: each round has one for every proof. The lock guards all that
 * changes, the ledgers included. */
struct workers {
    const campaign *plan;
    task *perform;
    size_t next;
    size_t tasks;
    pthread_mutex_t lock;
    bool failed;
    problem *error;
    double started;
    double last_shown;
    double cpu_seconds; /* of the slices of this run */
};

static double seconds_on(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static unsigned slices_in_shard(const campaign *plan) {
    return (SLICES - plan->shard + plan->shards - 1) / plan->shards;
}

static unsigned slices_left(const campaign *plan, const proof *job) {
    unsigned left = 0;
    for (unsigned slice = plan->shard; slice < SLICES; slice += plan->shards) {
        left += !job->book.proved[slice];
    }
    return left;
}

/* Routines differ a hundredfold in cost, so each is timed by its own slices. */
static void show_progress(workers *pool) {
    const campaign *plan = pool->plan;
    const double now = seconds_on(CLOCK_MONOTONIC);
    const bool on_terminal = isatty(STDERR_FILENO);
    if (now - pool->last_shown < (on_terminal ? 1 : LOG_INTERVAL)) {
        return;
    }
    pool->last_shown = now;
    const size_t all = plan->count * slices_in_shard(plan);
    size_t left = 0;
    double cpu_left = 0;
    for (const proof *job = plan->proofs; job < plan->proofs + plan->count; job++) {
        const unsigned lacking = slices_left(plan, job);
        left += lacking;
        if (job->book.slices > 0) {
            cpu_left += job->book.total.milliseconds / 1e3 / job->book.slices * lacking;
        }
    }
    const long seconds = (long)(cpu_left * (now - pool->started) / pool->cpu_seconds);
    fprintf(stderr, "%zu of %zu slices proved, about %ld min %02ld s left%s", all - left, all,
            seconds / 60, seconds % 60, on_terminal ? "\033[K\r" : "\n");
}

static bool compile_task(workers *pool, proof *job, unsigned round, problem *error) {
    (void)round;
    if (job->is_sampled || slices_left(pool->plan, job) == 0) {
        return true;
    }
    return row_library_open(&job->library, job->routine, job->spec.row, pool->plan->state_folder,
                            error);
}

static bool slice_task(workers *pool, proof *job, unsigned round, problem *error) {
    const unsigned slice = pool->plan->shard + round * pool->plan->shards;
    if (job->book.proved[slice]) {
        return true;
    }
    slice_result result;
    const double started = seconds_on(CLOCK_THREAD_CPUTIME_ID);
    if (!prove_slice(job, slice, &result.worst, error)) {
        return false;
    }
    const double seconds = seconds_on(CLOCK_THREAD_CPUTIME_ID) - started;
    result.milliseconds = (uint32_t)(seconds * 1e3) + 1;

    pthread_mutex_lock(&pool->lock);
    const bool recorded = ledger_record(&job->book, slice, result, error);
    pool->cpu_seconds += seconds;
    show_progress(pool);
    pthread_mutex_unlock(&pool->lock);
    return recorded;
}

static void *work(void *argument) {
    workers *pool = argument;
    const campaign *plan = pool->plan;
    pthread_mutex_lock(&pool->lock);
    while (!pool->failed && pool->next < pool->tasks) {
        proof *job = &plan->proofs[pool->next % plan->count];
        const unsigned round = (unsigned)(pool->next++ / plan->count);
        problem error;
        pthread_mutex_unlock(&pool->lock);
        const bool done = pool->perform(pool, job, round, &error);
        pthread_mutex_lock(&pool->lock);
        if (!done && !pool->failed) {
            pool->failed = true;
            problem_set(pool->error, error.status, "%s: %s", job->routine->name, error.message);
        }
    }
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

static int cores(void) {
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}

static bool run_rounds(const campaign *plan, task *perform, unsigned rounds, problem *error) {
    const double now = seconds_on(CLOCK_MONOTONIC);
    workers pool = {.plan = plan,
                    .perform = perform,
                    .tasks = plan->count * rounds,
                    .lock = PTHREAD_MUTEX_INITIALIZER,
                    .error = error,
                    .started = now,
                    .last_shown = now};
    pthread_t threads[MOST_THREADS];
    int others = 0;
    while (others + 1 < cores() && others < MOST_THREADS &&
           pthread_create(&threads[others], NULL, work, &pool) == 0) {
        others++;
    }
    work(&pool);
    while (others > 0) {
        pthread_join(threads[--others], NULL);
    }
    return !pool.failed;
}

bool campaign_run(const campaign *plan, problem *error) {
    const bool holds = run_rounds(plan, compile_task, 1, error) &&
                       run_rounds(plan, slice_task, slices_in_shard(plan), error);
    if (isatty(STDERR_FILENO)) {
        fputs("\033[K", stderr);
    }
    return holds;
}
