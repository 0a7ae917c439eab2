#include "cli/filter/generate.h"

#include "cli/filter/delay_lines.h"

/* Covers the rounding of the bound itself, and what is left of the sections' 400 bits. */
#define BOUND_ROUNDING 1e-7
/* The bound stays this far below the tolerance, so that it prints as less. */
#define HEADROOM 2e-4

enum {
    LARGEST_OUTPUT_STEP = 128
};

typedef struct {
    const analyzed_network *structure;
    const width_choices *choices;
    layout_choices *layouts;
    code *out;
    node_plan plans[MOST_NODES];
    integer values[MOST_NODES];
    delay_lines lines;
    interval error;      /* at the output, from the sums so far */
    interval idle_error; /* the same, once the input has long been 0 */
} generator;

/* For example "v = v[-1] + 0.199 e". */
static void note_equation(const generator *self, int index) {
    const network *net = &self->structure->net;
    const network_node *node = &net->nodes[index];
    char text[MOST_NODE_TERMS * 40] = "";
    size_t length = 0;
    for (const network_term *term = node->terms; term < node->terms + node->term_count; term++) {
        const double coefficient = term->coefficient.head;
        char factor[24] = "";
        char delay[16] = "";
        if (fabs(fabs(coefficient) - 1) > 1e-9) {
            snprintf(factor, sizeof factor, "%.9g ", fabs(coefficient));
        }
        if (term->delay > 0) {
            snprintf(delay, sizeof delay, "[-%d]", term->delay);
        }
        const char *plus = length > 0 ? " + " : "";
        const char *minus = length > 0 ? " - " : "-";
        length += (size_t)snprintf(text + length, sizeof text - length, "%s%s%s%s",
                                   coefficient < 0 ? minus : plus, factor,
                                   net->nodes[term->source].name, delay);
    }
    if (index == output_node(net)) {
        emit_note(self->out, "%s = %s", node->name, text);
    } else {
        const unsigned size = bytes_for(self->plans[index].range);
        emit_note(self->out, "%s = %s, in %u byte%s with an LSB of 2^%d", node->name, text, size,
                  size == 1 ? "" : "s", self->plans[index].exponent);
    }
}

/* Samples that Z reaches as it stands are loaded first, which halves its moves in a long ring. */
static void gather_terms(generator *self, int index, sum_request *sum) {
    const network_node *node = &self->structure->net.nodes[index];
    integer operands[MOST_NODE_TERMS] = {0};
    for (int t = 0; t < node->term_count; t++) {
        const network_term *term = &node->terms[t];
        if (term->delay == 0) {
            operands[t] = self->values[term->source];
        } else if (is_within_reach(&self->lines, term)) {
            operands[t] = read_past(&self->lines, term);
        }
    }
    for (int t = 0; t < node->term_count; t++) {
        if (operands[t].size == 0) {
            operands[t] = read_past(&self->lines, &node->terms[t]);
        }
        add_term(sum, scaled_coefficient(&node->terms[t], self->plans, index), &operands[t]);
    }
}

/* A tolerance above 1 leaves room for an error that would outlast the input, unless the sums that
 * come before any recursion give 0 for 0. */
static bool keeps_zero(const generator *self, int index) {
    return self->choices->tolerance > 1 && !self->structure->recursive[index];
}

/* The sum or difference of two signed values of one size is a byte longer, and the S flag gives
 * that byte in fewer cycles than a general sum would take. False if this is no such sum. */
