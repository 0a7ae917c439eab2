#include "cli/compile/formula/truth.h"

#include <stdlib.h>

static const double widest_useful = 0x1p-14; /* in LSB */

static rational from_mpfr(int compute(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t), double operand) {
    MPFR_DECL_INIT(value, REAL_PRECISION);
    mpfr_set_d(value, operand, MPFR_RNDN);
    compute(value, value, MPFR_RNDN);
    return inexact(precise_from_mpfr(value));
}

static rational full_circle(fx_angle_unit unit) {
    if (unit == FX_RADIANS) {
        return rational_mul(rational_of(8), from_mpfr(mpfr_atan, 1));
    }
    return rational_of(unit == FX_DEGREES ? 360 : 1);
}

static real_step describe_step(const truth *exact, step_id id) {
    const step *taken = &exact->job->code->steps.items[id];
    const operation *op = taken->route.op;
    const rational one = rational_of(1);
    real_step made = {.id = op->id, .result = id, .before = one, .after = one};
    for (unsigned i = 0; i < FX_MAX_OPERANDS; i++) {
        made.operands[i] = taken->operands[i < taken->operand_count ? i : 0];
    }
    if (has_trait(op, TRAIT_TAKES_ANGLE)) {
        made.before = rational_div(one, full_circle(taken->route.signature.angle_unit));
    } else if (has_trait(op, TRAIT_GIVES_ANGLE)) {
        made.after = full_circle(taken->route.signature.angle_unit);
    } else if (has_trait(op, TRAIT_BY_COUNT)) {
        const int count = (int)smaller(exact->constants[made.operands[1]].value.head, 900);
        made.after = rational_of(two_to(op->id == OP_SHL ? count : -count));
    } else if (op->id == OP_EXP) {
        made.before = rational_div(one, from_mpfr(mpfr_log, 2));
    } else if (op->id == OP_LOG || op->id == OP_LOG10) {
        made.after = from_mpfr(op->id == OP_LOG ? mpfr_log : mpfr_log10, 2);
    }
    return made;
}

static void find_constants(truth *exact) {
    const compile_job *job = exact->job;
    for (step_id id = 0; id < job->code->steps.count; id++) {
        const step *taken = &job->code->steps.items[id];
        exact->is_constant[id] = true;
        for (unsigned i = 0; i < job->inputs.axis_count; i++) {
            exact->is_constant[id] &= job->input_steps[i] != id;
        }
        for (unsigned i = 0; taken->kind == STEP_OPERATION && i < taken->operand_count; i++) {
            exact->is_constant[id] &= exact->is_constant[taken->operands[i]];
        }
        if (exact->is_constant[id] && taken->kind == STEP_INPUT) {
            real_set(true_value_at(&exact->exact, id), true_value_at(job->preset, id));
        }
        if (exact->is_constant[id]) {
            true_values_run(&exact->exact, id, id + 1);
        }
    }
}

static bool take_constant(truth *exact, step_id id, problem *error) {
    const real *value = true_value_at(&exact->exact, id);
    const span place = exact->job->code->steps.items[id].place;
    if (!real_is_known(value)) {
        return FAIL_AT(error, place, STATUS_ARITHMETIC, "this has no true value, for any input");
    }
    if (labs(real_exponent(value)) > 500) {
        return FAIL_AT(error, place, STATUS_ARITHMETIC,
                       "this is too far from 1 to compile: keep constants within 1e-150 to 1e150");
    }
    exact->constants[id] = rational_from_real(value);
    exact->enclosures[id] = enclose_precise(exact->constants[id].value);
    if (!is_exact(exact->constants[id])) {
        exact->enclosures[id] =
            enclose_mul(exact->enclosures[id], (interval){1 - 0x1p-53, 1 + 0x1p-52});
    }
    return true;
}

static bool check_operation(const step *taken, problem *error) {
    const operation *op = taken->route.op;
    if (op->id == OP_LOADED || has_trait(op, TRAIT_ON_BITS)) {
        if (!has_trait(op, TRAIT_BY_COUNT)) {
            return FAIL_AT(error, taken->place, STATUS_INPUT,
                           "compile reads the formula in real numbers, and %s works on words",
                           op->symbol != NULL ? op->symbol : op->name);
        }
    }
    return true;
}

