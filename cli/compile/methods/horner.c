#include "cli/compile/methods/horner.h"

#include <stdlib.h>

#include "cli/compile/backend/finish.h"
#include "cli/compile/methods/bits.h"
#include "cli/compile/methods/table.h"

typedef struct {
    code *out;
    const coefficient_table *table;
    const sum_request *blank;
    location place;
    integer value;  /* of the polynomial so far, negated if its last coefficient is */
    double room;    /* how wide an error the products may still make, in the result's unit */
    interval error; /* that they have made */
} horner_state;

static void name_method(const fitted_curve *fitted, curve_design *design) {
    static const char *const names[] = {"entries", "lines", "parabolas", "cubics"};
    const char *by = fitted->cuts.kind == SPACING_EVEN ? "" : " by octaves";
    if (fitted->count == 1) {
        snprintf(design->method, sizeof design->method, "a polynomial of degree %u",
                 fitted->degree);
    } else if (fitted->degree < sizeof names / sizeof *names) {
        snprintf(design->method, sizeof design->method, "%s%u %s%s",
                 fitted->degree == 0 ? "a table of " : "", fitted->count, names[fitted->degree],
                 by);
    } else {
        snprintf(design->method, sizeof design->method, "%u polynomials of degree %u%s",
                 fitted->count, fitted->degree, by);
    }
}

static int add_blank_table(code *out, const coefficient_table *table, const char *method) {
    char note[400];
    size_t used = (size_t)snprintf(note, sizeof note, "%s, low bytes first:", method);
    for (unsigned k = table->fitted->degree + 1; k-- > 0;) {
        const table_column *column = &table->columns[k];
        used += (size_t)snprintf(note + used, sizeof note - used, " %sc%u in %u%s",
                                 column->is_negated ? "-" : "", k, bytes_for(column->range),
                                 k > 0 ? "," : " a row");
    }
    const size_t size = (size_t)table->fitted->count * table->row_size;
    uint8_t *zeros = calloc(size, 1);
    out->failed |= zeros == NULL;
    const int number = zeros == NULL ? 0 : add_table(out, zeros, size, table->row_size, note);
    free(zeros);
    return number;
}

/* value = c[k] + value * t */
static bool emit_step(horner_state *state, unsigned k) {
    const coefficient_table *table = state->table;
    const horner_recipe *recipe = table->recipe;
    const int guard = k == 0 ? recipe->guard : recipe->upper_guard;
    const double unit = two_to(-8 * guard);
    const bool is_negated = table->columns[k].is_negated;
    const bool is_tuned = table->fitted->function->samples != NULL;
    emit_note(state->out, "p = c%u + %s*t%s", k,
              k + 1 == table->fitted->degree ? "the highest coefficient" : "p",
              is_negated ? ", negated" : "");
    const integer coefficient = read_table(state->out, table->columns[k].range);
    /* Every step loses up to a unit of its own, and they share what room is left. */
    const double later =
        k == 0 ? 0 : (k - 1) * two_to(-8 * recipe->upper_guard) + two_to(-8 * recipe->guard);
    const double spare =
        larger((state->room - unit - later) / (k + 1), is_tuned ? 0.01 * unit : -unit);
    sum_request sum = *state->blank;
    sum.window = (interval){0, 1 + spare / unit};
    sum.has_no_bias = true;
    if (k == 0) {
        const double margin =
            (magnitude(table->fitted->function->request->window) + 2) / unit + 2 * sum.window.high;
        sum.is_bounded = true;
        sum.bounds =
            enclose_add(table->total, table->wraps ? point(0) : (interval){-margin, margin});
    }
    const double scale = two_to(8 * (guard - recipe->upper_guard - (int)state->place.t.size));
    add_term(&sum, precise_of(1), &coefficient);
    add_product(&sum, precise_of(is_negated == table->columns[k + 1].is_negated ? scale : -scale),
                &state->value, &state->place.t);
    sum_result step;
    if (!emit_sum(state->out, &sum, &step)) {
        return false;
    }
    /* Later steps multiply this error by t, which may be 0. */
    interval error = enclose_mul(step.error, point(is_negated ? -unit : unit));
    error = k > 0 ? hull(error, point(0)) : error;
    state->error = enclose_add(state->error, error);
    state->room -= width_of(error);
    state->value = step.value;
    return true;
}

