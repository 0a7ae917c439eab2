/* compare: one expression by our routines, the Cornell page's methods, its C macros, and float. */
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "cli/commands/probe.h"
#include "cli/common/word_text.h"
#include "cli/engine/route.h"
#include "cli/evaluate/in_float.h"
#include "cli/report/grid.h"

enum {
    FLOAT_ROW = ROUTINES_MACRO + 1,
    ROW_COUNT
};

static const char *const row_names[ROW_COUNT] = {"exact", "classic", "macro", "float"};

typedef struct {
    bool applies;
    problem reason; /* if it does not */
    word_text value;
    double error_lsb;
    uint64_t cycles;
    unsigned flags;
    footprint linked;
} row;

static bool run_in_words(const invocation *call, const question *asked, routine_set routines,
                         row *filled, problem *error) {
    engine_config config = settings_of(call)->engine;
    config.routines = routines;
    config.kind = routines == ROUTINES_MACRO ? ENGINE_AVR : ENGINE_BOTH;
    if (routines == ROUTINES_MACRO && config.rules.mode.saturate) {
        return FAIL(error, STATUS_INPUT, "the macros wrap, and cannot saturate");
    }
    probe tester = {.values.keeps_steps = true};
    result found;
    bool done = check_routine_set(&config, error) &&
                probe_open(&tester, asked, 0, &call->calculator->known, &config, error) &&
                probe_run(&tester, NULL, &found, error);
    for (size_t i = 0; done && i < tester.values.steps.count; i++) {
        const step *taken = &tester.values.steps.items[i];
        done = taken->source->op->loaded == NULL
                   ? footprint_add(&filled->linked, taken->result.routine, error)
                   : FAIL_AT(error, taken->source->place, STATUS_INPUT,
                             "compare has no other form of a loaded function: use check");
    }
    if (done) {
        filled->value = decimal_of(tester.format, found.word);
        filled->error_lsb = probe_error(&tester, NULL, 0, found.word);
        filled->cycles = found.cycles;
        filled->flags = found.flags;
    }
    probe_close(&tester);
    return done;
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

static bool run_in_float(const invocation *call, const tree *formula, row *filled, problem *error) {
    session *calculator = call->calculator;
    truth exact = {0};
    float_result found;
    const bool done = truth_prepare(&exact, formula, mode_of(call), error) &&
                      set_true_constants(&calculator->known, NULL, 0, &exact, error) &&
                      evaluate_in_float(&exact, calculator->machine, calculator->chosen.engine.part,
                                        &found, &filled->linked, error);
    if (done) {
        MPFR_DECL_INIT(shortfall, REAL_PRECISION);
        mpfr_d_sub(shortfall, found.value,
                   truth_evaluate(&exact, 0, last_statement(formula)->root)->nearest, MPFR_RNDN);
        filled->value = float_text(found.value);
        filled->error_lsb =
            ldexp(mpfr_get_d(shortfall, MPFR_RNDN), mode_of(call)->format.fraction_bits);
        filled->cycles = found.cycles;
    }
    truth_free(&exact);
    return done;
}

static void report_as_json(sink *out, const row *rows) {
    for (int i = 0; i < ROW_COUNT; i++) {
        const row *shown = &rows[i];
        sink_printf(out, "{\"routines\":\"%s\",", row_names[i]);
        if (!shown->applies) {
            sink_text(out, "\"value\":null,\"error_lsb\":null,\"cycles\":null,\"flash_bytes\":null,"
                           "\"reason\":");
            sink_json_string(out, shown->reason.message, strlen(shown->reason.message));
            sink_text(out, "}\n");
            continue;
        }
        sink_printf(out,
                    "\"value\":%s,\"error_lsb\":%s,\"cycles\":%" PRIu64
                    ",\"flash_bytes\":%u,\"flags\":[%s]}\n",
                    isfinite(strtod(shown->value.text, NULL)) ? shown->value.text : "null",
                    json_figure(shown->error_lsb).text, shown->cycles, shown->linked.bytes,
                    flags_figure(shown->flags, "\"", ",").text);
    }
}

static void report_as_text(sink *out, const row *rows, double clock_hz) {
    grid table = {.alignment = clock_hz > 0 ? "llrrrrl" : "llrrrl"};
    grid_heading(&table, clock_hz > 0 ? "routines|value|error (LSB)|cycles|time|flash (bytes)|"
                                      : "routines|value|error (LSB)|cycles|flash (bytes)|");
    for (int i = 0; i < ROW_COUNT; i++) {
        const row *shown = &rows[i];
        grid_cell(&table, "%s", row_names[i]);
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
        grid_cell(&table, "%s", flags_figure(shown->flags, "", " ").text);
    }
    grid_print(&table, out);
}

/* What stops the exact routines is an error in the expression. Any other row just says why not. */
static bool fill_rows(const invocation *call, const question *asked, row *rows, problem *error) {
    for (int i = 0; i < ROW_COUNT; i++) {
        row *filled = &rows[i];
        filled->applies = i == FLOAT_ROW
                              ? run_in_float(call, asked->formulas, filled, &filled->reason)
                              : run_in_words(call, asked, (routine_set)i, filled, &filled->reason);
        if (!filled->applies && (i == ROUTINES_EXACT || filled->reason.status == STATUS_FAULT)) {
            *error = filled->reason;
            return false;
        }
    }
    return true;
}

bool run_compare(invocation *call, problem *error) {
    const display *style = &settings_of(call)->style;
    question asked = {.formula_count = 1};
    row rows[ROW_COUNT] = {0};
    const bool done =
        parse_formula(call, call->joined, strlen(call->joined), asked.formulas, error) &&
        fill_rows(call, &asked, rows, error);
    if (done && style->json) {
        report_as_json(&call->calculator->out, rows);
    } else if (done) {
        report_as_text(&call->calculator->out, rows, style->clock_hz);
    }
    for (int i = 0; i < ROW_COUNT; i++) {
        footprint_free(&rows[i].linked);
    }
    question_free(&asked);
    return done;
}
