/* A line of progress on stderr, for a run that has taken a second, if that is a terminal. */
#ifndef WALK_PROGRESS_H
#define WALK_PROGRESS_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    const char *label;
    uint64_t total; /* 0 if it is not known */
    bool wanted;
    int width; /* of what is on the screen */
    double started;
    double next_update;
    const char *unit; /* what is counted, if there is no total */
} progress;

progress progress_start(const char *label, uint64_t total);
void progress_update(progress *line, uint64_t done);
/* Wipes the line. */
void progress_end(const progress *line);

#endif
