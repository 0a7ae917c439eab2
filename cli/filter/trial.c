#include "cli/filter/trial.h"

#include <inttypes.h>
#include <stdlib.h>

#include "cli/compile/backend/random.h"
#include "cli/filter/reference.h"
#include "cli/filter/runner.h"
#include "cli/walk/interrupt.h"
#include "cli/walk/progress.h"

enum {
    SHORTEST_SIGNAL = 2000,
    RESTING_SAMPLES = 300,
    OVERHEAD_CYCLES = 150 /* what a call and the reference cost the host, as so many cycles */
};

/* At a thoroughness of 1, for each signal and for the decay. */
#define SIGNAL_CYCLES 5e6
#define DECAY_CYCLES 2e8

typedef struct {
    const filter_job *job;
    const filter_function *function;
    trial_findings *findings;
    problem *error;
    progress line;
    filter_runner runner;
    reference_filter reference;
    const char *signal; /* for messages */
    long output;        /* the last */
    double true_output;
    bool failed;
} trial;

/* How many samples it takes for the slowest pole to die away by a factor of e^`powers`. */
static double settling_time(const transfer_function *filter, double powers) {
    const double ringing = is_recursive(filter) ? powers / (1 - filter->pole_radius) : 0;
    return filter->b.count + filter->a.count + ringing;
}

static long samples_within(const trial *self, double cycles) {
    return lround(cycles * self->job->thoroughness /
                  (self->function->finished.cycles + OVERHEAD_CYCLES));
}

static void record(trial *self, double error, uint32_t cycles) {
    trial_findings *findings = self->findings;
    envelope_add(&findings->error_line, findings->errors.count, error);
    count_error(&findings->errors, error);
    count_cycles(&findings->cycles, cycles, false);
    if (findings->errors.count % 1024 == 0) {
        progress_update(&self->line, findings->errors.count);
    }
}

static bool check_sample(trial *self, long input) {
    uint32_t cycles;
    if (interrupted) {
        return FAIL(self->error, STATUS_FAULT, "interrupted");
    }
    if (!runner_step(&self->runner, input, &self->output, &cycles, self->error)) {
        return false;
    }
    const interval limits = words_of_format(self->job->output_format);
    const interval bound = self->function->facts.error;
    self->true_output = reference_step(&self->reference, input);
    const double error =
        (double)self->output - fmax(limits.low, fmin(self->true_output, limits.high));
    const double rounding = fabs((double)self->output) * 0x1p-52;
    record(self, error, cycles);
    if (error < fmin(bound.low, 0) - rounding || error > fmax(bound.high, 0) + rounding) {
        return FAIL(self->error, STATUS_FAULT,
                    "a fault in fixcalc: on %s, sample %" PRIu64 " is %+.4f LSB off, beyond the "
                    "bounds of %+.4f and %+.4f. Nothing was written",
                    self->signal, self->findings->errors.count - 1, error, bound.low, bound.high);
    }
    return true;
}

/* `level` runs from -1 at the lowest input to 1 at the highest. Nothing is fed after a failure. */
static void feed(trial *self, double level) {
    const interval range = self->job->input_range;
    const double input = (range.low * (1 - level) + range.high * (1 + level)) / 2;
    self->failed = self->failed || !check_sample(self, lround(input));
}

static void feed_steps(trial *self, long length) {
    self->signal = "steps";
    for (long n = 0; n < 3 * length; n++) {
        feed(self, n / length == 1 ? -1 : 1);
    }
}

/* Every level alike, and then only the two extremes. */
static void feed_noise(trial *self, long length) {
    uint64_t seed = 1;
    self->signal = "noise";
    for (long n = 0; n < 2 * length; n++) {
        const double level = random_below(&seed, UINT32_MAX) * 0x1p-31 - 1;
        feed(self, n < length ? level : copysign(1, level));
    }
}

