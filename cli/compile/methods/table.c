#include "cli/compile/methods/table.h"

#include <stdlib.h>

#include "cli/compile/backend/model.h"
#include "cli/compile/methods/bits.h"

static bool is_empty(const piece *part) {
    return part->words.low > part->words.high;
}

/* From the highest down. What a coefficient loses, the lower ones make up for as far as they can:
 * t^k less its best lower polynomial is Chebyshev's, over 2^(2k - 1). Returns what is left. */
static double round_row(const horner_recipe *recipe, unsigned degree, precise *row) {
    double error = 0;
    for (unsigned k = degree; k > 0; k--) {
        const precise whole = precise_round(precise_scale(row[k], 8 * recipe->upper_guard));
        const precise lost = precise_sub(row[k], precise_scale(whole, -8 * recipe->upper_guard));
        double chebyshev = 1;
        for (unsigned j = k; j > 0; j--) {
            chebyshev *= -(double)(2 * j * (2 * j - 1)) / (4.0 * (k - j + 1) * (k + j - 1));
            row[j - 1] = precise_sub(row[j - 1], precise_mul(lost, precise_of(chebyshev)));
        }
        error += fabs(lost.head) * two_to(1 - 2 * (int)k) * 1.001;
        row[k] = whole;
    }
    row[0] = precise_scale(row[0], 8 * recipe->guard);
    return error;
}

static void lay_out_constant(coefficient_table *table) {
    const curve_function *function = table->fitted->function;
    const double scale = two_to(8 * table->recipe->guard);
    const double margin = ceil((magnitude(function->request->window) + 2) * scale);
    table->total =
        enclose_add(enclose_mul(function->results, point(scale)), (interval){0, scale - 1});
    interval *range = &table->columns[0].range;
    *range =
        enclose_add((interval){floor(range->low), ceil(range->high)}, (interval){-margin, margin});
    const unsigned size = bytes_for(table->total);
    const double half = two_to(8 * (int)size - 1);
    const interval all =
        table->total.low < 0 ? (interval){-half, floor(nextafter(half, 0))} : unsigned_range(size);
    table->wraps = !lies_within(*range, all);
    *range = table->wraps ? all : *range;
}

bool round_coefficients(const fitted_curve *fitted, const horner_recipe *recipe,
                        coefficient_table *table) {
    const unsigned width = fitted->degree + 1;
    *table = (coefficient_table){fitted, recipe,
                                 .wholes = calloc((size_t)fitted->count * width, sizeof(precise))};
    for (unsigned k = 0; k < width; k++) {
        table->columns[k].range = (interval){INFINITY, -INFINITY};
    }
    for (unsigned i = 0; i < fitted->count && table->wholes != NULL; i++) {
        precise *row = table->wholes + i * width;
        for (unsigned k = 0; k < width; k++) {
            row[k] = fitted->coefficients[i * width + k];
        }
        table->error = larger(table->error, round_row(recipe, fitted->degree, row));
        for (unsigned k = 0; k < width && !is_empty(&fitted->pieces[i]); k++) {
            table->columns[k].range =
                hull(table->columns[k].range,
                     isfinite(row[k].head) ? enclose_precise(row[k]) : everything);
        }
    }
    if (table->wholes == NULL || !(magnitude(table->columns[0].range) < 0x1p120)) {
        return false;
    }
    lay_out_constant(table);
    for (unsigned k = width; k-- > 0;) {
        table_column *column = &table->columns[k];
        column->is_negated = k > 0 && column->range.low < 0 && column->range.high <= 0;
        column->range = column->is_negated ? enclose_neg(column->range) : column->range;
        column->offset = table->row_size;
        table->row_size += bytes_for(column->range);
        if (!(magnitude(column->range) < 0x1p120)) {
            return false;
        }
    }
    return true;
}

bool write_row(const coefficient_table *table, unsigned row, uint8_t *bytes) {
    const unsigned width = table->fitted->degree + 1;
    bool fits = true;
    for (unsigned k = 0; k < width && !is_empty(&table->fitted->pieces[row]); k++) {
        const table_column *column = &table->columns[k];
        const precise whole = precise_round(table->wholes[row * width + k]);
        const precise stored = column->is_negated ? precise_neg(whole) : whole;
        fits &= (k == 0 && table->wraps) || lies_within(point(stored.head), column->range);
        for (unsigned i = 0; i < bytes_for(column->range); i++) {
            bytes[row * table->row_size + column->offset + i] = precise_byte(stored, (int)i);
        }
    }
    return fits;
}

