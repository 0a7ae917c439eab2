/* The table of fixcore(3): what the core costs as avr-gcc compiles it. */
#include <stdio.h>
#include <string.h>

#include "cli/sim/catalog.h"
#include "tests/library/survey.h"
#include "tests/library/tables.h"
#include "tests/support/generic.h"
#include "tests/support/random.h"

enum {
    SAMPLE = 256,
    FORMATS = 5
};

/* Spread evenly from 0 to 8, or as far as the format goes. */
static fx_word operand(fx_format format, uint64_t *seed) {
    const uint64_t eight = UINT64_C(8) << format.fraction_bits;
    return (fx_word)(next_random(seed) %
                     (eight < fx_highest(format) ? eight : fx_highest(format))) +
           1;
}

static bool print_mean(sim *chip, const sim_routine *function, fx_format format, problem *error) {
    const fx_mode mode = {.format = format, .radians = true};
    uint64_t seed = 1;
    uint32_t total = 0;
    for (int i = 0; i < SAMPLE; i++) {
        const fx_word a = operand(format, &seed);
        generic_answer answer;
        if (!call_generic(chip, function, &mode, a, operand(format, &seed), &answer, error)) {
            return false;
        }
        total += answer.cycles;
    }
    printf(" %7u", (total + SAMPLE / 2) / SAMPLE);
    return true;
}

bool print_generic(problem *error) {
    static const char *const names[] = {"fx_add",   "fx_mul", "fx_div",   "fx_floor", "fx_sqrt",
                                        "fx_hypot", "fx_sin", "fx_atan2", "fx_exp2",  "fx_exp",
                                        "fx_log2",  "fx_log", NULL};
    static const fx_format formats[FORMATS] = {
        {8, 4, true}, {16, 8, false}, {16, 14, true}, {32, 16, true}, {32, 31, true}};
    printf("%-9s %7s %7s %7s %7s %7s %7s\n", "", "4.4", "UQ8.8", "2.14", "16.16", "1.31", "bytes");
    for (const char *const *name = names; *name != NULL; name++) {
        const sim_routine *function = catalog_find(*name, measured_part());
        sim *chip = sim_open(measured_part(), function->image, error);
        bool done = chip != NULL;
        printf("%-9s", *name);
        for (int i = 0; done && i < FORMATS; i++) {
            done = print_mean(chip, function, formats[i], error);
        }
        printf(" %7u\n", function->image->flash_size);
        sim_close(chip);
        if (!done) {
            return false;
        }
    }
    return true;
}
