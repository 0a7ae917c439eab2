#include "cli/program/lower.h"

#include <stdlib.h>
#include <string.h>

#include "cli/language/parser.h"
#include "cli/program/builder.h"
#include "cli/program/habits.h"

typedef struct {
    builder build;
    const scope *names;
    fx_format working; /* of the statement in hand, outside all casts */
} lowering;

static variable_type plain_type(const lowering *lower) {
    return (variable_type){TYPE_FOLLOWS_FORMAT, lower->names->config->rules.mode.format};
}

static variable_type type_before_line(const lowering *lower, name wanted) {
    const scope *names = lower->names;
    for (unsigned i = 0; i < names->typed_count; i++) {
        if (same_name(names->typed[i].variable, wanted)) {
            return (variable_type){TYPE_DECLARED, names->typed[i].format};
        }
    }
    const stored_variable *held = find_variable(names->known, wanted);
    return held != NULL && held->type.kind != TYPE_FOLLOWS_FORMAT ? held->type : plain_type(lower);
}

/* It lasts until the next call. NULL if memory ran out. */
static binding *binding_at(lowering *lower, span place) {
    program *code = lower->build.code;
    const name variable = program_text(code, place);
    const uint32_t number = name_index_find(&code->variables, variable);
    if (number != NOT_FOUND) {
        return &code->bindings.items[number];
    }
    const binding added = {NO_STEP, NO_STEP, .type = type_before_line(lower, variable)};
    if (!name_index_add(&code->variables, variable, lower->build.error) ||
        !LIST_APPEND(code->bindings, lower->build.error, added)) {
        return NULL;
    }
    return &code->bindings.items[code->bindings.count - 1];
}

static step_id read_variable(lowering *lower, span place) {
    const program *code = lower->build.code;
    if (code->answer.assigned != NO_STEP && name_is(program_text(code, place), "ans")) {
        return code->answer.assigned;
    }
    binding *bound = binding_at(lower, place);
    if (bound == NULL) {
        return NO_STEP;
    }
    if (bound->assigned == NO_STEP && bound->input == NO_STEP) {
        lower->build.place = place;
        bound->input = add_leaf(&lower->build, STEP_INPUT, bound->type.format);
    }
    bound->unread_target.length = 0;
    return bound->assigned != NO_STEP ? bound->assigned : bound->input;
}

static fx_decimal decimal_from(const char *text) {
    fx_decimal decimal;
    fx_scan_decimal(text, strlen(text), &decimal);
    return decimal;
}

static step_id lower_decimal(lowering *lower, const node *source, fx_format format) {
    step_id id;
    if (source->kind == NODE_DECIMAL) {
        id = add_decimal(&lower->build, STEP_DECIMAL, &source->decimal, format);
    } else {
        const bool is_pi = source->kind == NODE_PI;
        const fx_decimal digits =
            decimal_from(is_pi ? "3.14159265358979323846264338327950288419716939937510"
                               : "2.71828182845904523536028747135266249775724709369995");
        id = add_decimal(&lower->build, is_pi ? STEP_PI : STEP_E, &digits, format);
    }
    if (id == NO_STEP && source->in_angle && lower->names->config->rules.angle_unit == FX_DEGREES) {
        problem_append(lower->build.error, "; or give the angle in radians, with --angle rad");
    }
    return id;
}

static step_id lower_word(lowering *lower, step_kind kind, raw_number number, fx_format format) {
    builder *build = &lower->build;
    const name text = program_text(build->code, build->place);
    fx_word word;
    if (!word_from_raw(format, number, text.text, text.length, &word, build->error)) {
        problem_place(build->error, build->place);
        return NO_STEP;
    }
    const step_id id = add_leaf(build, kind, format);
    if (id != NO_STEP) {
        step_at(build, id)->constant.word = word;
    }
    return id;
}

