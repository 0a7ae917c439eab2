#include "cli/program/builder.h"

#include <stdlib.h>
#include <string.h>

#include "cli/engine/widening.h"
#include "cli/language/cast_advice.h"

enum {
    MOST_STEPS = 1 << 21 /* more than a line can have, but for its powers */
};

step_id add_leaf(builder *build, step_kind kind, fx_format format) {
    program *code = build->code;
    if (code->steps.count == MOST_STEPS) {
        (void)FAIL_AT(build->error, build->place, STATUS_INPUT,
                      "the line has more steps than the limit of %d", MOST_STEPS);
        return NO_STEP;
    }
    if (!LIST_RESERVE(code->steps, code->steps.count + 1, build->error)) {
        return NO_STEP;
    }
    step *added = &code->steps.items[code->steps.count];
    added->kind = kind;
    added->format = format;
    added->is_named = false;
    added->place = build->place;
    added->constant = (fx_result){0, 0};
    return (step_id)code->steps.count++;
}

static void fail_on_decimal(builder *build, const arithmetic *rules, const fx_decimal *decimal,
                            name text) {
    fx_format holder;
    fail_out_of_range(rules, decimal, text.text, text.length, build->error);
    if (find_holding_format(rules->mode, decimal, &holder)) {
        problem_append(build->error, ": write %s(%s)", cast_to_format(holder).text,
                       excerpt_of(text.text, text.length).text);
    }
    problem_place(build->error, build->place);
}

step_id add_decimal(builder *build, step_kind kind, const fx_decimal *decimal, fx_format format) {
    const step_id id = add_leaf(build, kind, format);
    if (id == NO_STEP) {
        return NO_STEP;
    }
    arithmetic rules = build->config->rules;
    rules.mode.format = format;
    step *number = step_at(build, id);
    number->decimal = *decimal;
    number->constant = fx_from_decimal(&rules.mode, decimal);
    if (refuses_number(&rules, number->constant) && !build->code->in_real_numbers) {
        const name typed = program_text(build->code, build->place);
        const bool is_implied = memchr(typed.text, '^', typed.length) != NULL ||
                                memchr(typed.text, '*', typed.length) != NULL; /* the 1 of x^0 */
        fail_on_decimal(build, &rules, decimal, is_implied ? (name){"1", 1} : typed);
        return NO_STEP;
    }
    return id;
}

/* It fills the request in place, as copies of its 3-byte formats would slow a long script. */
static inline void fill_request(const builder *build, const operation *op, const step_id *operands,
                                fx_format format, route_request *request) {
    *request = (route_request){.op = op};
    request->result = format;
    for (unsigned i = 0; i < op->operand_count; i++) {
        const step *operand = step_at(build, operands[i]);
        request->operands[i] = *(operand->kind == STEP_COUNT ? &request->result : &operand->format);
        request->shift_count = operand->kind == STEP_COUNT ? operand->constant.word : 0;
    }
}

/* The caller sets the route. */
static inline step_id add_unrouted(builder *build, const step_id *operands, unsigned operand_count,
                                   fx_format format) {
    const step_id id = add_leaf(build, STEP_OPERATION, format);
    if (id != NO_STEP) {
        step *added = step_at(build, id);
        added->operand_count = operand_count;
        for (unsigned i = 0; i < operand_count; i++) {
            added->operands[i] = operands[i];
        }
    }
    return id;
}

static inline step_id add_routed(builder *build, const route_request *request,
                                 const step_id *operands) {
    const step_id id = add_unrouted(build, operands, request->op->operand_count, request->result);
    if (id != NO_STEP &&
        !find_route(build->config, request, &step_at(build, id)->route, build->error)) {
        problem_place(build->error, build->place);
        return NO_STEP;
    }
    return id;
}

step_id add_loaded_call(builder *build, const operation *op, const step_id *operands,
                        unsigned operand_count, fx_format format) {
    fx_format formats[MOST_OPERANDS];
    for (unsigned i = 0; i < operand_count; i++) {
        formats[i] = step_at(build, operands[i])->format;
    }
    c_call *call = malloc(sizeof *call);
    if (call == NULL || !LIST_APPEND(build->code->loaded_calls, build->error, call)) {
        free(call);
        (void)FAIL_NO_MEMORY(build->error);
        return NO_STEP;
    }
    if (!c_call_plan(call, op->loaded, formats, operand_count, format, build->error)) {
        problem_place(build->error, build->place);
        return NO_STEP;
    }
    const step_id id = add_unrouted(build, operands, operand_count, format);
    if (id != NO_STEP) {
        step_at(build, id)->route = (route){.op = op, .kind = ROUTE_LOADED, .loaded_call = call};
    }
    return id;
}

