/* table: a look-up table of true values, each rounded once. */
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

#include "cli/commands/formula.h"
#include "cli/common/messages.h"
#include "cli/convert/writer.h"
#include "cli/walk/walker.h"

enum {
    MOST_ENTRIES = 1 << 24
};

typedef struct {
    const invocation *call;
    question asked;
    arithmetic rules;
    real step;
    writer_settings form;
    FILE *spool; /* the words wait here, so that a failure writes nothing and memory stays small */
    uint64_t overflows;
} table;

typedef struct {
    const table *whole;
    truth exact;
    node_id input;
    real index;
    real offset;
    size_t count;
    uint64_t overflows;
    fx_word words[BATCH_POINTS];
} tabulator;

static bool open_tabulator(void *worker, const void *shared, problem *error) {
    tabulator *self = worker;
    const table *whole = self->whole = shared;
    const tree *formula = whole->asked.formulas;
    self->input =
        formula->uses.items[name_index_find(&formula->variables, whole->asked.inputs[0])].input;
    real_init(&self->index);
    real_init(&self->offset);
    return truth_prepare(&self->exact, formula, &whole->rules.mode, error) &&
           set_true_constants(&whole->call->calculator->known, whole->asked.inputs, 1, &self->exact,
                              error);
}

static bool fail_on_entry(const table *whole, const real *input, const real *value,
                          problem *error) {
    const excerpt input_name =
        excerpt_of(whole->asked.inputs[0].text, whole->asked.inputs[0].length);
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
    tabulator *self = worker;
    const table *whole = self->whole;
    const tree *formula = whole->asked.formulas;
    real *input = truth_at(&self->exact, self->input);
    real_set_scaled(&self->index, (int64_t)number, 0);
    real_mul(&self->offset, &self->index, &whole->step, NULL);
    real_add(input, &whole->asked.ranges[0].low, &self->offset, NULL);

    const real *value = truth_evaluate(&self->exact, 0, last_statement(formula)->root);
    const fx_result entry =
        real_is_known(value) ? real_to_word(value, &whole->rules.mode) : (fx_result){0, 0};
    if (!real_is_known(value) || refuses_number(&whole->rules, entry)) {
        return fail_on_entry(whole, input, value, error);
    }
    self->overflows += (entry.flags & FX_OVERFLOW) != 0;
    self->words[self->count++] = entry.word;
    return true;
}

static void merge_entries(void *worker, void *shared) {
    tabulator *self = worker;
    table *whole = shared;
    fwrite(self->words, sizeof *self->words, self->count, whole->spool);
    whole->overflows += self->overflows;
    self->count = self->overflows = 0;
}

static void close_tabulator(void *worker) {
    tabulator *self = worker;
    truth_free(&self->exact);
    real_clear(&self->index);
    real_clear(&self->offset);
}

static bool count_entries(table *whole, problem *error) {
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
    real_sub(&extent, &whole->asked.ranges[0].high, &whole->asked.ranges[0].low, NULL);
    real_div(&steps, &extent, &whole->step, NULL);
    if (real_is_known(&steps)) {
        real_get_whole(&steps, FX_ROUND_FLOOR, whole_steps);
    }
    const bool allowed = mpz_cmp_ui(whole_steps, MOST_ENTRIES) < 0;
    whole->form.count = mpz_get_ui(whole_steps) + 1;
    real_clear(&extent);
    real_clear(&steps);
    mpz_clear(whole_steps);
    return allowed ||
           FAIL(error, STATUS_INPUT,
                "the table would have more entries than the limit of 2^24 (%d): take a longer step",
                MOST_ENTRIES);
}

static bool read_form(const invocation *call, table *whole, problem *error) {
    const char *const *values = call->asked->values;
    whole->rules = settings_of(call)->engine.rules;
    if (whole->rules.mode.rounding == FX_ROUND_DEFAULT) {
        whole->rules.mode.rounding = FX_ROUND_HALF_UP;
    }
    whole->form = (writer_settings){.form = settings_of(call)->style.json ? FORM_JSON : FORM_HEX,
                                    .format = whole->rules.mode.format,
                                    .name = values[OPTION_NAME],
                                    .progmem = values[OPTION_PROGMEM] != NULL};
    return (values[OPTION_TO] == NULL || parse_form(values[OPTION_TO], &whole->form.form, error)) &&
           writer_check(&whole->form, error);
}

static bool read_table(invocation *call, table *whole, problem *error) {
    const char *step_text = call->asked->values[OPTION_STEP];
    if (step_text == NULL || call->ranges.count != 1) {
        return fail_with_usage(call, error);
    }
    if (!read_form(call, whole, error) ||
        !constant_value(call, step_text, strlen(step_text), &whole->step, error) ||
        !read_question(call, 1, &whole->asked, error)) {
        return false;
    }
    /* Any other variable must have a value. */
    whole->asked.inputs[0] = whole->asked.ranges[0].variable;
    return count_entries(whole, error);
}

static bool fail_on_spool(problem *error) {
    return FAIL(error, STATUS_FAULT, "cannot keep the table in a temporary file: %s",
                strerror(errno));
}

static bool write_table(const table *whole, sink *out, problem *error) {
    if (fflush(whole->spool) != 0 || ferror(whole->spool) ||
        fseek(whole->spool, 0, SEEK_SET) != 0) {
        return fail_on_spool(error);
    }
    char *comment;
    if (asprintf(&comment, "%s for %s, step %s", whole->call->joined, whole->asked.ranges[0].text,
                 whole->call->asked->values[OPTION_STEP]) < 0) {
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

static bool make_table(invocation *call, table *whole, problem *error) {
    walk_job job = {"table",        .shared = whole, .worker_size = sizeof(tabulator),
                    open_tabulator, visit_entry,     merge_entries,
                    close_tabulator};
    replacement *file = thread_option(call, &job.threads, error) && read_table(call, whole, error)
                            ? open_output(call, error)
                            : NULL;
    if (file == NULL) {
        return false;
    }
    job.end = whole->form.count;
    whole->spool = tmpfile();
    if ((whole->spool == NULL && !fail_on_spool(error)) || !walk(&job, error) ||
        !write_table(whole, replacement_sink(file), error)) {
        replacement_discard(file);
        return false;
    }
    return replacement_commit(file, error);
}

bool run_table(invocation *call, problem *error) {
    table whole = {.call = call};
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
    question_free(&whole.asked);
    return done;
}
