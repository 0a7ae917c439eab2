#include "cli/compile/in_float.h"

#include <stdlib.h>

#include "cli/compile/file_text.h"
#include "cli/load/generated.h"

enum {
    SAMPLES = 1000,
    STRIDE = 1000000007
};

/* In C, with what turns our units into libm's: A, B and C are the operands. */
typedef struct {
    const char *text;
    double before;
    double after;
} c_form;

static const c_form c_forms[OP_LOADED] = {[OP_MUL] = {"A * B", 1, 1},
                                          [OP_ADD] = {"A + B", 1, 1},
                                          [OP_SUB] = {"A - B", 1, 1},
                                          [OP_DIV] = {"A / B", 1, 1},
                                          [OP_NEG] = {"-A", 1, 1},
                                          [OP_SHL] = {"A", 1, 1},
                                          [OP_SHR] = {"A", 1, 1},
                                          [OP_CAST] = {"A", 1, 1},
                                          [OP_SQRT] = {"sqrt(A)", 1, 1},
                                          [OP_SIN] = {"sin(A)", 2 * M_PI, 1},
                                          [OP_COS] = {"cos(A)", 2 * M_PI, 1},
                                          [OP_TAN] = {"tan(A)", 2 * M_PI, 1},
                                          [OP_ASIN] = {"asin(A)", 1, M_1_PI / 2},
                                          [OP_ACOS] = {"acos(A)", 1, M_1_PI / 2},
                                          [OP_ATAN] = {"atan(A)", 1, M_1_PI / 2},
                                          [OP_ATAN2] = {"atan2(A, B)", 1, M_1_PI / 2},
                                          [OP_HYPOT] = {"hypot(A, B)", 1, 1},
                                          [OP_EXP] = {"exp(A)", M_LN2, 1},
                                          [OP_EXP2] = {"exp(A)", M_LN2, 1},
                                          [OP_LOG] = {"log(A)", 1, M_LOG2E},
                                          [OP_LOG2] = {"log(A)", 1, M_LOG2E},
                                          [OP_LOG10] = {"log(A)", 1, M_LOG2E},
                                          [OP_POW] = {"pow(A, B)", 1, 1},
                                          [OP_RECIP] = {"1 / A", 1, 1},
                                          [OP_ABS] = {"fabs(A)", 1, 1},
                                          [OP_MIN] = {"fmin(A, B)", 1, 1},
                                          [OP_MAX] = {"fmax(A, B)", 1, 1},
                                          [OP_CLAMP] = {"fmin(fmax(A, B), C)", 1, 1},
                                          [OP_FLOOR] = {"floor(A)", 1, 1},
                                          [OP_CEIL] = {"ceil(A)", 1, 1},
                                          [OP_ROUND] = {"round(A)", 1, 1},
                                          [OP_TRUNC] = {"trunc(A)", 1, 1}};

static double as_float(double value) {
    return intersection(point(value), (interval){-3e38, 3e38}).low;
}

static void write_step(listing *text, const truth *exact, const real_step *taken) {
    const c_form *form = &c_forms[taken->id];
    listing_printf(text, "    const float v%u = (", taken->result);
    for (const char *at = form->text; *at != '\0'; at++) {
        if (*at < 'A' || *at > 'C') {
            listing_printf(text, "%c", *at);
            continue;
        }
        const step_id operand = taken->operands[*at - 'A'];
        if (exact->is_constant[operand]) {
            listing_printf(text, "(%.9ef)", as_float(exact->constants[operand].value.head));
        } else {
            listing_printf(text, "(v%u * %.9ef)", operand,
                           *at == 'A' ? taken->before.value.head * form->before : 1);
        }
    }
    listing_printf(text, ") * %.9ef;\n", as_float(taken->after.value.head * form->after));
}

static void write_function(listing *text, const truth *exact) {
    const compile_job *job = exact->job;
    const step_id result = program_result(job->code);
    listing_printf(text, "#include <math.h>\n#include <stdint.h>\n%s in_float(",
                   c_type_of(job->result));
    for (unsigned i = 0; i < job->inputs.axis_count; i++) {
        listing_printf(text, "%s%s x%u", i > 0 ? ", " : "", c_type_of(job->inputs.axes[i].format),
                       i);
    }
    listing_printf(text, ") {\n");
    for (unsigned i = 0; i < job->inputs.axis_count; i++) {
        listing_printf(text, "    const float v%u = x%u * 0x1p-%uf;\n", job->input_steps[i], i,
                       job->inputs.axes[i].format.fraction_bits);
    }
    if (exact->is_constant[result]) {
        listing_printf(text, "    const float v%u = %.9ef;\n", result,
                       as_float(exact->constants[result].value.head));
    }
    for (size_t i = 0; i < exact->step_count; i++) {
        write_step(text, exact, &exact->steps[i]);
    }
    listing_printf(text, "    const float word = v%u * 0x1p%uf;\n", result,
                   job->result.fraction_bits);
    if (job->saturates) {
        const interval words = words_of_result(job);
        listing_printf(text,
                       "    if (word >= %.1ff) return %.0f;\n    if (word <= %.1ff) return %.0f;\n",
                       words.high, words.high, words.low, words.low);
    }
    listing_printf(text, "    return lrint(word);\n}\n");
}

static bool time_function(const compile_job *job, const sim_routine *routine, uint32_t *cycles,
                          problem *error) {
    const loaded_function function = {.code = *routine};
    c_call call;
    sim *chip = sim_open(job->part, routine->image, error);
    bool has_run = chip != NULL && plan_call(job, &function, &call, error);
    for (uint64_t i = 0; i < SAMPLES && i < job->inputs.points && has_run; i++) {
        fx_word inputs[MOST_INPUTS];
        c_result answer = {0};
        domain_point(&job->inputs, i * STRIDE % job->inputs.points, inputs);
        has_run = c_call_run(chip, &call, inputs, &answer, error);
        *cycles = answer.cycles > *cycles ? answer.cycles : *cycles;
    }
    sim_close(chip);
    return has_run;
}

/* -ffast-math lets the compiler fold the constants together, as a careful author would. */
bool measure_formula_in_float(const truth *exact, float_figures *found, problem *error) {
    const compile_job *job = exact->job;
    listing text = {0};
    write_function(&text, exact);
    if (text.failed) {
        free(text.items);
        return FAIL_NO_MEMORY(error);
    }
    const sim_routine *routine;
    elf_image *built = build_generated(
        &(generated_source){"in_float.c", text.items, "-O2 -ffast-math -w", "in_float"}, job->part,
        &routine, error);
    free(text.items);
    *found = (float_figures){0};
    if (built == NULL) {
        return error->status == STATUS_INPUT;
    }
    built->image.untrusted = false;
    found->flash_bytes = built->image.flash_size;
    const bool is_timed =
        time_function(job, routine, &found->cycles, error) || error->status == STATUS_INPUT;
    elf_image_free(built);
    return is_timed;
}
