/* A recursive filter as a cascade of sections of first and second order. */
#ifndef FILTER_SECTIONS_H
#define FILTER_SECTIONS_H

#include "cli/filter/transfer.h"

enum {
    MOST_SECTIONS = MOST_ORDER / 2
};

/* at[0] + at[1]/z + at[2]/z^2 */
typedef struct {
    wide at[3];
    int degree;
} quadratic;

/* The first coefficient of each that is not 0 is 1. */
typedef struct {
    quadratic b;
    quadratic a;
} section;

/* The filter is `gain` times the product of the sections. */
typedef struct {
    wide gain;
    int count;
    section sections[MOST_SECTIONS];
} cascade;

/* Poles go with the zeros nearest to them, and those nearest the unit circle come last. */
cascade split_into_sections(const transfer_function *filter);

#endif