static bool emit_signed_pair(code *out, const sum_request *sum, sum_result *result) {
    const sum_term *first = &sum->terms[0];
    const sum_term *second = &sum->terms[1];
    const double sign = second->coefficient.head;
    if (sum->term_count != 2 || first->coefficient.head != 1 || fabs(sign) != 1 ||
        !is_signed(&first->value) || !is_signed(&second->value) ||
        first->value.size != second->value.size) {
        return false;
    }
    const double reach = magnitude_of(first->value.range) + magnitude_of(second->value.range);
    const interval range = {fmax(-reach, ceil(sum->bounds.low)),
                            fmin(reach, floor(sum->bounds.high))};
    if (range.low >= 0 || bytes_for(range) != first->value.size + 1) {
        return false;
    }
    integer total = integer_copy(out, &first->value);
    const reg top = constant_register(out, 0);
    const int positive = new_label(out);
    emit_chain(out, sign > 0 ? I_ADD : I_SUB, sign > 0 ? I_ADC : I_SBC, &total, &second->value);
    emit_branch(out, I_BRGE, positive);
    emit_unary(out, I_DEC, top);
    place_label(out, positive);
    total.bytes[total.size++] = top;
    total.range = range;
    result->value = total;
    return true;
}

/* It changes with the scale of any coefficient and the size of any operand, and is never 0. */
static uint64_t shape_of(const sum_request *sum) {
    uint64_t shape = sum->keeps_zero;
    for (const sum_term *term = sum->terms; term < sum->terms + sum->term_count; term++) {
        int exponent;
        frexp(term->coefficient.head, &exponent);
        shape = shape * 1000003 + (uint64_t)exponent * 64 + term->value.size;
    }
    return 2 * shape + 1;
}

static bool emit_kept_sum(generator *self, int index, sum_request *sum, sum_result *result) {
    struct kept_layout *kept = &self->layouts->nodes[index];
    uint64_t unused;
    if (kept->shape == shape_of(sum)) {
        if (index == self->layouts->focus) {
            sum->effort = self->layouts->focus_effort;
            improve_layout(self->out, sum, &kept->layout);
        }
        const code before = *self->out;
        if (emit_layout(self->out, sum, &kept->layout, result, &unused)) {
            return true;
        }
        code_rewind(self->out, &before);
    }
    kept->shape = shape_of(sum);
    sum->effort = self->layouts->fresh_effort;
    return find_layout(self->out, sum, &kept->layout) &&
           emit_layout(self->out, sum, &kept->layout, result, &unused);
}

/* Rounds the coefficients, and then adds exactly. */
static bool emit_whole_sum(generator *self, int index, sum_request *sum, sum_result *result) {
    double distance = 0;
    for (sum_term *term = sum->terms; term < sum->terms + sum->term_count; term++) {
        const precise whole = precise_round(term->coefficient);
        distance +=
            fabs(precise_sub(whole, term->coefficient).head) * magnitude_of(term->value.range);
        term->coefficient = whole;
    }
    if (distance > sum->window.high) {
        return false;
    }
    const interval error = {-distance, distance};
    sum->bounds = interval_sum(sum->bounds, error);
    sum->window = (interval){0, 0};
    if (!emit_signed_pair(self->out, sum, result) && !emit_kept_sum(self, index, sum, result)) {
        return false;
    }
    result->error = error;
    return true;
}

static bool emit_node(generator *self, int index, interval window, sum_result *result) {
    sum_request sum = {.window = window,
                       .is_bounded = true,
                       .bounds = self->plans[index].exact,
                       .keeps_zero = keeps_zero(self, index),
                       .seed = self->layouts->seed};
    note_equation(self, index);
    gather_terms(self, index, &sum);
    if (self->plans[index].is_whole) {
        return emit_whole_sum(self, index, &sum, result);
    }
    return emit_kept_sum(self, index, &sum, result);
}

static bool emit_inner_node(generator *self, int index) {
    const node_plan *plan = &self->plans[index];
    sum_result result;
    if (!emit_node(self, index, plan->window, &result)) {
        return false;
    }
    self->values[index] = integer_within(&result.value, plan->range);
    push_value(&self->lines, index, &self->values[index]);

    const int output = output_node(&self->structure->net);
    const interval error = spread_error(self->structure, self->plans, index, output, result.error);
    self->error = interval_sum(self->error, error);
    if (!keeps_zero(self, index)) {
        self->idle_error = interval_sum(self->idle_error, error);
    }
    return true;
}

