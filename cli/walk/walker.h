/* Visits a run of numbered points on every core. Workers take a batch at a time, and the batches
 * are merged in order, so the answer is the same on any number of threads. */
#ifndef WALK_WALKER_H
#define WALK_WALKER_H

#include "cli/common/problem.h"

enum {
    BATCH_POINTS = 8192,
    MOST_THREADS = 256
};

typedef struct {
    const char *label; /* for the progress line */
    uint64_t first;
    uint64_t end;
    unsigned threads; /* 0 for all cores */
    void *shared;
    size_t worker_size; /* each worker starts as that many zero bytes */

    bool (*open)(void *worker, const void *shared, problem *error);
    /* False ends the walk at this point: with an error, or in peace if its status is STATUS_OK. */
    bool (*visit)(void *worker, uint64_t point, problem *error);
    /* Adds the worker's batch to the whole, and empties it. One runs at a time. */
    void (*merge)(void *worker, void *shared);
    /* Also after `open` has failed. */
    void (*close)(void *worker);

    unsigned batch_points; /* fewer than BATCH_POINTS share out a short run; 0 for that many */
} walk_job;

/* After a second it shows progress, if stderr is a terminal. Ctrl-C makes it fail, saying how far
 * it got, with `interrupted` set and the points up to there merged. */
bool walk(const walk_job *job, problem *error);

#endif
