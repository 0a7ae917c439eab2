#include "cli/commands/emit_c.h"

#include <fnmatch.h>
#include <stdlib.h>

#include "cli/common/word_text.h"
#include "cli/convert/writers/writer.h"
#include "cli/sim/catalog.h"

typedef struct {
    bool is_needed;
    bool is_parameter;
    uint32_t number; /* of its local variable or parameter; 0 for a constant */
} step_use;

typedef struct {
    sink *out;
    const word_values *words;
    const program *code;
    step_use *uses; /* by step */
    uint32_t locals;
    bool calls_core;
} printer;

typedef struct {
    char text[12];
} type_name;

static type_name c_type_of(fx_format format) {
    type_name type;
    snprintf(type.text, sizeof type.text, "%sint%u_t", format.is_signed ? "" : "u",
             8 * bytes_in_word(format));
    return type;
}

/* The names that the libraries have, and those that we make up. */
static bool is_taken(const printer *self, const char *word) {
    const char *patterns = "@(fix[0-9]*_*|fixword_*|FIX*_*|FIXWORD|@(step|arg|other)+([0-9]))";
    if (fnmatch(patterns, word, FNM_EXTMATCH) == 0) {
        return true;
    }
    if (fnmatch("?(u)q+([0-9])_*", word, FNM_EXTMATCH) == 0) {
        return catalog_find(word, sim_parts) != NULL;
    }
    return self->calls_core && fnmatch("@(fx_*|FX_*|mode+([0-9]))", word, FNM_EXTMATCH) == 0;
}

/* From the result backward, as a step that nothing reads would earn a warning. */
static bool find_needed_steps(printer *self, problem *error) {
    self->uses[program_result(self->code)].is_needed = true;
    for (size_t id = self->code->steps.count; id-- > 0;) {
        const step *taken = &self->code->steps.items[id];
        if (!self->uses[id].is_needed || taken->kind != STEP_OPERATION) {
            continue;
        }
        if (taken->route.kind == ROUTE_LOADED) {
            return FAIL_AT(error, taken->place, STATUS_INPUT,
                           "%s is a loaded function, not one of the library",
                           taken->route.op->name);
        }
        self->calls_core = self->calls_core || taken->route.kind == ROUTE_GENERIC;
        for (unsigned i = 0; i < taken->operand_count; i++) {
            self->uses[taken->operands[i]].is_needed = true;
        }
    }
    return true;
}

static void print_word(const printer *self, fx_format format, fx_word word) {
    const fx_format whole_type = {(uint8_t)(8 * bytes_in_word(format)), 0, format.is_signed};
    if (fx_raw(format, word) < 0) {
        sink_printf(self->out, "(%s)", c_type_of(format).text);
    }
    sink_printf(self->out, "%s /* %s */",
                hex_of(whole_type, fx_from_raw(whole_type, fx_raw(format, word))).text,
                decimal_of(format, word).text);
}

static void print_value(const printer *self, step_id id) {
    const step *value = &self->code->steps.items[id];
    if (self->uses[id].is_parameter) {
        const name variable = program_text(self->code, value->place);
        const excerpt typed = excerpt_of(variable.text, variable.length);
        problem ignored;
        if (check_symbol(typed.text, FORM_C, &ignored) && !is_taken(self, typed.text)) {
            sink_text(self->out, typed.text);
        } else {
            sink_printf(self->out, "arg%u", self->uses[id].number);
        }
    } else if (value->kind == STEP_OPERATION) {
        sink_printf(self->out, "step%u", self->uses[id].number);
    } else if (value->kind == STEP_COUNT) {
        sink_printf(self->out, "%u", value->constant.word);
    } else {
        print_word(self, value->format, self->words->results.items[id].word);
    }
}

static void start_local(const printer *self, const step *taken) {
    sink_printf(self->out, "    const %s step%u = ", c_type_of(taken->format).text, self->locals);
}

static void print_pair(const printer *self, step_id id) {
    const step *taken = &self->code->steps.items[id];
    const bool is_cosine = taken->route.op->id == OP_COS;
    const uint32_t number = self->locals;
    if (taken[-1].kind == STEP_OPERATION && taken[-1].route.is_paid_for &&
        self->uses[id - 1].is_needed) {
        start_local(self, taken);
        sink_printf(self->out, "other%u;\n", number - 1);
        return;
    }
    sink_printf(self->out, "    %s step%u, other%u;\n    %s(", c_type_of(taken->format).text,
                number, number, taken->route.routine.c_name);
    print_value(self, taken->operands[0]);
    sink_printf(self->out, ", &%s%u, &%s%u);\n", is_cosine ? "other" : "step", number,
                is_cosine ? "step" : "other", number);
}

static void print_routine_call(const printer *self, const step *taken) {
    const routine_choice *routine = &taken->route.routine;
    const unsigned count = has_trait(taken->route.op, TRAIT_BY_COUNT) ? 1 : taken->operand_count;
    start_local(self, taken);
    sink_printf(self->out, "%s(", routine->c_name);
    if (taken->route.kind == ROUTE_RECIPROCAL) {
        const fx_format divisor = taken->route.signature.operands[0];
        print_word(self, divisor, UINT32_C(1) << divisor.fraction_bits);
        sink_text(self->out, ", ");
    }
    for (unsigned i = 0; i < count; i++) {
        sink_text(self->out, i > 0 ? ", " : "");
        print_value(self, taken->operands[routine->swaps_operands ? count - 1 - i : i]);
    }
    for (unsigned i = 0; i < routine->constant_count; i++) {
        sink_printf(self->out, ", %d", routine->constants[i]);
    }
    sink_text(self->out, ");\n");
}

