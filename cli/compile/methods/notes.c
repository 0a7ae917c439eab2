/* The comments that say what each group of instructions computes. */
#include <stdarg.h>

#include "cli/compile/methods/methods.h"

typedef struct {
    const builder *state;
    char text[150];
    size_t used;
} description;

static void say(description *line, const char *format, ...) PRINTF_LIKE(2);

static void say(description *line, const char *format, ...) {
    if (line->used < sizeof line->text) {
        va_list arguments;
        va_start(arguments, format);
        line->used += (size_t)vsnprintf(line->text + line->used, sizeof line->text - line->used,
                                        format, arguments);
        va_end(arguments);
    }
}

static void say_operation(description *line, const graph_node *at);

/* An operand that has been computed goes by its name, and any other is written out. */
static void say_operand(description *line, node_index id, bool is_factor) {
    const graph_node *at = node_at(line->state, id);
    if (at->kind == NODE_INPUT) {
        const name variable = line->state->formula->inputs->axes[id].variable;
        say(line, "%.*s", (int)variable.length, variable.text);
    } else if (line->state->is_built[id] && !is_constant(at)) {
        say(line, "[%d]", id - line->state->formula->kernels[KERNEL_COUNT - 1]);
    } else if (line->used < sizeof line->text) {
        const bool has_brackets = is_factor && at->kind <= NODE_QUOTIENT && !is_constant(at);
        say(line, "%s", has_brackets ? "(" : "");
        say_operation(line, at);
        say(line, "%s", has_brackets ? ")" : "");
    }
}

static void say_sum(description *line, const linear *sum) {
    for (unsigned i = 0; i < sum->count; i++) {
        const double coefficient = sum->terms[i].coefficient.value.head;
        say(line, "%s", coefficient < 0 ? &" - "[i == 0] : &" + "[i == 0 ? 3 : 0]);
        if (fabs(coefficient) != 1) {
            say(line, "%.9g*", fabs(coefficient));
        }
        say_operand(line, sum->terms[i].node,
                    node_at(line->state, sum->terms[i].node)->kind == NODE_SUM);
    }
    const double constant = sum->constant.value.head;
    if (sum->count == 0) {
        say(line, "%.9g", constant);
    } else if (constant != 0) {
        say(line, " %c %.9g", constant < 0 ? '-' : '+', fabs(constant));
    }
}

static void say_operation(description *line, const graph_node *at) {
    static const char *const names[] = {[NODE_MIN] = "min",
                                        [NODE_MAX] = "max",
                                        [NODE_ABS] = "abs",
                                        [NODE_WITH_SIGN] = "copysign",
                                        [NODE_FLOOR] = "floor",
                                        [NODE_SQRT] = "sqrt",
                                        [NODE_LOG2] = "log2",
                                        [NODE_EXP2] = "exp2",
                                        [NODE_POW] = "pow",
                                        [NODE_COS] = "cos_of_turns",
                                        [NODE_ATAN2] = "atan2_in_turns"};
    if (at->kind == NODE_SUM) {
        say_sum(line, &at->sum);
    } else if (at->kind <= NODE_QUOTIENT) {
        say_operand(line, at->a, true);
        say(line, "%c", at->kind == NODE_PRODUCT ? '*' : '/');
        say_operand(line, at->b, true);
    } else {
        say(line, "%s(", names[at->kind]);
        for (unsigned i = 0; operand_of(at, i) != NO_NODE; i++) {
            say(line, "%s", i > 0 ? ", " : "");
            say_operand(line, operand_of(at, i), false);
        }
        say(line, ")");
    }
}

void note_node(builder *state, node_index id, precise unit, const char *how) {
    description line = {.state = state};
    if (id == state->formula->root) {
        say(&line, "the result's word = ");
    } else {
        say(&line, "[%d] = ", id - state->formula->kernels[KERNEL_COUNT - 1]);
    }
    say_operation(&line, node_at(state, id));
    const char *cut = line.used >= sizeof line.text ? "..." : "";
    if (how[0] == ':' || unit.head == 1) {
        emit_note(state->out, "%s%s%s", line.text, cut, how);
    } else if (is_power_of_two(unit)) {
        emit_note(state->out, "%s%s%s, in units of 2^%d", line.text, cut, how, ilogb(unit.head));
    } else {
        emit_note(state->out, "%s%s%s, in units of %.10g", line.text, cut, how, unit.head);
    }
}
