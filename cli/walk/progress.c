#include "cli/walk/progress.h"

#include <inttypes.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

progress progress_start(const char *label, uint64_t total) {
    const double now = seconds_now();
    return (progress){label, total, isatty(STDERR_FILENO) != 0, 0, now, now + 1, "samples"};
}

void progress_update(progress *line, uint64_t done) {
    const double now = line->wanted ? seconds_now() : 0;
    if (now < line->next_update || done == 0) {
        return;
    }
    line->next_update = now + 0.25;
    char text[128];
    if (line->total == 0) {
        snprintf(text, sizeof text, "%s: %" PRIu64 " %s", line->label, done, line->unit);
    } else {
        const double left = (now - line->started) * (double)(line->total - done) / (double)done;
        snprintf(text, sizeof text, "%s: %.0f%% of %" PRIu64 " inputs, about %.0f %s left",
                 line->label, 100.0 * (double)done / (double)line->total, line->total,
                 left < 120 ? left + 0.5 : left / 60, left < 120 ? "s" : "min");
    }
    line->width = fprintf(stderr, "\r%-*s", line->width, text) - 1;
}

void progress_end(const progress *line) {
    if (line->width > 0) {
        fprintf(stderr, "\r%*s\r", line->width + 2, ""); /* and the terminal's ^C */
    }
}
