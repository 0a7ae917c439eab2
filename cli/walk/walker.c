#include "cli/walk/walker.h"

#include <inttypes.h>
#include <pthread.h>
#include <sched.h>
#include <stdlib.h>

#include "cli/real/real.h"
#include "cli/walk/interrupt.h"
#include "cli/walk/progress.h"

typedef struct {
    const walk_job *job;
    atomic_uint_fast64_t next; /* the start of the first batch that no one has taken */
    atomic_bool stopped;

    pthread_mutex_t lock; /* for all below */
    pthread_cond_t turn_passed;
    uint64_t merged_to;
    progress shown;
    problem *error;
} walk_state;

static uint64_t batch_points(const walk_job *job) {
    return job->batch_points > 0 ? job->batch_points : BATCH_POINTS;
}

static void stop(walk_state *state, const problem *cause) {
    if (!state->stopped) {
        *state->error = *cause;
        state->stopped = true;
    }
}

static void run_batch(walk_state *state, void *worker, uint64_t first) {
    const walk_job *job = state->job;
    const uint64_t end =
        job->end - first > batch_points(job) ? first + batch_points(job) : job->end;
    problem cause;
    bool going = true;
    uint64_t point = first;
    for (; point < end && going && !interrupted && !state->stopped; point++) {
        going = job->visit(worker, point, &cause);
    }
    if (going && point < end) {
        going = FAIL(&cause, STATUS_FAULT,
                     "interrupted after %" PRIu64 " of %" PRIu64 " inputs (%.1f%%)",
                     point - job->first, job->end - job->first,
                     100.0 * (double)(point - job->first) / (double)(job->end - job->first));
    }

    pthread_mutex_lock(&state->lock);
    while (state->merged_to != first && !state->stopped) {
        pthread_cond_wait(&state->turn_passed, &state->lock);
    }
    if (!state->stopped) {
        job->merge(worker, job->shared);
        state->merged_to = point;
        progress_update(&state->shown, point - job->first);
    }
    if (!going) {
        stop(state, &cause);
    }
    pthread_cond_broadcast(&state->turn_passed);
    pthread_mutex_unlock(&state->lock);
}

static void *work(void *context) {
    walk_state *state = context;
    const walk_job *job = state->job;
    problem cause;
    void *worker = calloc(1, job->worker_size);
    if (worker != NULL ? job->open(worker, job->shared, &cause) : FAIL_NO_MEMORY(&cause)) {
        for (uint64_t first;
             !state->stopped &&
             (first = atomic_fetch_add(&state->next, batch_points(job))) < job->end;) {
            run_batch(state, worker, first);
        }
    } else {
        pthread_mutex_lock(&state->lock);
        stop(state, &cause);
        pthread_cond_broadcast(&state->turn_passed);
        pthread_mutex_unlock(&state->lock);
    }
    if (worker != NULL) {
        job->close(worker);
    }
    free(worker);
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
    return NULL;
}

static uint64_t thread_count(const walk_job *job) {
    cpu_set_t cores;
    uint64_t count = job->threads;
    if (count == 0) {
        count = sched_getaffinity(0, sizeof cores, &cores) == 0 ? (uint64_t)CPU_COUNT(&cores) : 1;
    }
    const uint64_t batches = (job->end - job->first + batch_points(job) - 1) / batch_points(job);
    count = count < batches ? count : batches;
    return count < MOST_THREADS ? count : MOST_THREADS;
}

bool walk(const walk_job *job, problem *error) {
    walk_state state = {.job = job,
                        .next = job->first,
                        .lock = PTHREAD_MUTEX_INITIALIZER,
                        .turn_passed = PTHREAD_COND_INITIALIZER,
                        .merged_to = job->first,
                        .shown = progress_start(job->label, job->end - job->first),
                        .error = error};
    const struct sigaction before = catch_interrupts();
    const uint64_t wanted = thread_count(job);

    /* This thread works too, so the walk goes on even if no other can be started. */
    pthread_t others[MOST_THREADS];
    size_t started = 0;
    while (started + 1 < wanted && pthread_create(&others[started], NULL, work, &state) == 0) {
        started++;
    }
    work(&state);
    while (started > 0) {
        pthread_join(others[--started], NULL);
    }
    progress_end(&state.shown);
    release_interrupts(&before);
    return !state.stopped || error->status == STATUS_OK;
}
