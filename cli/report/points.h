/* How the commands that walk over inputs describe them, and the cycles and errors that they met. */
#ifndef REPORT_POINTS_H
#define REPORT_POINTS_H

#include "cli/common/json.h"
#include "cli/walk/domain.h"

/* All zero is an empty one. */
typedef struct {
    uint64_t count;
    uint64_t total;
    uint64_t least;
    uint64_t most;
    bool generic;
} cycle_tally;

static inline void add_cycles(cycle_tally *tally, cycle_tally more) {
    if (more.count > 0) {
        tally->least = tally->count == 0 || more.least < tally->least ? more.least : tally->least;
        tally->most = more.most > tally->most ? more.most : tally->most;
        tally->count += more.count;
        tally->total += more.total;
        tally->generic |= more.generic;
    }
}

static inline void count_cycles(cycle_tally *tally, uint64_t cycles, bool generic) {
    add_cycles(tally, (cycle_tally){1, cycles, cycles, cycles, generic});
}

/* Errors in LSB. All zero is an empty one. */
typedef struct {
    uint64_t count;
    double worst; /* with its sign */
    double sum;
    double sum_of_squares;
} error_tally;

/* True if it is the worst so far. NaN is not counted. */
bool count_error(error_tally *tally, double error_lsb);
/* Each is NaN if nothing was counted. */
double worst_error(const error_tally *tally);
double mean_error(const error_tally *tally);
double rms_error(const error_tally *tally);

/* "least 40, mean 44.1, worst 47", with the worst time if there is a clock. No line end. */
void report_cycles(sink *out, const cycle_tally *tally, double clock_hz);
/* An object with min, mean and max, or null. */
void json_cycles(json_writer *json, const char *key, const cycle_tally *tally);

typedef struct {
    char text[MOST_INPUTS * 128];
} point_text;

/* " at x = 1.5, y = -2", or nothing if there are no inputs. */
point_text at_point(const domain *inputs, const fx_word *point);
/* The member "at": an object of the inputs' values, or null if `point` is NULL. */
void json_point(json_writer *json, const domain *inputs, const fx_word *point);
/* A line for each input's range, then one that says how many points were tried, and whether that
 * was all. `part` qualifies "all", as a shard does, or is NULL. */
void report_domain(sink *out, const domain *inputs, uint64_t tried, const char *part);

/* Starts a line of a summary. */
static inline void report_label(sink *out, const char *label) {
    sink_printf(out, "%-12s", label);
}

#endif
