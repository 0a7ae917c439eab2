/* table: a look-up table of true values, each rounded once. */
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

#include "cli/commands/evaluator.h"
#include "cli/common/messages.h"
#include "cli/convert/writers/writer.h"
#include "cli/walk/walker.h"

enum {
    MOST_ENTRIES = 1 << 24,
    CLOSE_PRECISION = 1024
};

typedef struct {
    const invocation *call;
    input_list inputs;
    program code;
    arithmetic rules;
    real step;
    writer_settings form;
    FILE *spool; /* the words wait here, so that a failure writes nothing and memory stays small */
    uint64_t overflows;
} table_command;

/* The formula's true values, at one precision. */
typedef struct {
    evaluator formula;
    real index;
    real offset;
} tabulator;

typedef struct {
    const table_command *whole;
    tabulator usual;
    tabulator close;
    size_t count;
    uint64_t overflows;
    fx_word words[BATCH_POINTS];
} table_worker;

static void start_tabulator(tabulator *self, long precision) {
    real_init(&self->index);
    real_init(&self->offset);
    real_set_precision(&self->offset, precision);
    self->formula.exact.precision = precision;
}

static bool open_worker(void *worker, const void *shared, problem *error) {
    table_worker *self = worker;
    const table_command *whole = self->whole = shared;
    const session *calculator = whole->call->calculator;
    start_tabulator(&self->usual, REAL_PRECISION);
    start_tabulator(&self->close, CLOSE_PRECISION);
    return evaluator_open(&self->usual.formula, calculator, &whole->code, &whole->inputs, error) &&
           evaluator_open(&self->close.formula, calculator, &whole->code, &whole->inputs, error);
}

static real *input_of_entry(const tabulator *self) {
    return true_value_at(&self->formula.exact, self->formula.inputs[0]);
}

static const real *entry_value(const table_command *whole, tabulator *self, uint64_t number) {
    real_set_scaled(&self->index, (int64_t)number, 0);
    real_mul(&self->offset, &(real_operands){.a = &self->index, .b = &whole->step});
    real_add(input_of_entry(self),
             &(real_operands){.a = &whole->inputs.given[0].low, .b = &self->offset});
    return true_values_result(&self->formula.exact);
}

/* 1 - exp(-100) cannot be told from 1 in the usual precision, and yet its floor is lower. */
static bool has_guess(const tabulator *self) {
    for (step_id id = 0; id < self->formula.code->steps.count; id++) {
        if (true_value_at(&self->formula.exact, id)->is_guess) {
            return true;
        }
    }
    return false;
}

static bool fail_on_entry(const table_command *whole, const real *input, const real *value,
                          problem *error) {
    const excerpt input_name =
        excerpt_of(whole->inputs.names[0].text, whole->inputs.names[0].length);
    if (!real_is_known(value)) {
        return FAIL(error, STATUS_ARITHMETIC, "at %s = %s the expression has no true value",
                    input_name.text, real_to_text(input).text);
    }
    const real_text text = real_to_text(value);
    fx_decimal decimal;
    problem cause;
    fail_out_of_range(&whole->rules, &decimal, text.text,
                      fx_scan_decimal(text.text, strlen(text.text), &decimal), &cause);
    return FAIL(error, cause.status, "at %s = %s, %s, or --overflow saturate clamps it",
                input_name.text, real_to_text(input).text, cause.message);
}

static bool visit_entry(void *worker, uint64_t number, problem *error) {
    table_worker *self = worker;
    const table_command *whole = self->whole;
    const real *value = entry_value(whole, &self->usual, number);
    if (has_guess(&self->usual)) {
        value = entry_value(whole, &self->close, number);
    }
    const fx_result entry =
        real_is_known(value) ? real_to_word(value, &whole->rules.mode) : (fx_result){0, 0};
    if (!real_is_known(value) || refuses_number(&whole->rules, entry)) {
        return fail_on_entry(whole, input_of_entry(&self->usual), value, error);
    }
    self->overflows += (entry.flags & FX_OVERFLOW) != 0;
    self->words[self->count++] = entry.word;
    return true;
}

static void merge_entries(void *worker, void *shared) {
    table_worker *self = worker;
    table_command *whole = shared;
    fwrite(self->words, sizeof *self->words, self->count, whole->spool);
    whole->overflows += self->overflows;
    self->count = self->overflows = 0;
}

static void close_tabulator(tabulator *self) {
    evaluator_close(&self->formula);
    real_clear(&self->index);
    real_clear(&self->offset);
}

static void close_worker(void *worker) {
    table_worker *self = worker;
    close_tabulator(&self->usual);
    close_tabulator(&self->close);
}

