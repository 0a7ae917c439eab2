#include "cli/commands/each.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/common/formats.h"
#include "cli/common/messages.h"
#include "cli/common/replace_file.h"
#include "cli/convert/readers/reader.h"
#include "cli/interpret/bind.h"
#include "cli/report/plot.h"
#include "cli/report/points.h"
#include "cli/session/calculate.h"
#include "cli/session/warnings.h"
#include "cli/walk/interrupt.h"
#include "cli/walk/progress.h"

enum {
    SAMPLES_BETWEEN_UPDATES = 4096
};

static const name sample_name = {"x", 1};

typedef struct {
    session *calculator;
    source_line statements; /* with the file and line of the sample in hand */
    problem failure;        /* of the statements, rather than of a sample */
    variable_type sample_type;
    uint64_t type_changes; /* of the variables, when the statements were last lowered */
    fx_format output_format;
    progress shown;

    uint64_t samples;
    uint64_t overflows;
    cycle_tally cycles;
    error_tally errors;
    replacement *svg;
    envelope fixed_line;
    envelope exact_line;
    envelope error_line;
    sink summary;
} each_run;

static void record_sample(each_run *run, unsigned flags) {
    const session *calculator = run->calculator;
    const size_t count = calculator->line.statements.count;
    const statement_result *last = &calculator->results.items[count - 1];
    uint64_t cycles = 0;
    for (size_t i = 0; i < count; i++) {
        cycles += calculator->results.items[i].value.cycles;
        flags |= calculator->results.items[i].value.flags;
    }
    run->output_format = last->format;
    count_cycles(&run->cycles, cycles, (flags & FLAG_GENERIC) != 0);
    count_error(&run->errors, last->error_lsb);
    run->overflows += (flags & FX_OVERFLOW) != 0;
    if (run->svg != NULL) {
        envelope_add(
            &run->fixed_line, run->samples,
            ldexp((double)fx_raw(last->format, last->value.word), -last->format.fraction_bits));
        envelope_add(&run->exact_line, run->samples,
                     mpfr_get_d(last->true_value->nearest, MPFR_RNDN));
        envelope_add(&run->error_line, run->samples, last->error_lsb);
    }
    if (++run->samples % SAMPLES_BETWEEN_UPDATES == 0) {
        progress_update(&run->shown, run->samples);
    }
}

static bool set_sample(each_run *run, const number_read *number, fx_result *sample,
                       problem *error) {
    session *calculator = run->calculator;
    arithmetic rules = calculator->chosen.engine.rules;
    rules.mode.format = run->sample_type.format;
    if (!word_from_decimal(&rules, &number->decimal, number->text, number->length, sample, error)) {
        return false;
    }
    stored_variable *x = type_variable(&calculator->known, sample_name, run->sample_type, error);
    if (x == NULL) {
        return false;
    }
    x->has_value = true;
    x->word = sample->word;
    real_set_decimal(&x->true_value, &number->decimal);
    return true;
}

/* The statements may give a variable another format, and must then read it in that. */
static bool run_statements(each_run *run) {
    session *calculator = run->calculator;
    if (run->type_changes != calculator->known.type_changes) {
        run->type_changes = calculator->known.type_changes;
        if (!prepare_line(calculator, &run->statements, &run->failure)) {
            return false;
        }
    }
    return run_line(calculator, &run->failure);
}

static bool take_sample(void *context, const number_read *number, problem *error) {
    each_run *run = context;
    session *calculator = run->calculator;
    fx_result sample;
    if (calculator->out.error_number != 0) {
        return sink_flush(&calculator->out, error);
    }
    if (interrupted) {
        return FAIL(error, STATUS_FAULT, "interrupted");
    }
    if (!set_sample(run, number, &sample, error)) {
        return false;
    }
    run->statements.number = number->line;
    if (!run_statements(run)) {
        *error = run->failure;
        return false;
    }
    /* A filter underflows as a matter of course, and the summary counts the overflows. */
    report_result(&calculator->out, &calculator->chosen.style,
                  &calculator->results.items[calculator->line.statements.count - 1]);
    record_sample(run, sample.flags);
    return true;
}

static void summarise(each_run *run) {
    const settings *chosen = &run->calculator->chosen;
    sink *out = &run->summary;
    sink_open(out, STDERR_FILENO, "the summary");
    report_label(out, "samples");
    sink_printf(out, "%" PRIu64, run->samples);
    if (run->overflows > 0) {
        sink_printf(out, ", %" PRIu64 " with an overflow", run->overflows);
    }
    sink_char(out, '\n');
    if (run->errors.count > 0) {
        report_label(out, "error");
        sink_printf(out, "worst %s LSB (%+.2g), RMS %s LSB\n",
                    error_figure(worst_error(&run->errors)).text,
                    ldexp(worst_error(&run->errors), -run->output_format.fraction_bits),
                    size_figure(rms_error(&run->errors)).text);
    }
    if (run->samples > 0 && chosen->engine.kind != ENGINE_CORE) {
        report_label(out, "cycles");
        report_cycles(out, &run->cycles, chosen->style.clock_hz);
        sink_text(out, " per sample\n");
    }
    if (run->cycles.most > 0 && chosen->engine.kind != ENGINE_CORE && chosen->style.clock_hz > 0) {
        report_label(out, "sample rate");
        sink_printf(out, "at most %s at %s\n",
                    rate_figure(chosen->style.clock_hz / (double)run->cycles.most).text,
                    rate_figure(chosen->style.clock_hz).text);
    }
    sink_drain(out);
}