static bool list_steps(truth *exact, bool *needed, problem *error) {
    const program *lowered = exact->job->code;
    needed[program_result(lowered)] = true;
    for (step_id id = (step_id)lowered->steps.count; id-- > 0;) {
        const step *taken = &lowered->steps.items[id];
        const bool varies = taken->kind == STEP_OPERATION && !exact->is_constant[id];
        for (unsigned i = 0; needed[id] && varies && i < taken->operand_count; i++) {
            needed[taken->operands[i]] = true;
        }
    }
    for (step_id id = 0; id < lowered->steps.count; id++) {
        const step *taken = &lowered->steps.items[id];
        if (needed[id] && exact->is_constant[id] && !take_constant(exact, id, error)) {
            return false;
        }
        if (needed[id] && !exact->is_constant[id] && taken->kind == STEP_OPERATION) {
            if (!check_operation(taken, error)) {
                return false;
            }
            exact->steps[exact->step_count++] = describe_step(exact, id);
        }
    }
    return true;
}

bool truth_open(truth *exact, const compile_job *job, problem *error) {
    const size_t count = job->code->steps.count;
    *exact = (truth){.job = job,
                     .steps = calloc(count, sizeof(real_step)),
                     .is_constant = calloc(count, sizeof(bool)),
                     .constants = calloc(count, sizeof(rational)),
                     .enclosures = calloc(count, sizeof(interval))};
    bool *needed = calloc(count, sizeof *needed);
    bool is_open = false;
    if (exact->steps == NULL || exact->is_constant == NULL || exact->constants == NULL ||
        exact->enclosures == NULL || needed == NULL) {
        problem_set(error, STATUS_FAULT, "out of memory");
    } else if (true_values_prepare(&exact->exact, job->code, error)) {
        find_constants(exact);
        is_open = list_steps(exact, needed, error);
    }
    free(needed);
    return is_open;
}

void truth_close(truth *exact) {
    true_values_free(&exact->exact);
    free(exact->steps);
    free(exact->is_constant);
    free(exact->constants);
    free(exact->enclosures);
    *exact = (truth){0};
}

static interval enclose_arcsine(interval a) {
    const interval cosine =
        enclose_sqrt(enclose_mul(enclose_sub(point(1), a), enclose_add(point(1), a)));
    return enclose_atan2(a, cosine);
}

static interval enclose_any_power(interval base, interval exponent, bool *exists) {
    const bool is_whole = exponent.low == exponent.high && exponent.low == floor(exponent.low);
    *exists = (base.low >= 0 || is_whole) && (!holds_zero(base) || exponent.low >= 0);
    const interval size = enclose_pow(enclose_abs(base), exponent);
    if (base.low >= 0 || (is_whole && fmod(exponent.low, 2) == 0)) {
        return size;
    }
    return base.high <= 0 ? enclose_neg(size) : hull(size, enclose_neg(size));
}

static interval enclose_function(operation_id id, interval a, interval b, bool *exists) {
    switch (id) {
    case OP_SQRT:
        *exists = a.low >= 0;
        return enclose_sqrt(a);
    case OP_SIN:
        return enclose_sin(a);
    case OP_COS:
        return enclose_cos(a);
    case OP_TAN:
        *exists = !holds_zero(enclose_cos(a));
        return enclose_div(enclose_sin(a), enclose_cos(a));
    case OP_ASIN:
    case OP_ACOS:
        *exists = magnitude(a) <= 1;
        return id == OP_ASIN ? enclose_arcsine(a) : enclose_sub(point(0.25), enclose_arcsine(a));
    case OP_ATAN:
    case OP_ATAN2:
        return enclose_atan2(a, id == OP_ATAN ? point(1) : b);
    case OP_HYPOT:
        return enclose_sqrt(enclose_add(enclose_square(a), enclose_square(b)));
    case OP_EXP:
    case OP_EXP2:
        return enclose_exp2(a);
    case OP_POW:
        return enclose_any_power(a, b, exists);
    case OP_LOG:
    case OP_LOG2:
    case OP_LOG10:
        *exists = a.low > 0;
        return enclose_log2(a);
    default:
        return a; /* a cast or a shift */
    }
}