/* From one period in the whole signal up to half the sample rate, as long in each octave. */
static void feed_sweep(trial *self, long length) {
    double turns = 0;
    self->signal = "a sweep";
    for (long n = 0; n < length; n++) {
        turns += 0.5 * pow((double)length / 2, (double)n / (double)length - 1);
        feed(self, sin(2 * M_PI * turns));
    }
}

/* The signs of the impulse response, reversed in time, drive the output to its extremes. Those of
 * its differences do the same for the rates of change that a structure keeps. */
static void feed_worst_cases(trial *self, long length) {
    double *response = calloc((size_t)length + 1, sizeof *response);
    if (response == NULL) {
        self->failed = !FAIL_NO_MEMORY(self->error);
        return;
    }
    reference_filter impulse;
    reference_open(&impulse, self->job->filter, 0);
    for (long n = 1; n <= length; n++) {
        response[n] = reference_step(&impulse, n == 1);
    }
    reference_close(&impulse);
    self->signal = "a worst-case sequence";
    for (int round = 0; round < 4; round++) {
        for (long n = length; n > 0; n--) {
            const double weight = round < 2 ? response[n] - response[n - 1] : response[n];
            feed(self, copysign(1, round % 2 == 0 ? -weight : weight));
        }
    }
    free(response);
}

/* By `due`, even four sections with the same poles have long died away. */
static void decay_to_rest(trial *self) {
    const double due = settling_time(self->job->filter, 80) + RESTING_SAMPLES;
    const long longest = samples_within(self, DECAY_CYCLES);
    long resting = 0;
    self->signal = "the decay to rest";
    for (long n = 0; !self->failed && resting < RESTING_SAMPLES; n++) {
        if ((double)n > due) {
            self->failed = !FAIL(self->error, STATUS_FAULT,
                                 "a fault in fixcalc: the output does not come to rest at 0. "
                                 "Nothing was written");
        } else if (n > longest + RESTING_SAMPLES) {
            return;
        } else {
            self->failed = !check_sample(self, 0);
            resting = self->output == 0 && fabs(self->true_output) < 0.01 ? resting + 1 : 0;
        }
    }
    self->findings->rested = true;
}

static bool run_signals(trial *self) {
    const double longest = (double)samples_within(self, SIGNAL_CYCLES) + 2 * MOST_TAPS;
    const double settling = settling_time(self->job->filter, 16);
    const long length = lround(fmin(fmax(settling, SHORTEST_SIGNAL), longest));
    feed_steps(self, lround(fmin(settling + 100, longest)));
    feed_noise(self, length);
    feed_sweep(self, 2 * length);
    feed_worst_cases(self, lround(fmin(settling, 2 * longest)));
    decay_to_rest(self);
    if (!self->failed && !runner_kept_to_state(&self->runner)) {
        return FAIL(
            self->error, STATUS_FAULT,
            "a fault in fixcalc: the function writes beside its state. Nothing was written");
    }
    return !self->failed;
}

bool try_filter(const filter_job *job, const filter_function *function, const char *symbol,
                const char *text, trial_findings *findings, problem *error) {
    trial self = {.job = job, .function = function, .findings = findings, .error = error};
    const generated_source source = {"filter.S", text, "", symbol};
    bool passed = runner_open(&self.runner, job, &source, function->facts.state_bytes, error);
    if (passed) {
        findings->flash_bytes = self.runner.program->image.flash_size;
        reference_open(&self.reference, job->filter, word_scale(job));
        self.line = progress_start("filter", 0);
        passed = run_signals(&self);
        progress_end(&self.line);
        /* The samples may all have missed the longest path. Its CALL and RET are 4 cycles each. */
        const uint32_t longest =
            function->finished.cycles + 2 * (sim_call_cycles(self.runner.chip) - 4);
        findings->cycles.most = longest > findings->cycles.most ? longest : findings->cycles.most;
        reference_close(&self.reference);
    }
    runner_close(&self.runner);
    return passed;
}
