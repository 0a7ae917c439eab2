/* emit: a formula as a C function over fixavr.h. */
#include <fnmatch.h>
#include <stdlib.h>

#include "cli/commands/formula.h"
#include "cli/common/formats.h"
#include "cli/common/replace_file.h"
#include "cli/common/word_text.h"
#include "cli/convert/writer.h"
#include "cli/engine/route.h"

typedef struct {
    bool needed;
    route way;
    uint32_t number; /* of its local variable or parameter; 0 for a constant */
} node_plan;

typedef struct {
    const engine_config *config;
    const char *name;
    tree formula;
    evaluation values;
    node_plan *plans; /* by node */
    uint32_t steps;
    sink *out;
} emitter;

static bool is_step(const node *source) {
    return source->kind == NODE_OPERATION || (source->kind == NODE_POWER && source->count > 1);
}

static bool only_passes_on(const node *source) {
    return source->kind == NODE_COPY || (source->kind == NODE_POWER && source->count == 1);
}

/* The names that the library has, and those that we make up. */
static bool is_ours(const char *word) {
    return fnmatch("@(fix[0-9]*_*|fixword_*|FIX*_*|FIXWORD|@(step|arg|other)+([0-9]))", word,
                   FNM_EXTMATCH) == 0;
}

static bool plan_step(emitter *code, node_id id, problem *error) {
    const node *source = &code->formula.nodes.items[id];
    const operation *op = source->op;
    route *way = &code->plans[id].way;
    if (op->loaded != NULL) {
        return FAIL(error, STATUS_INPUT, "%s is a loaded function, not one of the library",
                    op->name);
    }
    const uint32_t count =
        (op->traits & OP_BY_COUNT) != 0 ? code->values.values.items[source->operands[1]].word : 0;
    core_function twin;
    if (!find_twin(code->config, op, &twin, error) ||
        !find_route(code->config, op, count, way, error)) {
        return false;
    }
    return way->kind != ROUTE_GENERIC ||
           FAIL(error, STATUS_INPUT,
                "the library has no routine for %s in %s with these modes; info lists those that "
                "it has",
                op->name, name_of_format(code->config->rules.mode.format).text);
}

/* From the result backward, as a step that nothing reads would earn a warning. */
static bool plan_steps(emitter *code, problem *error) {
    const node_id root = last_statement(&code->formula)->root;
    code->plans[root].needed = true;
    for (node_id id = root + 1; id-- > 0;) {
        const node *source = &code->formula.nodes.items[id];
        if (!code->plans[id].needed || !(is_step(source) || only_passes_on(source))) {
            continue;
        }
        for (uint32_t i = 0; i < source->operand_count; i++) {
            code->plans[source->operands[i]].needed = true;
        }
        if (is_step(source) && !plan_step(code, id, error)) {
            return problem_place(error, source->place);
        }
    }
    return true;
}

/* A variable that has a value is a constant, and any other is a parameter. */
static bool plan_inputs(emitter *code, const variables *known, problem *error) {
    uint32_t parameters = 0;
    for (node_id id = 0; id < code->formula.nodes.count; id++) {
        const node *source = &code->formula.nodes.items[id];
        if (source->kind != NODE_INPUT) {
            continue;
        }
        const variable *held = find_variable(known, text_of(&code->formula, source->place));
        if (held == NULL) {
            code->plans[id].number = ++parameters;
        } else if (!read_variable(held, &code->formula, id, &code->config->rules,
                                  &code->values.values.items[id], error)) {
            return false;
        }
    }
    return true;
}

static bool is_parameter(const emitter *code, node_id id) {
    return code->formula.nodes.items[id].kind == NODE_INPUT && code->plans[id].number > 0;
}

static void write_word(const emitter *code, fx_word word) {
    const fx_format format = code->config->rules.mode.format;
    sink_printf(code->out, "%s%s /* %s */", fx_raw(format, word) < 0 ? "(int16_t)" : "",
                hex_of(format, word).text, decimal_of(format, word).text);
}

static void write_value(const emitter *code, node_id id) {
    const node *nodes = code->formula.nodes.items;
    while (only_passes_on(&nodes[id])) {
        id = nodes[id].operands[0];
    }
    if (is_parameter(code, id)) {
        const excerpt typed = excerpt_at(&code->formula, nodes[id].place);
        problem ignored;
        if (check_symbol(typed.text, FORM_C, &ignored) && !is_ours(typed.text)) {
            sink_text(code->out, typed.text);
        } else {
            sink_printf(code->out, "arg%u", code->plans[id].number);
        }
    } else if (is_step(&nodes[id])) {
        sink_printf(code->out, "step%u", code->plans[id].number);
    } else if (nodes[id].kind == NODE_COUNT) {
        sink_printf(code->out, "%u", nodes[id].count);
    } else {
        write_word(code, code->values.values.items[id].word);
    }
}