static bool count_entries(table_command *whole, problem *error) {
    if (mpfr_sgn(whole->step.nearest) <= 0) {
        return FAIL(error, STATUS_INPUT, "the step must be above 0, and is %s",
                    real_to_text(&whole->step).text);
    }
    real extent;
    real steps;
    mpz_t whole_steps;
    real_init(&extent);
    real_init(&steps);
    mpz_init_set_ui(whole_steps, MOST_ENTRIES);
    const given_input *range = &whole->inputs.given[0];
    real_sub(&extent, &(real_operands){.a = &range->high, .b = &range->low});
    real_div(&steps, &(real_operands){.a = &extent, .b = &whole->step});
    if (real_is_known(&steps)) {
        real_get_whole(&steps, FX_ROUND_FLOOR, whole_steps);
    }
    const bool allowed = mpz_cmp_ui(whole_steps, MOST_ENTRIES) < 0;
    whole->form.count = mpz_get_ui(whole_steps) + 1;
    real_clear(&extent);
    real_clear(&steps);
    mpz_clear(whole_steps);
    if (!allowed) {
        return FAIL(
            error, STATUS_INPUT,
            "the table would have more entries than the limit of 2^24 (%d): take a longer step",
            MOST_ENTRIES);
    }
    return true;
}

static bool read_form(const invocation *call, table_command *whole, problem *error) {
    const char *const *values = call->typed->values;
    whole->rules = config_of(call)->rules;
    whole->rules.mode.format = whole->code.steps.items[program_result(&whole->code)].format;
    whole->form = (writer_settings){.form = settings_of(call)->style.json ? FORM_JSON : FORM_HEX,
                                    .format = whole->rules.mode.format,
                                    .name = values[OPTION_NAME],
                                    .progmem = values[OPTION_PROGMEM] != NULL};
    if (values[OPTION_TO] != NULL && !parse_form(values[OPTION_TO], &whole->form.form, error)) {
        return false;
    }
    return writer_check(&whole->form, error);
}

static bool read_table(invocation *call, table_command *whole, problem *error) {
    const char *step_text = option_value(call, OPTION_STEP);
    input_list *inputs = &whole->inputs;
    if (step_text == NULL || call->inputs.count != 1 ||
        strstr(call->inputs.items[0], "..") == NULL) {
        return fail_with_usage(call, error);
    }
    /* A command's settings hold for its run alone. */
    fx_mode *mode = &call->calculator->chosen.engine.rules.mode;
    mode->rounding = mode->rounding == FX_ROUND_DEFAULT ? FX_ROUND_HALF_UP : mode->rounding;
    if (!constant_value(call, (name){step_text, strlen(step_text)}, &whole->step, error) ||
        !read_inputs(call, inputs, error) ||
        !read_formula(call, call->joined, inputs, NULL, &whole->code, error) ||
        !choose_inputs(inputs, &call->calculator->known, &whole->code, 1, true, error)) {
        return false;
    }
    order_as_given(inputs);
    inputs->count = 1; /* any other variable must have a value */
    return read_form(call, whole, error) && count_entries(whole, error);
}

static bool fail_on_spool(problem *error) {
    return FAIL(error, STATUS_FAULT, "cannot keep the table in a temporary file: %s",
                strerror(errno));
}

static bool write_table(const table_command *whole, sink *out, problem *error) {
    if (fflush(whole->spool) != 0 || ferror(whole->spool) ||
        fseek(whole->spool, 0, SEEK_SET) != 0) {
        return fail_on_spool(error);
    }
    char *comment;
    if (asprintf(&comment, "%s for %s, step %s", whole->call->joined, whole->inputs.given[0].text,
                 whole->call->typed->values[OPTION_STEP]) < 0) {
        return FAIL_NO_MEMORY(error);
    }
    writer_settings form = whole->form;
    form.comment = comment;
    word_output writer;
    writer_start(&writer, out, &form);
    for (fx_word word; fread_unlocked(&word, sizeof word, 1, whole->spool) == 1;) {
        writer_put(&writer, word);
    }
    const bool written =
        writer.count == form.count ? writer_finish(&writer, error) : fail_on_spool(error);
    free(comment);
    return written;
}

static bool make_table(invocation *call, table_command *whole, problem *error) {
    walk_job job = {.label = "table",
                    .shared = whole,
                    .worker_size = sizeof(table_worker),
                    .open = open_worker,
                    .visit = visit_entry,
                    .merge = merge_entries,
                    .close = close_worker};
    if (!thread_option(call, &job.threads, error) || !read_table(call, whole, error)) {
        return false;
    }
    job.end = whole->form.count;
    whole->spool = tmpfile();
    if (whole->spool == NULL) {
        return fail_on_spool(error);
    }
    replacement *file = open_output(call, error);
    if (file == NULL) {
        return false;
    }
    if (!walk(&job, error) || !write_table(whole, replacement_sink(file), error)) {
        replacement_discard(file);
        return false;
    }
    return replacement_commit(file, error);
}

bool run_table(invocation *call, problem *error) {
    table_command whole = {.call = call};
    real_init(&whole.step);
    const bool done = make_table(call, &whole, error);
    if (done && whole.overflows > 0) {
        print_remark(PROGRAM, &call->where, "warning",
                     "%" PRIu64 " of %" PRIu64 " values did not fit, and %s", whole.overflows,
                     whole.form.count, whole.rules.mode.saturate ? "saturated" : "wrapped");
    }
    if (whole.spool != NULL) {
        fclose(whole.spool);
    }
    real_clear(&whole.step);
    program_free(&whole.code);
    inputs_free(&whole.inputs);
    return done;
}