static step_id lower_whole_power(builder *build, step_id base, int32_t exponent, fx_format format) {
    if (exponent == 0) {
        const fx_decimal one = decimal_from("1");
        return add_decimal(build, STEP_DECIMAL, &one, format);
    }
    step_id product = base;
    for (int32_t factors = 1; factors < abs(exponent) && product != NO_STEP; factors++) {
        product =
            add_operation_step(build, &operations[OP_MUL], (step_id[]){product, base}, format);
    }
    if (exponent < 0 && product != NO_STEP) {
        return add_operation_step(build, &operations[OP_RECIP], &product, format);
    }
    return add_cast(build, product, format);
}

/* An undeclared variable holds a word of -q, or that of the cast that it is given. */
static step_id assign(lowering *lower, span target, step_id value, bool is_cast) {
    binding *bound = binding_at(lower, target);
    if (bound == NULL) {
        return NO_STEP;
    }
    if (bound->type.kind != TYPE_DECLARED) {
        bound->type = is_cast ? (variable_type){TYPE_OF_CAST, step_at(&lower->build, value)->format}
                              : plain_type(lower);
    }
    bound->unread_target = target;
    step_at(&lower->build, value)->is_named = true;
    bound->assigned = add_cast(&lower->build, value, bound->type.format);
    return bound->assigned;
}

static step_id lower_sincos(lowering *lower, const node *source, step_id angle, fx_format format) {
    fx_format formats[2];
    step_id both[2];
    for (int i = 0; i < 2; i++) {
        const binding *bound = binding_at(lower, source->targets[i]);
        if (bound == NULL) {
            return NO_STEP;
        }
        formats[i] = bound->type.kind == TYPE_DECLARED ? bound->type.format : format;
    }
    if (!add_sine_and_cosine(&lower->build, angle, formats, both)) {
        return NO_STEP;
    }
    for (int i = 0; i < 2; i++) {
        if (assign(lower, source->targets[i], both[i], source->cast.width > 0) == NO_STEP) {
            return NO_STEP;
        }
    }
    return both[0];
}

static step_id lower_operation(lowering *lower, const node *source, fx_format format) {
    builder *build = &lower->build;
    step_id operands[MOST_OPERANDS];
    operands[0] = NO_STEP;
    for (uint32_t i = 0; i < source->operand_count; i++) {
        operands[i] = build->code->node_steps.items[source->operands[i]];
    }
    if (source->kind == NODE_WHOLE_POWER) {
        return lower_whole_power(build, operands[0], source->count, format);
    }
    if (source->kind == NODE_SINCOS) {
        return lower_sincos(lower, source, operands[0], format);
    }
    if (source->op->id == OP_CAST) {
        return add_cast(build, operands[0], format);
    }
    if (source->op->id == OP_LOADED) {
        return add_loaded_call(build, source->op, operands, source->operand_count, format);
    }
    return add_operation_step(build, source->op, operands, format);
}

static step_id lower_node(lowering *lower, const node *source) {
    const fx_format format = source->cast.width > 0 ? source->cast : lower->working;
    lower->build.place = source->place;
    switch (source->kind) {
    case NODE_DECIMAL:
    case NODE_PI:
    case NODE_E:
        return lower_decimal(lower, source, format);
    case NODE_RAW:
        return lower_word(lower, STEP_WORD, source->raw, format);
    case NODE_COUNT:
        return lower_word(lower, STEP_COUNT, (raw_number){.magnitude = (uint64_t)source->count},
                          (fx_format){.width = FX_MAX_WIDTH});
    case NODE_VARIABLE:
        return read_variable(lower, source->place);
    default:
        return lower_operation(lower, source, format);
    }
}

static fx_format working_format(const lowering *lower, const statement_node *read) {
    if (read->declared.width > 0) {
        return read->declared;
    }
    if (read->target.length == 0) {
        return plain_type(lower).format;
    }
    const program *code = lower->build.code;
    const name target = program_text(code, read->target);
    const uint32_t number = name_index_find(&code->variables, target);
    const variable_type type =
        number != NOT_FOUND ? code->bindings.items[number].type : type_before_line(lower, target);
    return type.kind == TYPE_DECLARED ? type.format : plain_type(lower).format;
}