static void write_pair_step(emitter *code, node_id id) {
    const node *source = &code->formula.nodes.items[id];
    const bool second = (source->op->traits & OP_SECOND_OF_PAIR) != 0;
    const uint32_t number = code->plans[id].number = ++code->steps;
    if (source->op == paired_sine && code->plans[id - 1].needed) {
        sink_printf(code->out, "    const int16_t step%u = other%u;\n", number, number - 1);
        return;
    }
    sink_printf(code->out, "    int16_t step%u, other%u;\n    %s(", number, number,
                code->plans[id].way.code->name);
    write_value(code, source->operands[0]);
    sink_printf(code->out, ", &%s%u, &%s%u);\n", second ? "other" : "step", number,
                second ? "step" : "other", number);
}

/* `so_far` is the step that has a power's earlier factors, or 0. */
static void write_step(emitter *code, node_id id, uint32_t so_far) {
    const node *source = &code->formula.nodes.items[id];
    const route *way = &code->plans[id].way;
    const unsigned fraction_bits = code->config->rules.mode.format.fraction_bits;
    const bool is_inline = way->kind == ROUTE_INLINE;
    sink_printf(code->out, "    const int16_t step%u = %s%s(", ++code->steps,
                is_inline ? "fixword_" : "", is_inline ? source->op->name : way->code->name);
    if (way->kind == ROUTE_RECIPROCAL) {
        write_word(code, 1U << fraction_bits);
    } else if (so_far > 0) {
        sink_printf(code->out, "step%u", so_far);
    } else {
        write_value(code, source->operands[0]);
    }
    if (source->operand_count == 2 || source->kind == NODE_POWER || way->kind == ROUTE_RECIPROCAL) {
        sink_text(code->out, ", ");
        write_value(code, source->operands[source->operand_count - 1]);
    } else if (is_inline && (source->op->traits & OP_TO_WHOLE) != 0) {
        sink_printf(code->out, ", %u", fraction_bits);
    }
    sink_text(code->out, ");\n");
    code->plans[id].number = code->steps;
}

static void write_body(emitter *code) {
    for (node_id id = 0; id < code->formula.nodes.count; id++) {
        const node *source = &code->formula.nodes.items[id];
        if (is_parameter(code, id) && !code->plans[id].needed) {
            sink_text(code->out, "    (void)");
            write_value(code, id);
            sink_text(code->out, ";\n");
        }
        if (!code->plans[id].needed || !is_step(source)) {
            continue;
        }
        if (code->plans[id].way.kind == ROUTE_PAIR) {
            write_pair_step(code, id);
            continue;
        }
        for (uint32_t steps = source->kind == NODE_POWER ? source->count - 1 : 1; steps > 0;
             steps--) {
            write_step(code, id, code->plans[id].number);
        }
    }
    sink_text(code->out, "    return ");
    write_value(code, last_statement(&code->formula)->root);
    sink_text(code->out, ";\n");
}

static void write_function(emitter *code) {
    sink_text(code->out, "#include \"fixavr.h\"\n\n/* ");
    put_comment_text(code->out, code->formula.text);
    sink_printf(code->out, ", in %s */\nint16_t %s(",
                name_of_format(code->config->rules.mode.format).text, code->name);
    bool has_parameters = false;
    for (node_id id = 0; id < code->formula.nodes.count; id++) {
        if (is_parameter(code, id)) {
            sink_text(code->out, has_parameters ? ", int16_t " : "int16_t ");
            write_value(code, id);
            has_parameters = true;
        }
    }
    sink_text(code->out, has_parameters ? ") {\n" : "void) {\n");
    write_body(code);
    sink_text(code->out, "}\n");
}

static bool check_request(const emitter *code, problem *error) {
    const arithmetic *rules = &code->config->rules;
    if (!is_library_format(rules->mode.format)) {
        return FAIL(error, STATUS_INPUT,
                    "the library has signed 16-bit formats only, 16.0 to 1.15, and not %s",
                    name_of_format(rules->mode.format).text);
    }
    if (rules->overflow == OVERFLOW_ERROR) {
        return FAIL(error, STATUS_INPUT,
                    "the library cannot report an error on overflow: it wraps or saturates");
    }
    return check_symbol(code->name, FORM_C, error) &&
           (!is_ours(code->name) ||
            FAIL(error, STATUS_INPUT,
                 "--name %s is taken by fixavr.h or by the code: choose another", code->name));
}

static bool plan(invocation *call, emitter *code, problem *error) {
    if (!check_request(code, error) ||
        !parse_formula(call, call->joined, strlen(call->joined), &code->formula, error) ||
        !evaluation_prepare(&code->values, &code->formula, &code->config->rules, error)) {
        return false;
    }
    code->plans = calloc(code->formula.nodes.count, sizeof *code->plans);
    return code->plans == NULL
               ? FAIL_NO_MEMORY(error)
               : plan_inputs(code, &call->calculator->known, error) && plan_steps(code, error);
}

bool run_emit(invocation *call, problem *error) {
    const char *function = call->asked->values[OPTION_NAME];
    emitter code = {.config = &settings_of(call)->engine,
                    .name = function != NULL ? function : "formula"};
    replacement *file = plan(call, &code, error) ? open_output(call, error) : NULL;
    if (file != NULL) {
        code.out = replacement_sink(file);
        write_function(&code);
    }
    free(code.plans);
    evaluation_free(&code.values);
    tree_free(&code.formula);
    return file != NULL && replacement_commit(file, error);
}
