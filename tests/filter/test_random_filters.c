/* Random stable filters in random formats keep to their bounds on their worst-case sequences, and
 * come to rest. The true outputs come from this file's own difference equations in MPFR.
 * FILTERS=N tries more of them, and SEED=N others. */
#include <stdlib.h>

#include "cli/filter/runner.h"
#include "tests/filter/support.h"
#include "tests/support/testing.h"

enum {
    LONGEST_RESPONSE = 4000,
    BITS = 160
};

typedef struct {
    int b_count;
    int a_count;
    double b[MOST_TAPS];
    double a[3];
    mpfr_t owed[MOST_TAPS + 1];
} stage;

/* A FIR filter is one long stage. */
typedef struct {
    uint64_t seed;
    int stage_count;
    stage stages[MOST_ORDER / 2];
    double angles[MOST_ORDER / 2];
    double response[LONGEST_RESPONSE];
    int length; /* of the response, until it has died away */
    listing text;
    filter_design design;
    filter_runner runner;
} example;

static int pick(example *self, int count) {
    return (int)(next_random(&self->seed) % (unsigned)count);
}

static double between(example *self, double low, double high) {
    return low + (high - low) * (double)(next_random(&self->seed) >> 11) * 0x1p-53;
}

/* To 40 bits, so that some 50 decimals give it exactly. */
static double shortened(double value) {
    int exponent;
    const double fraction = frexp(value, &exponent);
    return ldexp(round(ldexp(fraction, 40)), exponent - 40);
}

static void pick_section(example *self, stage *section, double *angle) {
    *angle = 2 * M_PI * exp(between(self, log(0.002), log(0.49)));
    const double radius = 1 - fmax(0.006, fmin(*angle, 1) * exp(between(self, -4, 0)));
    *angle = pick(self, 4) == 0 ? M_PI - *angle : *angle;
    const double zeros[][3] = {
        {1, 2, 1},  {1, -2, 1},
        {1, 0, -1}, {1, -2 * cos(*angle * between(self, 0.7, 1.5)), 1},
        {0, 1, 0},  {between(self, -1, 1), between(self, -1, 1), between(self, -1, 1)}};
    *section = (stage){3, 3, .a = {1, -2 * radius * cos(*angle), radius * radius}};
    memcpy(section->b, zeros[pick(self, COUNT_OF(zeros))], sizeof *zeros);
    if (pick(self, 5) == 0) {
        section->a[1] = copysign(radius, section->a[1]);
        section->a[2] = section->b[2] = 0;
    }
}

static void pick_taps(example *self, stage *fir) {
    const int symmetry = pick(self, 3) - 1;
    *fir =
        (stage){pick(self, 4) == 0 ? MOST_TAPS - pick(self, 70) : 1 + pick(self, 34), 1, .a = {1}};
    for (int k = 0; k < fir->b_count; k++) {
        const int mirror = fir->b_count - 1 - k;
        const double tap =
            k > 0 && pick(self, 8) == 0 ? 0 : between(self, -1, 1) * exp2(-pick(self, 9));
        fir->b[k] = symmetry != 0 && mirror < k ? symmetry * fir->b[mirror] : tap;
    }
}

static double run_stages(example *self, double input) {
    MPFR_DECL_INIT(x, BITS);
    MPFR_DECL_INIT(y, BITS);
    MPFR_DECL_INIT(product, BITS);
    mpfr_set_d(x, input, MPFR_RNDN);
    for (stage *at = self->stages; at < self->stages + self->stage_count; at++) {
        for (int k = 0; k < at->b_count; k++) {
            mpfr_mul_d(product, x, at->b[k], MPFR_RNDN);
            mpfr_add(k == 0 ? y : at->owed[k], at->owed[k + 1], product, MPFR_RNDN);
        }
        for (int k = 1; k < at->a_count; k++) {
            mpfr_mul_d(product, y, at->a[k], MPFR_RNDN);
            mpfr_sub(at->owed[k], at->owed[k], product, MPFR_RNDN);
        }
        mpfr_set(x, y, MPFR_RNDN);
    }
    return mpfr_get_d(x, MPFR_RNDN);
}

static void bring_to_rest(example *self) {
    for (int i = 0; i < self->stage_count; i++) {
        for (int k = 0; k <= MOST_TAPS; k++) {
            mpfr_set_zero(self->stages[i].owed[k], 1);
        }
    }
}

/* Returns the sum of its sizes. */
static double find_response(example *self) {
    double sum = 0;
    bring_to_rest(self);
    for (int n = 0; n < LONGEST_RESPONSE; n++) {
        self->response[n] = run_stages(self, n == 0);
        sum += fabs(self->response[n]);
        self->length = fabs(self->response[n]) > sum * 1e-9 ? n + 1 : self->length;
        if (n > self->length + 2 * MOST_TAPS) {
            break;
        }
    }
    bring_to_rest(self);
    return sum;
}

static void write_numbers(example *self, const double *numbers, int count) {
    for (int k = 0; k < count; k++) {
        listing_printf(&self->text, " %.100g", numbers[k]);
    }
}