int output_step(const analyzed_network *structure, double tolerance) {
    const double most = fmin(fmin(tolerance, LARGEST_OUTPUT_STEP),
                             words_of_format(structure->job->output_format).high / 4);
    const bool has_use = most >= 2 && structure->recursive[output_node(&structure->net)];
    return has_use ? 1 << ilogb(most) : 1;
}

/* What the output's own sum may add to `error`, if the whole is to stay below `limit` when the
 * output is then rounded down to a multiple of `step`. */
static interval window_left(interval error, double limit, int step) {
    const double most = limit - HEADROOM;
    return (interval){-most - error.low + (step - 1), most - error.high};
}

/* After the input has fallen to 0, the true output dies away, and so do the errors of the sums that
 * keep 0. If the other errors add up to less than a step, the output is in the end a whole number
 * of steps that is less than one step from 0: no bias and no limit cycle can remain. */
static interval output_window(const generator *self, int step) {
    const interval window = window_left(self->error, self->choices->tolerance, step);
    if (keeps_zero(self, output_node(&self->structure->net))) {
        return window;
    }
    const interval idle = window_left(self->idle_error, step, step);
    return (interval){fmax(window.low, idle.low), fmin(window.high, idle.high)};
}

/* It comes after the saturation, whose lower limit is a multiple of the step. */
static integer round_down_to_step(code *out, const integer *value, int step) {
    emit_note(out, "round y down to a multiple of %d", step);
    integer rounded = integer_copy(out, value);
    emit_constant(out, I_ANDI, rounded.bytes[0], 0x100 - step);
    rounded.range.low = floor(rounded.range.low / step) * step;
    return rounded;
}

static bool emit_output(generator *self, filter_facts *facts) {
    const fx_format format = self->structure->job->output_format;
    const interval limits = words_of_format(format);
    const int output = output_node(&self->structure->net);
    const int step = facts->output_step = output_step(self->structure, self->choices->tolerance);
    const interval window = output_window(self, step);
    sum_result result;
    if (!(window.low <= window.high) || !emit_node(self, output, window, &result)) {
        return false;
    }
    facts->inner_error = self->error.high - self->error.low;
    facts->error = interval_sum(interval_sum(self->error, result.error),
                                (interval){-BOUND_ROUNDING, BOUND_ROUNDING});
    const interval range =
        whole_numbers_in(interval_sum(true_range(self->structure, output), facts->error));
    integer y = integer_within(&result.value, range);
    facts->clamps = y.range.low < limits.low || y.range.high > limits.high;
    if (facts->clamps) {
        emit_note(self->out, "saturate y");
        y = integer_clamp(self->out, &y, limits);
    }
    if (step > 1) {
        y = round_down_to_step(self->out, &y, step);
        facts->error.low = fmin(facts->error.low, 0) - (step - 1);
    }
    return_integer(self->out, &y, bytes_in_word(format));
    return true;
}

bool generate_filter(const analyzed_network *structure, const width_choices *choices,
                     layout_choices *layouts, code *out, filter_facts *facts) {
    generator self = {.structure = structure, .choices = choices, .layouts = layouts, .out = out};
    if (!plan_widths(structure, choices, self.plans)) {
        return false;
    }
    const integer state = take_parameter(out, 2, (interval){0, UINT16_MAX});
    self.values[INPUT_NODE] = take_parameter(out, bytes_in_word(structure->job->input_format),
                                             structure->job->input_range);
    open_delay_lines(&self.lines, out, structure, self.plans, &state);
    facts->state_bytes = self.lines.size;
    push_value(&self.lines, INPUT_NODE, &self.values[INPUT_NODE]);
    for (int i = 1; i < output_node(&structure->net); i++) {
        if (!emit_inner_node(&self, i)) {
            return false;
        }
    }
    return emit_output(&self, facts) && !out->failed;
}