static step_id add_as_it_is(builder *build, const operation *op, const step_id *operands,
                            fx_format format) {
    route_request request;
    fill_request(build, op, operands, format, &request);
    return add_routed(build, &request, operands);
}

step_id add_cast(builder *build, step_id value, fx_format format) {
    if (value == NO_STEP || same_format(step_at(build, value)->format, format)) {
        return value;
    }
    return add_as_it_is(build, &operations[OP_CAST], &value, format);
}

static bool is_number(const step *value) {
    return value->kind != STEP_INPUT && value->kind != STEP_OPERATION && !value->is_named;
}

/* The format holds the value exactly. A compiler converts a number at no cost, and so do we. */
static step_id add_exact_cast(builder *build, step_id value, fx_format format) {
    const step before = *step_at(build, value);
    if (!is_number(&before) || same_format(before.format, format)) {
        return add_cast(build, value, format);
    }
    const step_id id = add_leaf(build, before.kind, format);
    if (id != NO_STEP) {
        step *number = step_at(build, id);
        number->decimal = before.decimal;
        number->constant =
            fx_convert(&(fx_mode){.format = format}, before.format, before.constant.word);
    }
    return id;
}

/* The last step, a clamp, becomes an inline max and min in a format that holds all three. */
static step_id expand_clamp(builder *build, const step *clamp, const operand_values *values) {
    for (unsigned i = 0; i < FX_MAX_OPERANDS; i++) {
        const fx_format format = values[i].format;
        if (!holds_exactly(format, &values[0]) || !holds_exactly(format, &values[1]) ||
            !holds_exactly(format, &values[2])) {
            continue;
        }
        build->code->steps.count--;
        step_id value = add_exact_cast(build, clamp->operands[0], format);
        for (unsigned limit = 1; limit <= 2 && value != NO_STEP; limit++) {
            const step_id pair[] = {value, add_exact_cast(build, clamp->operands[limit], format)};
            const operation *op = &operations[limit == 1 ? OP_MAX : OP_MIN];
            value = pair[1] != NO_STEP ? add_as_it_is(build, op, pair, format) : NO_STEP;
        }
        return add_cast(build, value, clamp->format);
    }
    return (step_id)build->code->steps.count - 1;
}

/* Replaces the last step, which is generic, by assembler between casts, if there is any. */
static step_id widen_last(builder *build, step_id id) {
    const step generic = *step_at(build, id);
    const operation *op = generic.route.op;
    operand_values values[FX_MAX_OPERANDS] = {0};
    for (unsigned i = 0; i < generic.operand_count; i++) {
        const step *operand = step_at(build, generic.operands[i]);
        values[i] = (operand_values){operand->format, is_number(operand), operand->constant.word};
    }
    if (op->id == OP_CLAMP) {
        return expand_clamp(build, &generic, values);
    }
    route_request request;
    if (generic.route.is_one_format ||
        !find_widening(build->config, op, values, generic.format, &request)) {
        return id;
    }
    build->code->steps.count--;
    step_id operands[FX_MAX_OPERANDS];
    for (unsigned i = 0; i < generic.operand_count; i++) {
        operands[i] = add_exact_cast(build, generic.operands[i], request.operands[i]);
        if (operands[i] == NO_STEP) {
            return NO_STEP;
        }
    }
    return add_cast(build, add_routed(build, &request, operands), generic.format);
}

step_id add_operation_step(builder *build, const operation *op, const step_id *operands,
                           fx_format format) {
    step_id converted[FX_MAX_OPERANDS];
    if (has_trait(op, TRAIT_ON_BITS)) {
        for (unsigned i = 0; i < op->operand_count; i++) {
            const bool is_count = step_at(build, operands[i])->kind == STEP_COUNT;
            converted[i] = is_count ? operands[i] : add_cast(build, operands[i], format);
            if (converted[i] == NO_STEP) {
                return NO_STEP;
            }
        }
        operands = converted;
    }
    const step_id id = add_as_it_is(build, op, operands, format);
    if (id == NO_STEP || step_at(build, id)->route.kind != ROUTE_GENERIC) {
        return id;
    }
    return widen_last(build, id);
}

bool add_sine_and_cosine(builder *build, step_id angle, const fx_format formats[2],
                         step_id both[2]) {
    for (int i = 1; i >= 0; i--) {
        const operation *op = &operations[i == 0 ? OP_SIN : OP_COS];
        route_request request;
        fill_request(build, op, &angle, formats[i], &request);
        request.is_half_of_pair = same_format(formats[0], formats[1]);
        both[i] = add_routed(build, &request, &angle);
        if (both[i] == NO_STEP) {
            return false;
        }
    }
    return true;
}
