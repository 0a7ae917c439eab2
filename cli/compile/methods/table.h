/* Inside horner.h: the coefficients as whole numbers, and the bytes that hold them. */
#ifndef METHODS_TABLE_H
#define METHODS_TABLE_H

#include "cli/compile/methods/horner.h"

typedef struct {
    interval range; /* of what is stored */
    bool is_negated;
    unsigned offset; /* in a row */
} table_column;

typedef struct {
    const fitted_curve *fitted;
    const horner_recipe *recipe;
    precise *wholes; /* like the fit's coefficients; the constants are not yet rounded */
    table_column columns[MOST_DEGREE + 1];
    unsigned row_size;
    interval total; /* the result with its guard bytes */
    bool wraps;     /* a constant is stored modulo the size of the total */
    double error;   /* that the rounding adds, at most */
} coefficient_table;

/* False if memory ran out, or a coefficient is too wide. Free `wholes` either way. */
bool round_coefficients(const fitted_curve *fitted, const horner_recipe *recipe,
                        coefficient_table *table);
/* Rounds the row's constant. False if a coefficient is outside its column's range. */
bool write_row(const coefficient_table *table, unsigned row, uint8_t *bytes);

/* Runs the design on every word, and moves each row's constant, and if need be its slope, until all
 * its results are allowed. `total` is the result with its guard bytes. */
bool tune_table(coefficient_table *table, const integer *total, curve_design *design);

#endif
