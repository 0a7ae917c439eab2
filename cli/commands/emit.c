/* emit: a formula as a C function, and a report on how good that is. */
#include <errno.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#include "cli/commands/emit_c.h"
#include "cli/commands/evaluator.h"
#include "cli/commands/sweep.h"
#include "cli/common/messages.h"
#include "cli/common/word_text.h"
#include "cli/interpret/bind.h"
#include "cli/load/generated.h"

/* The report comes unasked, so it has to be quick. `sweep` takes a larger sample. */
static const sampling quick_sampling = {1 << 16, 1 << 16};

typedef struct {
    invocation *call;
    const char *name;
    engine_config config;
    input_list inputs;
    program code;
    word_values words;
    LIST_OF(step_id) parameters;
    LIST_OF(name) parameter_names;
    char *text;
    sweep_findings found;
    sink out; /* for the text, and then for the report */
} emit_command;

/* A variable that has a value and no range is a constant, and any other is a parameter. */
static bool find_parameters(emit_command *emit, problem *error) {
    const program *code = &emit->code;
    const variables *known = &emit->call->calculator->known;
    for (size_t i = 0; i < code->bindings.count; i++) {
        const name variable = code->variables.names.items[i];
        const step_id input = code->bindings.items[i].input;
        if (input == NO_STEP || !is_free(&emit->inputs, known, variable)) {
            continue;
        }
        if (!LIST_APPEND(emit->parameters, error, input) ||
            !LIST_APPEND(emit->parameter_names, error, variable)) {
            return false;
        }
    }
    return words_prepare(&emit->words, code, NULL, error) &&
           bind_variables(&(program_values){code, &emit->words, NULL}, known,
                          emit->parameter_names.items, (unsigned)emit->parameters.count, error);
}

static bool read_emit(emit_command *emit, problem *error) {
    invocation *call = emit->call;
    if (emit->config.rules.overflow == OVERFLOW_ERROR) {
        return FAIL(error, STATUS_INPUT,
                    "the library cannot report an error on overflow: it wraps or saturates");
    }
    if (!read_inputs(call, &emit->inputs, error) ||
        !read_formula(call, call->joined, &emit->inputs, &emit->config, &emit->code, error) ||
        !find_parameters(emit, error)) {
        return false;
    }
    if (emit->parameters.count > MOST_INPUTS) {
        return true;
    }
    return choose_inputs(&emit->inputs, &call->calculator->known, &emit->code, 1, false, error) &&
           domain_of(call, &emit->inputs, quick_sampling, &emit->found.inputs, error);
}

static bool print_text(emit_command *emit, problem *error) {
    const c_function function = {emit->name, &emit->words, emit->parameters.items,
                                 emit->parameters.count};
    const int file = memfd_create("emit", MFD_CLOEXEC);
    if (file < 0) {
        return FAIL(error, STATUS_FAULT, "cannot keep the code in memory: %s", strerror(errno));
    }
    sink_open(&emit->out, file, "the code");
    bool done = print_c_function(&emit->out, &function, error) && sink_flush(&emit->out, error);
    if (done) {
        const off_t size = lseek(file, 0, SEEK_CUR);
        emit->text = calloc((size_t)size + 1, 1);
        if (emit->text == NULL || pread(file, emit->text, (size_t)size, 0) != size) {
            done = FAIL_NO_MEMORY(error);
        }
    }
    close(file);
    return done;
}

/* A function keeps nothing from call to call, so a filter's state is lost. */
static void warn_of_dropped_assignments(const emit_command *emit) {
    const program *code = &emit->code;
    const statement *last = &code->statements.items[code->statements.count - 1];
    for (size_t i = 0; i < code->bindings.count; i++) {
        const span target = code->bindings.items[i].unread_target;
        if (target.length > 0 && !(last->assigns && target.start == last->place.start)) {
            const name variable = code->variables.names.items[i];
            print_remark(PROGRAM, &emit->call->where, "warning",
                         "the assignment to %s is dropped: the function returns one value, and "
                         "keeps nothing between calls",
                         excerpt_of(variable.text, variable.length).text);
        }
    }
}