static bool declare(lowering *lower, const statement_node *read) {
    binding *bound = binding_at(lower, read->target);
    if (bound != NULL) {
        bound->type = (variable_type){TYPE_DECLARED, read->declared};
        bound->is_declared = true;
    }
    return bound != NULL;
}

/* x:FORMAT, with no value. It converts the value that the variable has, if it has one. */
static bool lower_bare_declaration(lowering *lower, const statement_node *read, step_id *value) {
    if (!declare(lower, read)) {
        return false;
    }
    const binding *bound = binding_at(lower, read->target);
    if (bound->input == NO_STEP && bound->assigned == NO_STEP &&
        !has_value(lower->names->known, program_text(lower->build.code, read->target))) {
        return true;
    }
    *value = read_variable(lower, read->target);
    if (*value != NO_STEP) {
        *value = assign(lower, read->target, *value, false);
    }
    return *value != NO_STEP;
}

static bool lower_expression(lowering *lower, const statement_node *read, step_id *value) {
    program *code = lower->build.code;
    const node *nodes = code->parsed.nodes.items;
    for (node_id id = read->first; id < read->end; id++) {
        *value = code->node_steps.items[id] = lower_node(lower, &nodes[id]);
        if (*value == NO_STEP) {
            return false;
        }
    }
    const bool is_cast = nodes[read->end - 1].cast.width > 0;
    if (read->target.length == 0) {
        const fx_format format = step_at(&lower->build, *value)->format;
        const bool is_plain = !is_cast && same_format(format, lower->working);
        code->answer.type = (variable_type){is_plain ? TYPE_FOLLOWS_FORMAT : TYPE_OF_CAST, format};
        code->answer.assigned = *value;
        return true;
    }
    if (read->declared.width > 0 && !declare(lower, read)) {
        return false;
    }
    lower->build.place = read->place;
    *value = assign(lower, read->target, *value, is_cast);
    return *value != NO_STEP;
}

static bool lower_statement(lowering *lower, const statement_node *read) {
    program *code = lower->build.code;
    statement lowered = {.first = (step_id)code->steps.count,
                         .value = NO_STEP,
                         .place = read->place,
                         .assigns = read->target.length > 0};
    lower->working = working_format(lower, read);
    code->habits |=
        find_habits(&code->parsed, read, lower->working.fraction_bits, code->rules.angle_unit);
    lower->build.place = read->place;
    if (!(read->first == read->end ? lower_bare_declaration : lower_expression)(lower, read,
                                                                                &lowered.value)) {
        return false;
    }
    if (lowered.value == NO_STEP) {
        return true;
    }
    lowered.end = (step_id)code->steps.count;
    return LIST_APPEND(code->statements, lower->build.error, lowered);
}

static void start_program(program *code, const char *text, size_t length, const scope *names) {
    program_empty(code);
    code->text = text;
    code->length = length;
    code->rules = names->config->rules;
    code->in_real_numbers = names->in_real_numbers;
}

bool lower_line(program *code, const char *text, size_t length, const scope *names,
                problem *error) {
    const tree *parsed = &code->parsed;
    start_program(code, text, length, names);
    if (!parse_line(&code->parsed, text, length, names->loaded, error) ||
        !LIST_RESERVE(code->node_steps, parsed->nodes.count, error)) {
        return false;
    }
    for (size_t i = 0; i < parsed->guesses.count; i++) {
        if (!LIST_APPEND(code->guesses, error, parsed->guesses.items[i])) {
            return false;
        }
    }
    lowering lower = {{code, names->config, error, {0, 0}}, .names = names};
    engine_config without_routines;
    if (names->in_real_numbers) {
        without_routines = (engine_config){names->config->rules, ENGINE_CORE, ROUTINES_EXACT, NULL};
        lower.build.config = &without_routines;
    }
    for (size_t i = 0; i < parsed->statements.count; i++) {
        if (!lower_statement(&lower, &parsed->statements.items[i])) {
            return false;
        }
    }
    return true;
}
