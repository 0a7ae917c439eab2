#include "tests/library/survey.h"

#include <math.h>

#include "cli/sim/catalog.h"
#include "tests/support/inputs.h"

enum {
    SAMPLE = 4096
};

typedef struct {
    const subject *what;
    sim *chip;
    problem *error;
    bool failed;
    findings found;
    double cycles_so_far;
    double fitting_so_far;
} study;

bool library_subject(const char *name, subject *found, problem *error) {
    *found = (subject){.code = catalog_find(name, measured_part())};
    return specify_named(name, &found->spec, error);
}

static bool open_study(study *s, const subject *what, problem *error) {
    *s = (study){.what = what, .error = error, .found.least = UINT32_MAX};
    s->chip = sim_open(measured_part(), what->code->image, error);
    return s->chip != NULL;
}

static bool close_study(study *s, findings *found) {
    sim_close(s->chip);
    *found = s->found;
    found->mean = s->cycles_so_far / s->fitting_so_far;
    return !s->failed;
}

static double value_of(fx_format format, fx_word word) {
    return ldexp((double)fx_raw(format, word), -format.fraction_bits);
}

typedef union {
    float value;
    uint32_t bits;
} float_bits;

/* Returns the result's value. Of a sine and a cosine, it is the sine's. */
static double call(study *s, operand_pair input, uint32_t *cycles) {
    const subject *what = s->what;
    const fx_signature *formats = &what->spec.signature;
    sim_answer answer = {0};
    if (what->is_float) {
        const uint32_t operands[] = {
            (float_bits){(float)value_of(formats->operands[0], input.a)}.bits,
            (float_bits){(float)value_of(formats->operands[1], input.b)}.bits};
        s->failed |=
            !sim_call_words(s->chip, what->code->address, 4, operands, 2, &answer, s->error);
    } else {
        s->failed |=
            !call_specified(s->chip, what->code->address, &what->spec, input, &answer, s->error);
    }
    *cycles = answer.cycles;
    return what->is_float ? (float_bits){.bits = answer.value}.value
                          : value_of(formats->result, answer.value);
}

static double true_value(reference_op op, const fx_signature *formats, operand_pair input) {
    const double x = value_of(formats->operands[0], input.a);
    const double y = value_of(formats->operands[1], input.b);
    switch (op) {
    case REF_ADD:
        return x + y;
    case REF_MUL:
        return x * y;
    case REF_DIV:
        return x / y;
    case REF_RECIP:
        return 1 / x;
    default:
        return ldexp(reference_mixed_lsb(op, formats, input.a, input.b),
                     -formats->result.fraction_bits);
    }
}

/* The classic divide can overflow where the true quotient fits. */
static bool result_fits(const specification *spec, operand_pair input) {
    const fx_mode mode = {.format = spec->row->result};
    if (spec->row->set == ROUTINES_CLASSIC && spec->op == REF_DIV &&
        (fx_div_newton(&mode, input.a, input.b).flags & FX_OVERFLOW) != 0) {
        return false;
    }
    return define(spec, input).fits;
}

static void note_error(study *s, reference_op op, operand_pair input, double result) {
    const fx_signature *formats = &s->what->spec.signature;
    const double truth = true_value(op, formats, input);
    s->found.error_lsb =
        fmax(s->found.error_lsb, ldexp(fabs(result - truth), formats->result.fraction_bits));
    if (fabs(truth) >= 1) {
        s->found.relative_error = fmax(s->found.relative_error, fabs(result / truth - 1));
    }
}

static void try_input(study *s, operand_pair input) {
    const specification *spec = &s->what->spec;
    const bool fits = result_fits(spec, input);
    uint32_t cycles;
    const double result = call(s, input, &cycles);
    count_cycles(&s->found.worst, cycles, fits);
    if (!fits) {
        return;
    }
    s->found.least = cycles < s->found.least ? cycles : s->found.least;
    s->cycles_so_far += cycles;
    s->fitting_so_far++;
    note_error(s, spec->op, input, result);
    if (spec->is_sincos) {
        const fx_word cosine = sim_fetch(sim_memory(s->chip) + COSINE_ADDRESS, 2);
        note_error(s, REF_COS, input, value_of(spec->row->result, cosine));
    }
}

bool survey(const subject *what, findings *found, problem *error) {
    study s;
    if (!open_study(&s, what, error)) {
        return false;
    }
    uint64_t seed = 1;
    for (int i = 0; i < SAMPLE && !s.failed; i++) {
        try_input(&s, random_input(&what->spec, &seed));
    }
    return close_study(&s, found);
}

bool survey_range(const subject *what, int before, int first, int last, findings *found,
                  problem *error) {
    study s;
    if (!open_study(&s, what, error)) {
        return false;
    }
    for (int word = first; word <= last && !s.failed; word++) {
        try_input(&s, what->spec.row->operand_count == 1
                          ? (operand_pair){(uint16_t)word, 0}
                          : (operand_pair){(uint16_t)before, (uint16_t)word});
    }
    return close_study(&s, found);
}

bool survey_trials(const subject *what, worst_cycles *worst, problem *error) {
    study s;
    if (!open_study(&s, what, error)) {
        return false;
    }
    uint64_t seed = 0;
    *worst = (worst_cycles){0};
    for (uint32_t i = 0; i < trial_count(&what->spec) && !s.failed; i++) {
        const operand_pair input = trial_input(&what->spec, i, &seed);
        uint32_t cycles;
        call(&s, input, &cycles);
        count_cycles(worst, cycles, result_fits(&what->spec, input));
    }
    sim_close(s.chip);
    return !s.failed;
}
