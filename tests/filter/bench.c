/* Three filters in 1.15 as fixcalc writes them, beside float and the usual direct form I in C. */
#include <inttypes.h>
#include <stdlib.h>

#include "cli/filter/in_float.h"
#include "cli/filter/reference.h"
#include "cli/filter/runner.h"
#include "tests/filter/support.h"
#include "tests/support/random.h"

enum {
    STEP_LENGTH = 500,
    NOISE_LENGTH = 4000
};

static const struct {
    const char *name;
    const char *b;
    const char *a;
    double level;
    unsigned budget;
} jobs[] = {
    {"smoother", "[0.05]", "[1, -0.95]", 1, 72},
    {"Butterworth", "[0.005542717210280682, 0.011085434420561363, 0.005542717210280682]",
     "[1, -1.778631777824585, 0.8008026466657076]", 0.9, 175},
    {"15 taps", "[-120 -188 -166 428 1992 4311 6459 7337 6459 4311 1992 428 -166 -188 -120]",
     "32768", 0.9, 300},
};

typedef struct {
    cycle_tally cycles;
    error_tally errors;
    uint32_t flash_bytes;
    long resting_output;
} measurement;

/* Coefficients in 2.14, or 1.15 without feedback, and a sum of 32 bits that is cut to 16. Returns
 * the size of the state. */
static unsigned write_direct_form(listing *text, const transfer_function *filter) {
    const int bits = is_recursive(filter) ? 14 : 15;
    const int inputs = filter->b.count - 1;
    const int words = inputs + filter->a.count - 1;
    listing_printf(text, "#include <stdint.h>\nint16_t f(int16_t *past, int16_t x) {\n");
    listing_printf(text, "int32_t sum = (int32_t)x * %ld;\n",
                   lround(ldexp(mpq_get_d(filter->b.at[0]), bits)));
    for (int i = words - 1; i >= 0; i--) {
        const double coefficient =
            i < inputs ? mpq_get_d(filter->b.at[i + 1]) : -mpq_get_d(filter->a.at[i - inputs + 1]);
        listing_printf(text, "sum += (int32_t)past[%d] * %ld;\n", i,
                       lround(ldexp(coefficient, bits)));
        if (i != 0 && i != inputs) {
            listing_printf(text, "past[%d] = past[%d];\n", i, i - 1);
        }
    }
    listing_printf(text, "const int16_t y = sum >> %d;\n%s", bits,
                   inputs > 0 ? "past[0] = x;\n" : "");
    if (is_recursive(filter)) {
        listing_printf(text, "past[%d] = y;\n", inputs);
    }
    listing_printf(text, "return y;\n}\n");
    return 2 * (unsigned)words;
}

/* A step up, noise, a step down, and silence. */
static long signal_at(const filter_job *job, int n, uint64_t *seed) {
    const long high = lround(job->input_range.high);
    if (n < STEP_LENGTH) {
        return high;
    }
    if (n < STEP_LENGTH + NOISE_LENGTH) {
        return (long)(next_random(seed) % (uint64_t)(2 * high)) - high;
    }
    return n < 2 * STEP_LENGTH + NOISE_LENGTH ? -high : 0;
}

static bool measure(const filter_job *job, const generated_source *source, unsigned state_bytes,
                    measurement *found, problem *error) {
    filter_runner runner;
    reference_filter reference;
    uint64_t seed = 1;
    reference_open(&reference, job->filter, 0);
    bool ran = runner_open(&runner, job, source, state_bytes, error);
    for (int n = 0; ran && n < 3 * STEP_LENGTH + NOISE_LENGTH; n++) {
        const long input = signal_at(job, n, &seed);
        uint32_t cycles = 0;
        ran = runner_step(&runner, input, &found->resting_output, &cycles, error);
        count_cycles(&found->cycles, cycles, false);
        count_error(&found->errors,
                    (double)found->resting_output - reference_step(&reference, input));
        found->flash_bytes = runner.program->image.flash_size;
    }
    runner_close(&runner);
    reference_close(&reference);
    return ran;
}

static void print_row(const char *job, const char *method, const measurement *found) {
    printf("%-12s %-14s %6" PRIu64 " %6" PRIu32 " %10.2f %8ld\n", job, method, found->cycles.most,
           found->flash_bytes, fabs(found->errors.worst), found->resting_output);
}

static bool compare(filter_design *design, const char *job, unsigned budget, problem *error) {
    listing text = {0};
    const unsigned state_bytes = write_direct_form(&text, design->job.filter);
    measurement ours = {0};
    measurement direct = {0};
    float_cost in_float = {0};
    const bool measured =
        design_filter(design, error) &&
        measure(&design->job, &(generated_source){"f.S", design->text.items, "", "f"},
                design->function.facts.state_bytes, &ours, error) &&
        measure(&design->job, &(generated_source){"f.c", text.items, "-O2", "f"}, state_bytes,
                &direct, error) &&
        measure_in_float(&design->job, &in_float, error);
    free(text.items);
    if (!measured) {
        return false;
    }
    print_row(job, "fixcalc", &ours);
    print_row("", "direct form I", &direct);
    printf("%-12s %-14s %6" PRIu32 " %6" PRIu32 "\n", "", "float", in_float.cycles,
           in_float.flash_bytes);
    if (design->findings.cycles.most > budget) {
        return FAIL(error, STATUS_ARITHMETIC, "over its budget of %u cycles", budget);
    }
    return true;
}

int main(void) {
    static transfer_function filter;
    static filter_design design;
    int status = 0;
    printf("%-12s %-14s %6s %6s %10s %8s\n", "filter", "code", "cycles", "bytes", "worst LSB",
           "rests at");
    for (size_t i = 0; i < sizeof jobs / sizeof *jobs; i++) {
        problem error;
        design = q15_design(&filter, jobs[i].level, 1);
        if (!transfer_of(&filter, jobs[i].b, jobs[i].a, &error) ||
            !compare(&design, jobs[i].name, jobs[i].budget, &error)) {
            fprintf(stderr, "%s: %s\n", jobs[i].name, error.message);
            status = 1;
        }
        filter_design_free(&design);
        transfer_clear(&filter);
    }
    return status;
}
