/* compare: one expression by our routines, the Cornell page's methods, its C macros, and float. */
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "cli/commands/evaluator.h"
#include "cli/common/word_text.h"
#include "cli/interpret/floats.h"
#include "cli/report/grid.h"

enum {
    FLOAT_ROW = 3,
    ROW_COUNT = 5
};

/* Scripts may take a row by its place, so a new one goes last. */
static const routine_set row_sets[ROW_COUNT] = {ROUTINES_EXACT, ROUTINES_CLASSIC, ROUTINES_MACRO,
                                                [FLOAT_ROW + 1] = ROUTINES_SMALL};

static const char *row_name(int number) {
    return number == FLOAT_ROW ? "float" : routine_set_name(row_sets[number]);
}

static const input_list no_inputs;

typedef struct {
    bool applies;
    problem reason; /* if it does not */
    word_text value;
    double error_lsb;
    uint64_t cycles;
    unsigned flags;
    footprint linked;
} row;

static bool run_in_words(evaluator *formula, row *filled, problem *error) {
    const program *code = formula->code;
    const step *loaded = program_loaded_call(code);
    if (loaded != NULL) {
        return FAIL_AT(error, loaded->place, STATUS_INPUT,
                       "compare has no other form of a loaded function: use check");
    }
    if (!evaluate_words(formula, NULL, error)) {
        return false;
    }
    for (const step *at = code->steps.items; at < code->steps.items + code->steps.count; at++) {
        if (at->kind == STEP_OPERATION && at->route.kind != ROUTE_INLINE &&
            !footprint_add(&filled->linked, route_name(&at->route), error)) {
            return false;
        }
    }
    const word_result *result = &formula->words.total;
    filled->value = decimal_of(formula->format, result->word);
    filled->error_lsb = evaluator_error(formula, evaluate_true_value(formula, NULL, 0));
    filled->cycles = result->cycles;
    filled->flags = result->flags;
    return true;
}

/* The fewest digits that tell this float from its neighbours. */
static word_text float_text(float value) {
    word_text written;
    for (int digits = 6; digits <= 9; digits++) {
        snprintf(written.text, sizeof written.text, "%.*g", digits,
                 isnan(value) ? (double)NAN : (double)value);
        if (strtof(written.text, NULL) == value) {
            break;
        }
    }
    return written;
}

static bool run_in_float(evaluator *formula, row *filled, problem *error) {
    float_result found;
    if (!floats_run(&formula->exact, formula->machine, &found, &filled->linked, error)) {
        return false;
    }
    MPFR_DECL_INIT(excess, REAL_PRECISION);
    mpfr_d_sub(excess, found.value, evaluate_true_value(formula, NULL, 0)->nearest, MPFR_RNDN);
    filled->value = float_text(found.value);
    filled->error_lsb = ldexp(mpfr_get_d(excess, MPFR_RNDN), formula->format.fraction_bits);
    filled->cycles = found.cycles;
    return true;
}

static bool fill_row(invocation *call, int number, row *filled, problem *error) {
    engine_config config = *config_of(call);
    config.routines = row_sets[number];
    config.kind = config.routines == ROUTINES_MACRO ? ENGINE_AVR : ENGINE_BOTH;
    if (config.routines == ROUTINES_MACRO && config.rules.mode.saturate) {
        return FAIL(error, STATUS_INPUT, "the macros wrap, and cannot saturate");
    }
    program code = {0};
    evaluator formula = {0};
    const bool is_float = number == FLOAT_ROW;
    const bool done =
        check_routine_set(&config, error) &&
        (number == 0 ? read_formula : lower_formula)(call, call->joined, &no_inputs,
                                                     is_float ? NULL : &config, &code, error) &&
        evaluator_open(&formula, call->calculator, &code, &no_inputs, error) &&
        (is_float ? run_in_float : run_in_words)(&formula, filled, error);
    evaluator_close(&formula);
    program_free(&code);
    return done;
}

static void report_row_as_json(sink *out, const char *routines, const row *shown) {
    const bool is_number = shown->applies && isfinite(strtod(shown->value.text, NULL));
    json_writer json = json_start(out);
    json_string(&json, "routines", routines);
    json_digits(&json, "value", is_number ? shown->value.text : NULL);
    json_number(&json, "error_lsb", shown->applies ? shown->error_lsb : NAN);
    json_number(&json, "cycles", shown->applies ? (double)shown->cycles : NAN);
    json_number(&json, "flash_bytes", shown->applies ? (double)shown->linked.bytes : NAN);
    if (shown->applies) {
        json_flags(&json, shown->flags);
    } else {
        json_string(&json, "reason", shown->reason.message);
    }
    json_close(&json);
}

static void report_as_text(sink *out, const row *rows, double clock_hz) {
    grid table = {.alignment = clock_hz > 0 ? "llrrrrl" : "llrrrl"};
    grid_heading(&table, clock_hz > 0 ? "routines|value|error (LSB)|cycles|time|flash (bytes)|"
                                      : "routines|value|error (LSB)|cycles|flash (bytes)|");
    for (int i = 0; i < ROW_COUNT; i++) {
        const row *shown = &rows[i];
        grid_cell(&table, "%s", row_name(i));
        if (!shown->applies) {
            grid_cell(&table, "(%s)", shown->reason.message);
            grid_end_row(&table);
            continue;
        }
        grid_cell(&table, "%s", shown->value.text);
        grid_cell(&table, "%s", error_figure(shown->error_lsb).text);
        grid_cell(&table, "%" PRIu64, shown->cycles);
        if (clock_hz > 0) {
            grid_cell(&table, "%s", time_figure((double)shown->cycles, clock_hz).text);
        }
        grid_cell(&table, "%u", shown->linked.bytes);
        grid_cell(&table, "%s", flags_figure(shown->flags, " ").text);
    }
    grid_print(&table, out);
}

/* What stops the exact routines is an error in the expression. Any other row just says why not. */
static bool fill_rows(invocation *call, row *rows, problem *error) {
    for (int i = 0; i < ROW_COUNT; i++) {
        row *filled = &rows[i];
        filled->applies = fill_row(call, i, filled, &filled->reason);
        if (!filled->applies && (i == 0 || filled->reason.status == STATUS_FAULT)) {
            *error = filled->reason;
            return false;
        }
    }
    return true;
}

bool run_compare(invocation *call, problem *error) {
    const display *style = &settings_of(call)->style;
    row rows[ROW_COUNT] = {0};
    const bool done = fill_rows(call, rows, error);
    if (done && !style->json) {
        report_as_text(&call->calculator->out, rows, style->clock_hz);
    }
    for (int i = 0; i < ROW_COUNT; i++) {
        if (done && style->json) {
            report_row_as_json(&call->calculator->out, row_name(i), &rows[i]);
        }
        footprint_free(&rows[i].linked);
    }
    return done;
}
