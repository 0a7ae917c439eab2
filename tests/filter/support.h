/* Filters from text, for the tests and the benchmark. */
#ifndef TESTS_FILTER_SUPPORT_H
#define TESTS_FILTER_SUPPORT_H

#include "cli/filter/design.h"

static const fx_format q15 = {.width = 16, .fraction_bits = 15, .is_signed = true};

/* With no `a`, `b` holds second-order sections. Clear the filter after a failure too. */
static inline bool transfer_of(transfer_function *filter, const char *b, const char *a,
                               problem *error) {
    decimal_list lists[2] = {{0}, {0}};
    transfer_init(filter);
    bool read = read_decimal_list(b, "test", &lists[0], error);
    if (read && a == NULL) {
        read = transfer_from_sections(filter, &lists[0], error);
    } else if (read) {
        read = read_decimal_list(a, "test", &lists[1], error) &&
               transfer_from_lists(filter, &lists[0], &lists[1], error);
    }
    free_decimal_list(&lists[0]);
    free_decimal_list(&lists[1]);
    return read;
}

/* 1.15 in and out on an ATmega328P, with inputs up to `level` in size. */
static inline filter_design q15_design(const transfer_function *filter, double level,
                                       double thoroughness) {
    static const char *const command[] = {"fixcalc", "filter", NULL};
    filter_design design = {
        .job = {.filter = filter,
                .input_format = q15,
                .output_format = q15,
                .input_range = {ceil(-32768 * level), fmin(floor(32768 * level), 32767)},
                .tolerance = 1,
                .thoroughness = thoroughness},
        .name = "f",
        .command = command};
    problem error;
    sim_find_part("atmega328p", &design.job.part, &error);
    return design;
}

#endif
