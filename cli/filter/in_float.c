#include "cli/filter/in_float.h"

#include <stdlib.h>

#include "cli/compile/backend/listing.h"
#include "cli/compile/backend/random.h"
#include "cli/filter/runner.h"
#include "cli/filter/sections.h"

enum {
    NOISE_SAMPLES = 2 * MOST_TAPS,
    FLOAT_BYTES = 4
};

/* Each of these two turns x into the output, and returns how many floats of state it uses. */

static unsigned write_taps(listing *text, const filter_job *job) {
    const polynomial *b = &job->filter->b;
    listing_printf(text, "static const float taps[] = {");
    for (int k = 0; k < b->count; k++) {
        listing_printf(text, "%.9e, ", ldexp(mpq_get_d(b->at[k]), word_scale(job)));
    }
    listing_printf(text,
                   "};\nfloat sum = 0;\n"
                   "for (uint8_t k = 0; k < %d; k++) {\n"
                   "    const float older = past[k];\n"
                   "    sum += taps[k] * x; past[k] = x; x = older;\n"
                   "}\nx = sum;\n",
                   b->count);
    return (unsigned)b->count;
}

/* Adds weight * past[first + k] for each later coefficient, and moves those samples along. */
static void write_past_terms(listing *text, const quadratic *p, double weight, unsigned first) {
    for (int k = p->degree; k > 0; k--) {
        const unsigned place = first + (unsigned)k - 1;
        listing_printf(text, "y += %.9ef * past[%u];\n", weight * wide_to_double(p->at[k]), place);
        if (k > 1) {
            listing_printf(text, "past[%u] = past[%u];\n", place, place - 1);
        }
    }
}

static unsigned write_sections(listing *text, const filter_job *job) {
    const cascade split = split_into_sections(job->filter);
    const double gain = ldexp(wide_to_double(split.gain), word_scale(job));
    listing_printf(text, "float y;\n");
    for (int i = 0; i < split.count; i++) {
        const section *filter = &split.sections[i];
        const double share = copysign(pow(fabs(gain), 1.0 / split.count), i == 0 ? gain : 1);
        const unsigned first = 4 * (unsigned)i;
        listing_printf(text, "y = %.9ef * x;\n", share * wide_to_double(filter->b.at[0]));
        write_past_terms(text, &filter->b, share, first);
        write_past_terms(text, &filter->a, -1, first + 2);
        listing_printf(text, "past[%u] = x; past[%u] = x = y;\n", first, first + 2);
    }
    return 4 * (unsigned)split.count;
}

static bool run_on_noise(filter_runner *runner, float_cost *cost, problem *error) {
    const interval range = runner->job->input_range;
    uint64_t seed = 1;
    *cost = (float_cost){0, runner->program->image.flash_size};
    for (int n = 0; n < NOISE_SAMPLES; n++) {
        const double input =
            range.low + (range.high - range.low) * random_below(&seed, 1000) / 1000;
        long output;
        uint32_t cycles;
        if (!runner_step(runner, lround(input), &output, &cycles, error)) {
            return false;
        }
        cost->cycles = cycles > cost->cycles ? cycles : cost->cycles;
    }
    return true;
}

bool measure_in_float(const filter_job *job, float_cost *cost, problem *error) {
    /* The result has all the bits of its C type, as nothing here keeps it within its format. */
    filter_job unchecked = *job;
    unchecked.output_format.width = (uint8_t)(8 * bytes_in_word(job->output_format));
    listing text = {0};
    listing_printf(&text,
                   "#include <math.h>\n#include <stdint.h>\n"
                   "%sint%u_t in_float(float *past, %sint%u_t input) {\nfloat x = input;\n",
                   job->output_format.is_signed ? "" : "u", unchecked.output_format.width,
                   job->input_format.is_signed ? "" : "u", 8 * bytes_in_word(job->input_format));
    const unsigned floats =
        is_recursive(job->filter) ? write_sections(&text, job) : write_taps(&text, job);
    listing_printf(&text, "return lrint(x);\n}\n");
    if (text.failed) {
        free(text.items);
        return FAIL_NO_MEMORY(error);
    }
    filter_runner runner;
    const generated_source source = {"in_float.c", text.items, "-O2 -std=gnu99 -w", "in_float"};
    const bool measured = runner_open(&runner, &unchecked, &source, floats * FLOAT_BYTES, error) &&
                          run_on_noise(&runner, cost, error);
    runner_close(&runner);
    free(text.items);
    /* Any other status says that it does not fit the part. */
    return measured || error->status != STATUS_FAULT;
}