static const char *boolean(bool value) {
    return value ? "true" : "false";
}

static void print_format(const printer *self, fx_format format) {
    sink_printf(self->out, "{%u, %u, %s}", format.width, format.fraction_bits,
                boolean(format.is_signed));
}

static void print_core_mode(const printer *self, const route *way) {
    static const char *const roundings[] = {"DEFAULT", "FLOOR",     "CEIL",     "ZERO",
                                            "HALF_UP", "HALF_AWAY", "HALF_EVEN"};
    static const char *const units[] = {"FX_DEGREES", "FX_RADIANS", "FX_TURNS"};
    const fx_signature *signature = &way->signature;
    const bool is_mixed = way->core.unary == NULL;
    sink_printf(self->out, "    static const %s mode%u = {", is_mixed ? "fx_signature" : "fx_mode",
                self->locals);
    print_format(self, signature->result);
    for (unsigned i = 0; is_mixed && i < way->op->operand_count; i++) {
        sink_text(self->out, i == 0 ? ", {" : ", ");
        print_format(self, signature->operands[i]);
    }
    sink_printf(self->out, "%s, FX_ROUND_%s, %s, %s};\n", is_mixed ? "}" : "",
                roundings[signature->rounding], boolean(signature->saturate),
                is_mixed ? units[signature->angle_unit] : boolean(way->mode.radians));
}

/* The core's words have zeros above their bits, and C's signed integers have the sign there. */
static void print_core_call(const printer *self, const step *taken) {
    const fx_format format = taken->format;
    const bool needs_sign = format.is_signed && format.width != 8 * bytes_in_word(format);
    print_core_mode(self, &taken->route);
    start_local(self, taken);
    sink_printf(self->out, "(%s)%s%s(&mode%u", c_type_of(format).text, needs_sign ? "((" : "",
                taken->route.code->name, self->locals);
    for (unsigned i = 0; i < taken->operand_count; i++) {
        const fx_format operand = self->code->steps.items[taken->operands[i]].format;
        sink_text(self->out, operand.is_signed ? ", (fx_word)" : ", ");
        print_value(self, taken->operands[i]);
        if (operand.is_signed && operand.width < FX_MAX_WIDTH) {
            sink_printf(self->out, " & 0x%x", fx_word_mask(operand));
        }
    }
    sink_text(self->out, ").word");
    if (needs_sign) {
        sink_printf(self->out, " ^ 0x%x) - 0x%x)", fx_lowest(format), fx_lowest(format));
    }
    sink_text(self->out, ";\n");
}

static void print_body(printer *self) {
    for (step_id id = 0; id < self->code->steps.count; id++) {
        const step *taken = &self->code->steps.items[id];
        if (self->uses[id].is_parameter && !self->uses[id].is_needed) {
            sink_text(self->out, "    (void)");
            print_value(self, id);
            sink_text(self->out, ";\n");
        }
        if (!self->uses[id].is_needed || taken->kind != STEP_OPERATION) {
            continue;
        }
        self->uses[id].number = ++self->locals;
        if (taken->route.kind == ROUTE_PAIR) {
            print_pair(self, id);
        } else if (taken->route.kind == ROUTE_GENERIC) {
            print_core_call(self, taken);
        } else {
            print_routine_call(self, taken);
        }
    }
    sink_text(self->out, "    return ");
    print_value(self, program_result(self->code));
    sink_text(self->out, ";\n");
}

/* The comment names each parameter's format that is not the result's. */
static void print_heading(const printer *self, const c_function *function) {
    const step *steps = self->code->steps.items;
    const fx_format result = steps[program_result(self->code)].format;
    sink_printf(self->out, "#include \"fixavr.h\"\n%s\n/* ",
                self->calls_core ? "#include \"fixcore.h\"\n" : "");
    put_comment_text(self->out, self->code->text);
    sink_printf(self->out, ", in %s", name_of_format(result).text);
    for (size_t i = 0; i < function->parameter_count; i++) {
        const fx_format format = steps[function->parameters[i]].format;
        if (!same_format(format, result)) {
            sink_text(self->out, "; ");
            print_value(self, function->parameters[i]);
            sink_printf(self->out, " is %s", name_of_format(format).text);
        }
    }
    sink_printf(self->out, " */\n%s %s(", c_type_of(result).text, function->name);
    for (size_t i = 0; i < function->parameter_count; i++) {
        sink_printf(self->out, "%s%s ", i > 0 ? ", " : "",
                    c_type_of(steps[function->parameters[i]].format).text);
        print_value(self, function->parameters[i]);
    }
    sink_text(self->out, function->parameter_count > 0 ? ") {\n" : "void) {\n");
}

static bool check_name(const printer *self, const char *function, problem *error) {
    if (is_taken(self, function)) {
        return FAIL(error, STATUS_INPUT,
                    "--name %s is taken by fixavr.h or by the code: choose another",
                    excerpt_of(function, strlen(function)).text);
    }
    return check_symbol(function, FORM_C, error);
}

bool print_c_function(sink *out, const c_function *function, problem *error) {
    const program *code = function->words->code;
    printer self = {out, function->words, code,
                    .uses = calloc(code->steps.count, sizeof(step_use))};
    if (self.uses == NULL) {
        return FAIL_NO_MEMORY(error);
    }
    for (size_t i = 0; i < function->parameter_count; i++) {
        self.uses[function->parameters[i]] = (step_use){false, true, (uint32_t)i + 1};
    }
    const bool is_sound =
        find_needed_steps(&self, error) && check_name(&self, function->name, error);
    if (is_sound) {
        print_heading(&self, function);
        print_body(&self);
        sink_text(out, "}\n");
    }
    free(self.uses);
    return is_sound;
}