static void pick_filter(example *self) {
    const bool is_fir = pick(self, 4) == 0;
    self->stage_count = is_fir || pick(self, 2) == 0 ? 1 : 1 + pick(self, MOST_ORDER / 2);
    for (int i = 0; i < self->stage_count; i++) {
        stage *at = &self->stages[i];
        if (is_fir) {
            pick_taps(self, at);
        } else {
            pick_section(self, at, &self->angles[i]);
        }
        for (int k = 0; k <= MOST_TAPS; k++) {
            mpfr_init2(at->owed[k], BITS);
        }
    }
    const double scale = exp2(between(self, -1.5, 1.5)) / find_response(self);
    listing_printf(&self->text, "[");
    for (int i = 0; i < self->stage_count; i++) {
        stage *at = &self->stages[i];
        for (int k = 0; k < at->b_count; k++) {
            at->b[k] = shortened(at->b[k] * (i == 0 ? scale : 1));
        }
        write_numbers(self, at->b, at->b_count);
        write_numbers(self, at->a, is_fir ? 0 : at->a_count);
    }
    listing_printf(&self->text, "]");
}

static void pick_formats(example *self, filter_job *job) {
    static const uint8_t widths[] = {8, 16, 16, 16, 12, 24};
    static const double tolerances[] = {1, 1, 1, 1, 0.6, 3, 40};
    const uint8_t width = widths[pick(self, COUNT_OF(widths))];
    job->input_format = (fx_format){width, (uint8_t)pick(self, width), pick(self, 3) != 0};
    job->output_format = job->input_format;
    if (pick(self, 3) == 0) {
        const int whole_bits = width - job->input_format.fraction_bits;
        job->output_format.width = widths[pick(self, COUNT_OF(widths))];
        job->output_format.fraction_bits =
            (uint8_t)fmax(0, job->output_format.width - whole_bits - pick(self, 3));
        job->output_format.is_signed = pick(self, 3) != 0;
    }
    job->input_range = words_of_format(job->input_format);
    if (pick(self, 2) == 0) {
        job->input_range.low = ceil(job->input_range.low * between(self, 0, 1));
        job->input_range.high = ceil(job->input_range.high * between(self, 0.05, 1));
    }
    job->first_structure = pick(self, 1000);
    job->tolerance = tolerances[pick(self, COUNT_OF(tolerances))];
}

/* Returns the output. */
static long check_sample(example *self, double input) {
    const filter_job *job = &self->design.job;
    const interval limits = words_of_format(job->output_format);
    const double exact = ldexp(run_stages(self, input), word_scale(job));
    long output;
    uint32_t cycles;
    problem error;
    assert_true(runner_step(&self->runner, lround(input), &output, &cycles, &error));
    const double off = (double)output - fmax(limits.low, fmin(exact, limits.high));
    if (fabs(off) > error_bound(&self->design) || cycles > self->design.findings.cycles.most) {
        fail_msg("%g LSB off in %u cycles: %s\n%s", off, cycles, self->text.items,
                 self->design.text.items);
    }
    assert_true(saturates(&self->design) || (exact > limits.low - 1 && exact < limits.high + 1));
    return output;
}

static void feed_extreme(example *self, bool high) {
    const interval range = self->design.job.input_range;
    check_sample(self, high ? range.high : range.low);
}

/* Square waves at the poles' frequencies fill the inner states, which the output may not show. */
static void check_sequences(example *self) {
    for (int sign = -1; sign <= 1; sign += 2) {
        for (int n = self->length; n-- > 0;) {
            feed_extreme(self, sign * self->response[n] > 0);
        }
    }
    for (int i = 0; i < self->stage_count; i++) {
        for (int n = 0; n < self->length; n++) {
            feed_extreme(self, cos(self->angles[i] * n) > 0);
        }
    }
    for (int n = 0; n < 2 * self->length; n++) {
        check_sample(self, 0);
    }
    for (int n = 0; n < 200; n++) {
        assert_int_equal(check_sample(self, 0), 0);
    }
    assert_true(runner_kept_to_state(&self->runner));
}

static void check_example(example *self) {
    static transfer_function filter;
    problem error;
    pick_filter(self);
    const double peak_gain = find_response(self);
    self->design = q15_design(&filter, 1, 0.01);
    filter_design *design = &self->design;
    pick_formats(self, &design->job);
    if (!transfer_of(&filter, self->text.items, self->stages->a_count == 1 ? "1" : NULL, &error) ||
        !design_filter(design, &error)) {
        fail_msg("%s\n%s from %s in %s to %s within %g", error.message, self->text.items,
                 name_of_format(design->job.input_format).text, input_range_text(&design->job).text,
                 name_of_format(design->job.output_format).text, design->job.tolerance);
    }
    assert_true(error_bound(design) < design->job.tolerance);
    assert_true(design->function.peak_gain >= peak_gain * (1 - 1e-12));
    assert_true(design->function.peak_gain < peak_gain * 1.001);
    const generated_source source = {"f.S", design->text.items, "", "f"};
    assert_true(runner_open(&self->runner, &design->job, &source,
                            design->function.facts.state_bytes, &error));
    check_sequences(self);
    runner_close(&self->runner);
    filter_design_free(design);
    transfer_clear(&filter);
    free(self->text.items);
    for (int i = 0; i < self->stage_count; i++) {
        for (int k = 0; k <= MOST_TAPS; k++) {
            mpfr_clear(self->stages[i].owed[k]);
        }
    }
}

static uint64_t setting(const char *variable, uint64_t usual) {
    const char *text = getenv(variable);
    return text != NULL ? strtoull(text, NULL, 10) : usual;
}

TEST(random_filters_keep_to_their_bounds) {
    static example tried;
    const uint64_t first = setting("SEED", 0);
    for (uint64_t seed = first; seed < first + setting("FILTERS", 60); seed++) {
        tried = (example){.seed = seed << 32};
        check_example(&tried);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(random_filters_keep_to_their_bounds)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