typedef struct {
    coefficient_table *table;
    const integer *total;
    curve_design *design;
    model machine;
    interval error; /* of the rows that were run last */
} tuner;

/* What may be added to the totals of these words. It is empty if nothing will do. */
static interval room_of_words(tuner *state, interval words) {
    const curve_function *function = state->table->fitted->function;
    const int bits = 8 * state->table->recipe->guard;
    const double scale = two_to(bits);
    const double period = two_to(8 * (int)state->total->size);
    interval room = everything;
    int64_t numbers[LANES];
    for (int64_t first = (int64_t)words.low; first <= (int64_t)words.high && room.low <= room.high;
         first += LANES) {
        for (int i = 0; i < LANES; i++) {
            numbers[i] = first + i;
        }
        model_set(&state->machine, &state->design->argument, numbers);
        model_run(&state->machine);
        model_get(&state->machine, state->total, numbers);
        const sample *samples = function->samples + (first - (int64_t)function->request->words.low);
        for (int i = 0; i < LANES && first + i <= (int64_t)words.high; i++) {
            double low = samples[i].allowed.low * scale - (double)numbers[i];
            if (fabs(low) > period / 2) {
                low -= copysign(period, low);
            }
            room.low = larger(room.low, low);
            room.high = smaller(room.high, low + (width_of(samples[i].allowed) + 1) * scale - 1);
            const double result = (double)(numbers[i] >> bits);
            state->error = hull(state->error, (interval){result - samples[i].value.high,
                                                         result - samples[i].value.low});
        }
        state->design->fragment.work += state->design->fragment.instructions.count + 16;
    }
    return room;
}

static bool tune_row(tuner *state, unsigned row) {
    static const int nudges[] = {0, 1, -1, 2, -2};
    coefficient_table *table = state->table;
    const fitted_curve *fitted = table->fitted;
    precise *wholes = table->wholes + row * (fitted->degree + 1);
    uint8_t *bytes = state->design->fragment.data.items;
    const precise slope = wholes[fitted->degree > 0];
    for (unsigned i = 0; i < (fitted->degree > 0 ? sizeof nudges / sizeof *nudges : 1); i++) {
        wholes[fitted->degree > 0] = precise_add(slope, precise_of(nudges[i]));
        if (!write_row(table, row, bytes)) {
            continue;
        }
        const interval room = room_of_words(state, fitted->pieces[row].words);
        if (room.low <= room.high) {
            /* Without guard bytes, the constant that was nearest is kept if it will do. */
            const double added = table->recipe->guard == 0 && holds_zero(room)
                                     ? 0
                                     : round((room.low + room.high) / 2);
            wholes[0] = precise_add(precise_round(wholes[0]), precise_of(added));
            return write_row(table, row, bytes);
        }
    }
    return false;
}

bool tune_table(coefficient_table *table, const integer *total, curve_design *design) {
    const fitted_curve *fitted = table->fitted;
    tuner state = {table, total, design, .error = {0, 0}};
    bool is_right =
        total->size < 7 && model_load(&state.machine, &design->fragment, design->body_start);
    for (unsigned i = 0; i < fitted->count && is_right; i++) {
        const unsigned row = i % 2 == 0 ? i / 2 : fitted->count - 1 - i / 2;
        if (fitted->degree == 0 && width_of(fitted->pieces[row].words) == 0) {
            const curve_function *function = fitted->function;
            const sample *only = &function->samples[(size_t)(fitted->pieces[row].words.low -
                                                             function->request->words.low)];
            table->wholes[row] =
                precise_of(intersection(point(round(only->value.low)), only->allowed).low);
            is_right = write_row(table, row, design->fragment.data.items);
        } else {
            is_right = is_empty(&fitted->pieces[row]) || tune_row(&state, row);
        }
    }
    state.error = point(0);
    is_right = is_right && holds_zero(room_of_words(&state, fitted->function->request->words));
    design->error = intersection(enclose_mul(state.error, point(1 + 0x1p-40)),
                                 fitted->function->request->window);
    model_free(&state.machine);
    return is_right;
}