static bool emit_body(horner_state *state, curve_design *design) {
    code *out = state->out;
    const coefficient_table *table = state->table;
    const fitted_curve *fitted = table->fitted;
    integer offset;
    if (!emit_location(out, &fitted->cuts, &design->argument, state->blank, &state->place) ||
        (fitted->degree > 0 && state->place.t.size == 0) ||
        !emit_line(out, state->blank, table->row_size, &state->place.row, precise_of(0), &offset)) {
        return false;
    }
    point_at_table(out, add_blank_table(out, table, design->method), &offset);
    state->value = read_table(out, table->columns[fitted->degree].range);
    for (unsigned k = fitted->degree; k-- > 0;) {
        if (!emit_step(state, k)) {
            return false;
        }
    }
    state->value = low_bytes(out, &state->value, bytes_for(table->total));
    state->value.range = table->total;
    design->result = integer_shift_right(out, &state->value, 8 * (unsigned)table->recipe->guard);
    design->body_end = out->instructions.count;
    return_integer(out, &design->result, design->result.size < 8 ? design->result.size : 8);
    return !out->failed;
}

/* The error apart from that of the products, with the constant not yet moved. */
static interval other_errors(const coefficient_table *table) {
    const double unit = two_to(-8 * table->recipe->guard);
    const double each_way = table->fitted->error + table->error + unit / 2;
    return (interval){-each_way - (1 - unit), each_way};
}

/* Moves every constant by what puts the whole error in the middle of the window. */
static bool centre_table(coefficient_table *table, interval error, curve_design *design) {
    const fitted_curve *fitted = table->fitted;
    const interval window = fitted->function->request->window;
    const double shift = (window.low + window.high - error.low - error.high) / 2;
    design->error = enclose_add(error, point(shift));
    bool fits = lies_within(design->error, window);
    for (unsigned row = 0; row < fitted->count && fits; row++) {
        precise *constant = &table->wholes[row * (fitted->degree + 1)];
        *constant = precise_add(*constant, precise_of(ldexp(shift, 8 * table->recipe->guard)));
        fits = write_row(table, row, design->fragment.data.items);
    }
    return fits;
}

static bool design_with_table(coefficient_table *table, const sum_request *blank,
                              curve_design *design) {
    const curve_function *function = table->fitted->function;
    const double width = width_of(function->request->window);
    code *out = &design->fragment;
    horner_state state = {out, table, blank,
                          .room = (width - width_of(other_errors(table))) * 0.999};
    if (function->samples != NULL) {
        state.room = larger(width - 1, 0.1) * table->recipe->share +
                     (table->fitted->degree - 1.0) * two_to(-8 * table->recipe->upper_guard) +
                     two_to(-8 * table->recipe->guard);
    } else if (state.room < 0) {
        return false;
    }
    design->argument =
        take_parameter(out, bytes_for(function->request->words), function->request->words);
    design->body_start = out->instructions.count;
    out->r1_is_dirty = true; /* The code that it joins may have multiplied. */
    if (!emit_body(&state, design)) {
        return false;
    }
    return function->samples != NULL
               ? tune_table(table, &state.value, design)
               : centre_table(table, enclose_add(state.error, other_errors(table)), design);
}

bool design_curve(const fitted_curve *fitted, const horner_recipe *recipe, const sum_request *blank,
                  unsigned most_bytes, curve_design *design) {
    coefficient_table table;
    finished_code finished = {0};
    *design = (curve_design){0};
    name_method(fitted, design);
    const bool is_designed = round_coefficients(fitted, recipe, &table) &&
                             fitted->count * table.row_size <= most_bytes &&
                             design_with_table(&table, blank, design) &&
                             finish_code(&design->fragment, 0, &finished);
    design->cycles = finished.cycles;
    design->flash_bytes = finished.flash_bytes;
    fitted->function->formula->work += design->fragment.work + 10 * finished.instructions.count +
                                       4 * fitted->count * (fitted->degree + 1);
    finished_code_free(&finished);
    free(table.wholes);
    return is_designed;
}