static bool write_plot(each_run *run, problem *error) {
    const fx_format format = run->output_format;
    const format_name format_label = name_of_format(format);
    char subtitle[128];
    snprintf(subtitle, sizeof subtitle,
             "%s (1 LSB = %.4g) beside exact arithmetic, %" PRIu64 " samples", format_label.text,
             ldexp(1, -format.fraction_bits), run->samples);
    const plot drawn = {
        run->statements.text,
        subtitle,
        "time (samples)",
        0,
        1,
        run->samples,
        {{"value", {{&run->fixed_line, format_label.text}, {&run->exact_line, "exact"}}},
         {"error (LSB)", {{&run->error_line, NULL}}}},
        .panel_count = 2};
    replacement *file = run->svg;
    run->svg = NULL;
    plot_to_svg(replacement_sink(file), &drawn);
    return replacement_commit(file, error);
}

/* The samples have the format that x was declared in, before the statements or in them. */
static variable_type type_of_samples(const session *calculator) {
    const program *line = &calculator->line;
    const step_id input = program_input(line, sample_name);
    const stored_variable *held = find_variable(&calculator->known, sample_name);
    const bool was_declared = held != NULL && held->type.kind == TYPE_DECLARED;
    const variable_type plain = {TYPE_FOLLOWS_FORMAT, line->rules.mode.format};
    if (input == NO_STEP) {
        return was_declared ? held->type : plain;
    }
    const fx_format format = line->steps.items[input].format;
    const bool is_declared = was_declared || ((held == NULL || held->type.kind != TYPE_OF_CAST) &&
                                              !same_format(format, plain.format));
    return is_declared ? (variable_type){TYPE_DECLARED, format} : plain;
}

static bool check_starting_values(const session *calculator, problem *error) {
    const program *line = &calculator->line;
    if (bind_variables(&(program_values){.code = line}, &calculator->known, &sample_name, 1,
                       error)) {
        return true;
    }
    const name unset = program_text(line, error->place);
    problem_append(error, " (a variable needs a starting value, as in %s=0)",
                   excerpt_of(unset.text, unset.length).text);
    return false;
}

static bool prepare(each_run *run, const char *svg, problem *error) {
    session *calculator = run->calculator;
    const program *line = &calculator->line;
    if (!prepare_line(calculator, &run->statements, error)) {
        return false;
    }
    if (line->statements.count == 0) {
        return FAIL(error, STATUS_INPUT, "--each needs statements, as in 'y += 0.125*(x-y)'");
    }
    if (!check_starting_values(calculator, error)) {
        return false;
    }
    run->sample_type = type_of_samples(calculator);
    run->type_changes = calculator->known.type_changes;
    run->output_format = line->steps.items[program_result(line)].format;
    note_formats(calculator, NULL, line);
    hint_at_habits(calculator, NULL, line);
    if (svg != NULL) {
        run->svg = replacement_open(svg, error);
    }
    return svg == NULL || run->svg != NULL;
}

static exit_status run_stream(each_run *run, text_input *input) {
    sink *out = &run->calculator->out;
    const reader_settings reading = {.is_plain = true, .results = out, .program = PROGRAM};
    source_line where = {0};
    problem error;
    run->statements.file = text_input_name(input);
    run->shown = progress_start("--each", 0);
    run->shown.wanted &= !isatty(STDOUT_FILENO) && !isatty(STDIN_FILENO);

    const struct sigaction before = catch_interrupts();
    bool done = read_numbers(input, &reading, take_sample, run, &where, &error);
    release_interrupts(&before);
    progress_end(&run->shown);
    sink_drain(out);
    if (interrupted) {
        done = FAIL(&error, STATUS_FAULT, "interrupted after %" PRIu64 " sample%s", run->samples,
                    plural(run->samples));
    }
    if (done || interrupted || out->error_number != 0) {
        where = (source_line){0};
        done = sink_flush(out, &error) && done && (run->svg == NULL || write_plot(run, &error));
        summarise(run);
    }
    if (!done) {
        const bool in_statements = run->failure.status != STATUS_OK;
        print_problem(PROGRAM, in_statements ? &run->statements : &where,
                      in_statements ? &run->failure : &error);
    }
    return done ? STATUS_OK : error.status;
}

static exit_status open_and_run(each_run *run, const command_line *typed, const char *samples) {
    problem error;
    text_input *input = prepare(run, typed->values[OPTION_SVG], &error)
                            ? text_input_open(samples, NULL, &error)
                            : NULL;
    if (input == NULL) {
        print_problem(PROGRAM, &run->statements, &error);
        return error.status;
    }
    const exit_status status = run_stream(run, input);
    text_input_close(input);
    return status;
}

exit_status run_each(session *calculator, const command_line *typed, const char *statements,
                     const char *samples) {
    each_run *run = calloc(1, sizeof *run);
    if (run == NULL) {
        print_remark(PROGRAM, NULL, "error", "out of memory");
        return STATUS_FAULT;
    }
    display *style = &calculator->chosen.style;
    const print_field usual_field = style->field;
    if (usual_field == PRINT_ALL && typed->values[OPTION_PRINT] == NULL) {
        style->field = PRINT_DEC;
    }
    calculator->runs_each = true;
    run->calculator = calculator;
    run->statements = (source_line){.text = statements, .length = strlen(statements)};

    const exit_status status = open_and_run(run, typed, samples);
    calculator->runs_each = false;
    style->field = usual_field;
    replacement_discard(run->svg);
    free(run);
    return status;
}