static interval enclose_step(const real_step *taken, interval a, const interval *enclosures,
                             bool *exists) {
    const interval b = enclosures[taken->operands[1]];
    switch (taken->id) {
    case OP_ADD:
        return enclose_add(a, b);
    case OP_SUB:
        return enclose_sub(a, b);
    case OP_MUL:
        return taken->operands[0] == taken->operands[1] ? enclose_square(a) : enclose_mul(a, b);
    case OP_DIV:
    case OP_RECIP:
        *exists = !holds_zero(b);
        return enclose_div(taken->id == OP_DIV ? a : point(1), b);
    case OP_NEG:
        return enclose_neg(a);
    case OP_ABS:
        return enclose_abs(a);
    case OP_MIN:
        return enclose_min(a, b);
    case OP_MAX:
        return enclose_max(a, b);
    case OP_CLAMP:
        return enclose_min(enclose_max(a, b), enclosures[taken->operands[2]]);
    case OP_FLOOR:
        return (interval){floor(a.low), floor(a.high)};
    case OP_CEIL:
        return (interval){ceil(a.low), ceil(a.high)};
    case OP_ROUND:
        return (interval){round(a.low), round(a.high)};
    case OP_TRUNC:
        return (interval){trunc(a.low), trunc(a.high)};
    default:
        return enclose_function(taken->id, a, b, exists);
    }
}

static interval scaled(interval a, const rational *factor) {
    return factor->value.head == 1 ? a : enclose_mul(a, enclose_precise(factor->value));
}

bool enclose_truth(truth *exact, const box *part, interval *value) {
    const compile_job *job = exact->job;
    interval *enclosures = exact->enclosures;
    for (unsigned i = 0; i < job->inputs.axis_count; i++) {
        enclosures[job->input_steps[i]] = side_of_box(&job->inputs, part, i);
    }
    bool exists = true;
    for (size_t i = 0; i < exact->step_count && exists; i++) {
        const real_step *taken = &exact->steps[i];
        const interval a = scaled(enclosures[taken->operands[0]], &taken->before);
        enclosures[taken->result] =
            scaled(enclose_step(taken, a, enclosures, &exists), &taken->after);
    }
    const interval result = enclosures[program_result(job->code)];
    const double scale = two_to(job->result.fraction_bits);
    *value = (interval){result.low * scale, result.high * scale};
    return exists;
}

static const real *exact_value(truth *exact, const fx_word *inputs) {
    const compile_job *job = exact->job;
    for (unsigned i = 0; i < job->inputs.axis_count; i++) {
        real_set_word(true_value_at(&exact->exact, job->input_steps[i]), job->inputs.axes[i].format,
                      inputs[i]);
    }
    for (size_t i = 0; i < exact->step_count; i++) {
        true_values_run(&exact->exact, exact->steps[i].result, exact->steps[i].result + 1);
    }
    return true_value_at(&exact->exact, program_result(job->code));
}

bool truth_at(truth *exact, const fx_word *inputs, interval *value) {
    const compile_job *job = exact->job;
    const interval limits = job->saturates ? words_of_result(job) : everything;
    box here;
    for (unsigned i = 0; i < job->inputs.axis_count; i++) {
        here.low[i] = here.high[i] = fx_raw(job->inputs.axes[i].format, inputs[i]);
    }
    const bool exists = enclose_truth(exact, &here, value);
    *value = job->saturates ? intersection(*value, limits) : *value;
    if (exists && width_of(*value) <= widest_useful) {
        return true;
    }
    const real *found = exact_value(exact, inputs);
    if (!real_is_known(found)) {
        return false;
    }
    const double scale = two_to(job->result.fraction_bits);
    *value = intersection((interval){mpfr_get_d(found->nearest, MPFR_RNDD) * scale,
                                     mpfr_get_d(found->nearest, MPFR_RNDU) * scale},
                          limits);
    return true;
}

double error_of_word(truth *exact, const fx_word *inputs, interval value, double word) {
    const compile_job *job = exact->job;
    const interval error = enclose_sub(point(word), value);
    if (error.low == error.high || magnitude(error) < job->tolerance ||
        mignitude(error) > job->tolerance) {
        return holds_zero(error) ? 0 : (error.low + error.high) / 2;
    }
    const double found =
        error_in_lsb(&exact->exact, job->result, fx_from_raw(job->result, (int64_t)word),
                     exact_value(exact, inputs));
    const interval limits = job->saturates ? words_of_result(job) : everything;
    return larger(word - limits.high, smaller(found, word - limits.low));
}

const step *undefined_step(const truth *exact) {
    size_t at = 0;
    while (at + 1 < exact->step_count &&
           real_is_known(true_value_at(&exact->exact, exact->steps[at].result))) {
        at++;
    }
    return &exact->job->code->steps.items[exact->steps[at].result];
}
