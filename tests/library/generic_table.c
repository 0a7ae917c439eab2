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

static const fx_format formats[FORMATS] = {
    {8, 4, true}, {16, 8, false}, {16, 14, true}, {32, 16, true}, {32, 31, true}};

/* Spread evenly from 0 to `most`, or as far as the format goes. */
static fx_word operand(fx_format format, uint64_t most, uint64_t *seed) {
    const uint64_t limit = most << format.fraction_bits;
    return (fx_word)(next_random(seed) %
                     (limit < fx_highest(format) ? limit : fx_highest(format))) +
           1;
}

static bool print_mean(sim *chip, const sim_routine *function, fx_format format, problem *error) {
    const bool is_mixed = strstr(function->name, "mixed") != NULL;
    const uint64_t most = strstr(function->name, "asin") != NULL ? 1 : 8;
    const fx_format from = is_mixed ? (fx_format){16, 8, true} : format;
    const fx_mode mode = {.format = format, .radians = true};
    const fx_signature signature = {format, {from, from, from}, .angle_unit = FX_RADIANS};
    uint64_t seed = 1;
    uint32_t total = 0;
    for (int i = 0; i < SAMPLE; i++) {
        fx_word words[FX_MAX_OPERANDS] = {operand(from, most, &seed)};
        words[1] = operand(from, most, &seed);
        generic_answer answer;
        const bool returned =
            is_mixed ? call_generic_mixed(chip, function, &signature, words, &answer, error)
                     : call_generic(chip, function, &mode, words[0], words[1], &answer, error);
        if (!returned) {
            return false;
        }
        total += answer.cycles;
    }
    printf(" %7u", (total + SAMPLE / 2) / SAMPLE);
    return true;
}

static bool print_row(const char *name, problem *error) {
    const sim_routine *function = catalog_find(name, measured_part());
    sim *chip = sim_open(measured_part(), function->image, error);
    bool done = chip != NULL;
    printf("%-14s", name);
    for (int i = 0; done && i < FORMATS; i++) {
        done = print_mean(chip, function, formats[i], error);
    }
    printf(" %7u\n", function->image->flash_size);
    sim_close(chip);
    return done;
}

bool print_generic(problem *error) {
    static const char *const names[] = {
        "fx_add",        "fx_mul",         "fx_div",       "fx_floor",
        "fx_sqrt",       "fx_hypot",       "fx_sin",       "fx_atan2",
        "fx_exp2",       "fx_exp",         "fx_log2",      "fx_log",
        "fx_mixed_cast", "fx_mixed_add",   "fx_mixed_mul", "fx_mixed_div",
        "fx_mixed_sqrt", "fx_mixed_sin",   "fx_mixed_tan", "fx_mixed_asin",
        "fx_mixed_atan", "fx_mixed_log10", "fx_mixed_pow", NULL};
    printf("%-14s %7s %7s %7s %7s %7s %7s\n", "", "4.4", "UQ8.8", "2.14", "16.16", "1.31", "flash");
    for (const char *const *name = names; *name != NULL; name++) {
        if (!print_row(*name, error)) {
            return false;
        }
    }
    return true;
}