/* The compiled function must give the calculator's words, wherever that has one. */
static bool run_compiled(const emit_command *emit, const c_call *call, evaluator *formula,
                         cycle_tally *cycles, problem *error) {
    const domain *points = &emit->found.inputs;
    sim *chip = engine_chip_for(formula->machine, call->function->code.image, error);
    for (uint64_t number = 0; chip != NULL && number < points->points; number++) {
        fx_word point[MOST_INPUTS];
        c_result compiled;
        domain_point(points, number, point);
        if (!evaluate_words(formula, point, error)) {
            continue;
        }
        if (!c_call_run(chip, call, point, &compiled, error)) {
            return false;
        }
        if (compiled.word != formula->words.total.word) {
            return FAIL(error, STATUS_FAULT,
                        "as compiled, %s gives %s and not %s%s: try other --cflags", emit->name,
                        hex_of(formula->format, compiled.word).text,
                        hex_of(formula->format, formula->words.total.word).text,
                        at_point(points, point).text);
        }
        count_cycles(cycles, compiled.cycles, (formula->words.total.flags & FLAG_GENERIC) != 0);
    }
    return chip != NULL;
}

static bool report_compiled(emit_command *emit, problem *error) {
    const settings *chosen = settings_of(emit->call);
    const generated_source source = {"emitted.c", emit->text, chosen->cflags, emit->name};
    const sim_routine *routine;
    problem cause;
    elf_image *image = build_generated(&source, emit->config.part, &routine, &cause);
    report_label(&emit->out, "cycles");
    if (image == NULL) {
        sink_printf(&emit->out, "not measured: %s\n", cause.message);
        return true;
    }
    const loaded_function function = {.code = *routine};
    evaluator formula = {0};
    c_call call;
    cycle_tally cycles = {0};
    const bool done =
        evaluator_open(&formula, emit->call->calculator, &emit->code, &emit->inputs, error) &&
        c_call_plan(&call, &function, emit->inputs.formats, emit->inputs.count, formula.format,
                    error) &&
        run_compiled(emit, &call, &formula, &cycles, error);
    if (done && cycles.count > 0) {
        report_cycles(&emit->out, &cycles, chosen->style.clock_hz);
        sink_printf(&emit->out, ", in %u bytes, by avr-gcc %s\n", routine->image->flash_size,
                    chosen->cflags);
    } else {
        sink_text(&emit->out, "not measured\n");
    }
    evaluator_close(&formula);
    elf_image_free(image);
    return done;
}

static bool measure(emit_command *emit, problem *error) {
    sink_open(&emit->out, STDERR_FILENO, "the report");
    if (emit->parameters.count > MOST_INPUTS) {
        sink_printf(&emit->out,
                    "%s: note: with more than %d parameters, the error is not measured\n", PROGRAM,
                    MOST_INPUTS);
        return true;
    }
    const sweep_job job = {.code = &emit->code, .inputs = &emit->inputs};
    if (!sweep_points(emit->call, &job, &emit->found, error)) {
        return false;
    }
    sweep_summary(&emit->out, &emit->found);
    return report_compiled(emit, error);
}

static bool emit_formula(emit_command *emit, problem *error) {
    if (!read_emit(emit, error) || !print_text(emit, error)) {
        return false;
    }
    replacement *file = open_output(emit->call, error);
    if (file == NULL) {
        return false;
    }
    if (!measure(emit, error)) {
        replacement_discard(file);
        return false;
    }
    sink_text(replacement_sink(file), emit->text);
    if (!replacement_commit(file, error)) {
        return false;
    }
    sink_drain(&emit->out);
    warn_of_dropped_assignments(emit);
    return true;
}

bool run_emit(invocation *call, problem *error) {
    emit_command *emit = calloc(1, sizeof *emit);
    if (emit == NULL) {
        return FAIL_NO_MEMORY(error);
    }
    emit->call = call;
    emit->name =
        option_value(call, OPTION_NAME) != NULL ? option_value(call, OPTION_NAME) : "formula";
    emit->config = *config_of(call);
    emit->config.kind = ENGINE_BOTH; /* the core alone has no routines to call */
    const bool done = emit_formula(emit, error);
    free(emit->text);
    free(emit->parameters.items);
    free(emit->parameter_names.items);
    words_free(&emit->words);
    program_free(&emit->code);
    inputs_free(&emit->inputs);
    free(emit);
    return done;
}
